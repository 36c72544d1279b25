package org.mfbsdft.internal.cli;

import static org.mfbsdft.internal.cli.Text.count;
import static org.mfbsdft.internal.cli.Text.fixed;
import static org.mfbsdft.internal.cli.Text.row;
import static org.mfbsdft.internal.core.Units.HARTREE_EV;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.mfbsdft.internal.crystal.Formula;
import org.mfbsdft.internal.io.checkpoint.Step;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.job.Outcome;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.scf.SpectralFacts;
import org.mfbsdft.internal.spectrum.BandEdge;
import org.mfbsdft.internal.spectrum.Gap;
import org.mfbsdft.internal.spectrum.Spectrum;

/** A run's progress and outcome in words. */
final class OutcomeText {
  private OutcomeText() {}

  /** The line of one iteration. */
  static String progress(Step step) {
    String energy =
        step.freeEnergy().isPresent()
            ? "  energy " + fixed(step.freeEnergy().getAsDouble(), 7) + " Ha"
            : "";
    return String.format(
        Locale.ROOT,
        "iteration %3d  residual %.2e  trial gap %6.3f eV%s  %4d k-points %7.2f s",
        step.number(),
        step.residual(),
        step.meshGap() * HARTREE_EV,
        energy,
        step.kpoints(),
        step.seconds());
  }

  /** The gap in a few words, and never a number unless it is converged. */
  static String gap(Outcome outcome) {
    if (!outcome.converged()) {
      return "none: not converged";
    }
    return switch (outcome.spectrum().gap()) {
      case Gap.Insulator gap -> energy(gap.gap()) + (gap.direct() ? ", direct" : ", indirect");
      case Gap.Metal _ -> "0 eV, a metal";
      case Gap.Unreadable _ -> "none can be read";
    };
  }

  static List<String> summary(Outcome outcome) {
    List<String> lines = new ArrayList<>();
    lines.add(
        String.format(
            "%s, %s: %s after %s, %s",
            Formula.reduced(outcome.symmetry().crystal()),
            outcome.methodLabel(),
            outcome.converged() ? "converged" : "NOT CONVERGED",
            count(outcome.cost().iterations(), "iteration"),
            Text.duration(outcome.cost().totalSeconds())));
    lines.add(row("Band gap", gap(outcome)));
    if (outcome.converged()) {
      lines.addAll(levels(outcome));
      outcome
          .solution()
          .freeEnergy()
          .ifPresent(energy -> lines.add(row("Free energy", fixed(energy, 7) + " Ha")));
      outcome.solution().spectral().ifPresent(facts -> lines.addAll(diagnostics(facts, outcome)));
    }
    outcome.warnings().forEach(warning -> lines.add("Warning: " + warning));
    return lines;
  }

  private static List<String> levels(Outcome outcome) {
    Spectrum spectrum = outcome.spectrum();
    if (!(spectrum.gap() instanceof Gap.Insulator gap)) {
      return List.of(
          row("Fermi level", energy(spectrum.fermiLevel()) + ", the zero of the spectra"));
    }
    Landmarks landmarks = new Landmarks(outcome.symmetry());
    double fermi = spectrum.fermiLevel() - gap.vbm().energy();
    return List.of(
        row("  valence top", edge(gap.vbm(), landmarks, outcome)),
        row("  conduction bottom", edge(gap.cbm(), landmarks, outcome)),
        row(
            "  least direct gap",
            energy(gap.directGap()) + " at " + place(gap.directK(), landmarks)),
        row("  gap on the mesh", energy(gap.meshGap()) + " on " + Text.divisions(outcome.mesh())),
        row(
            "Fermi level",
            energy(Math.abs(fermi)) + (fermi < 0 ? " below" : " above") + " the valence top"));
  }

  private static List<String> diagnostics(SpectralFacts facts, Outcome outcome) {
    Spectrum spectrum = outcome.spectrum();
    int frozen = outcome.solution().bands().frozenBands();
    List<String> lines = new ArrayList<>();
    lines.add(
        row(
            "Electrons",
            String.format(
                "%s in conduction bands, %s in satellites",
                fixed(spectrum.conductionElectrons(), 3),
                fixed(spectrum.satelliteElectrons(), 3))));
    lines.add(
        row(
            "Electron gas",
            String.format(
                "r_s from %s to %s, cell average of 1 - Z %s",
                fixed(facts.rsMin(), 3),
                fixed(facts.rsMax(), 2),
                fixed(facts.meanSatelliteWeight(), 3))));
    lines.add(
        row(
            "Frozen",
            frozen == 0
                ? "no band"
                : count(frozen, "band") + ": " + String.join(", ", facts.frozenShells())));
    lines.add(
        row(
            "Window",
            String.format(
                "%s empty bands per atom, up to %s above the %s",
                outcome.settings().get(Keys.EMPTY_BANDS.name()),
                energy(facts.windowCentre() - spectrum.zero()),
                spectrum.gap() instanceof Gap.Insulator ? "valence top" : "Fermi level")));
    if (spectrum.dropped().kpoints() > 0) {
      lines.add(
          row(
              "Dropped",
              String.format(
                  Locale.ROOT,
                  "up to %s at %s; lowest eigenvalue %.2g",
                  count(spectrum.dropped().mostDirections(), "direction"),
                  count(spectrum.dropped().kpoints(), "k-point"),
                  spectrum.dropped().lowestEigenvalue())));
    }
    return lines;
  }

  private static String edge(BandEdge edge, Landmarks landmarks, Outcome outcome) {
    boolean weighted = outcome.solution().spectral().isPresent();
    return place(edge.k(), landmarks) + (weighted ? ", weight " + fixed(edge.weight(), 3) : "");
  }

  private static String place(Vec3 k, Landmarks landmarks) {
    return String.format("k = (%s, %s, %s)", fixed(k.x(), 3), fixed(k.y(), 3), fixed(k.z(), 3))
        + landmarks.name(k).map(name -> " = " + name).orElse("");
  }

  private static String energy(double hartree) {
    return fixed(hartree * HARTREE_EV, 3) + " eV";
  }
}
