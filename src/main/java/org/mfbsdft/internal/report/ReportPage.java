package org.mfbsdft.internal.report;

import static org.mfbsdft.internal.core.Units.BOHR_ANGSTROM;
import static org.mfbsdft.internal.core.Units.HARTREE_EV;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mfbsdft.internal.crystal.Atom;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.Formula;
import org.mfbsdft.internal.crystal.SpaceGroup;
import org.mfbsdft.internal.io.checkpoint.Step;
import org.mfbsdft.internal.job.Outcome;
import org.mfbsdft.internal.job.Version;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.scf.SpectralFacts;
import org.mfbsdft.internal.spectrum.BandEdge;
import org.mfbsdft.internal.spectrum.Gap;
import org.mfbsdft.internal.spectrum.Spectrum;

/** Fills the template of report.html, which is one file and needs no network. */
final class ReportPage {
  private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

  private ReportPage() {}

  /** The page of a run that has spectra. */
  static String html(Outcome outcome, @Nullable Outcome comparison) {
    Crystal crystal = outcome.symmetry().crystal();
    Map<String, String> slots = new HashMap<>();
    slots.put("title", Html.escape(outcome.title()));
    slots.put("subtitle", Html.escape(Formula.reduced(crystal) + " in " + outcome.methodLabel()));
    slots.put("gap", Html.escape(headline(outcome)));
    slots.put(
        "comparison",
        comparison == null
            ? ""
            : Html.element("p", comparison.methodLabel() + ": " + headline(comparison)));
    slots.put("warnings", warnings(outcome, comparison));
    slots.put("results", outcome.converged() ? results(outcome) : "");
    slots.put(
        "dosMesh",
        new SpectrumView(outcome)
            .dos().mesh().stream().map(String::valueOf).collect(Collectors.joining("×")));
    slots.put("crystal", crystal(outcome));
    slots.put("convergence", convergence(outcome));
    slots.put(
        "settings",
        Html.facts(
            outcome.settings().entrySet().stream()
                .map(entry -> List.of(entry.getKey(), String.valueOf(entry.getValue())))
                .toList()));
    slots.put("citations", Html.list(citations(outcome, comparison)));
    slots.put("style", Html.resource("report.css"));
    slots.put("data", ReportData.json(outcome, comparison));
    slots.put(
        "script",
        Html.resource("canvas.js")
            + Html.resource("spectra.js")
            + Html.resource("crystal.js")
            + Html.resource("convergence.js"));
    // One pass, so that a slot's name in the user's text is not filled in turn.
    return SLOT.matcher(Html.resource("report.html"))
        .replaceAll(
            slot -> Matcher.quoteReplacement(Objects.requireNonNull(slots.get(slot.group(1)))));
  }

  private static String headline(Outcome outcome) {
    if (!outcome.converged()) {
      return "Not converged: no gap";
    }
    return switch (outcome.spectrum().gap()) {
      case Gap.Insulator gap ->
          (gap.direct() ? "Direct" : "Indirect") + " gap of " + energy(gap.gap());
      case Gap.Metal _ -> "Metal: gap of 0 eV";
      case Gap.Unreadable _ -> "No gap can be read";
    };
  }

  private static String warnings(Outcome outcome, @Nullable Outcome comparison) {
    List<String> warnings = new ArrayList<>(outcome.warnings());
    if (comparison != null) {
      comparison.warnings().stream()
          .filter(warning -> !outcome.warnings().contains(warning))
          .forEach(warning -> warnings.add(comparison.methodLabel() + ": " + warning));
    }
    return warnings.isEmpty()
        ? ""
        : "<div id=\"warnings\"><h2>Warnings</h2>" + Html.list(warnings) + "</div>";
  }

  private static String results(Outcome outcome) {
    Spectrum spectrum = outcome.spectrum();
    List<List<String>> rows = new ArrayList<>();
    if (spectrum.gap() instanceof Gap.Insulator gap) {
      rows.add(List.of("Valence top", edge(gap.vbm())));
      rows.add(List.of("Conduction bottom", edge(gap.cbm())));
      rows.add(List.of("Least direct gap", energy(gap.directGap()) + " at " + k(gap.directK())));
      rows.add(List.of("Gap on the mesh", energy(gap.meshGap())));
      rows.add(List.of("Fermi level", height(spectrum.fermiLevel(), spectrum)));
    } else {
      rows.add(List.of("Fermi level", energy(spectrum.fermiLevel()) + ", the zero of the spectra"));
    }
    outcome
        .solution()
        .freeEnergy()
        .ifPresent(energy -> rows.add(List.of("Free energy", format("%.7f Ha", energy))));
    return Html.facts(rows)
        + outcome.solution().spectral().map(facts -> diagnostics(facts, spectrum)).orElse("");
  }

  private static String diagnostics(SpectralFacts facts, Spectrum spectrum) {
    List<String> frozen = facts.frozenShells();
    return Html.facts(
        List.of(
            List.of(
                "Electrons",
                format(
                    "%.3f in conduction bands, %.3f in satellites",
                    spectrum.conductionElectrons(), spectrum.satelliteElectrons())),
            List.of("Range of rₛ", format("%.3f to %.2f", facts.rsMin(), facts.rsMax())),
            List.of("Mean of 1 − Z", format("%.3f", facts.meanSatelliteWeight())),
            List.of("Frozen", frozen.isEmpty() ? "no band" : String.join(", ", frozen)),
            List.of("Window", "up to " + height(facts.windowCentre(), spectrum))));
  }

  private static String crystal(Outcome outcome) {
    Crystal crystal = outcome.symmetry().crystal();
    SpaceGroup group = SpaceGroup.of(outcome.symmetry());
    double volume = crystal.lattice().volume() * Math.pow(BOHR_ANGSTROM, 3);
    List<List<String>> lattice = new ArrayList<>();
    for (int axis = 0; axis < 3; axis++) {
      lattice.add(
          row("a" + (axis + 1), crystal.lattice().vectors().row(axis).times(BOHR_ANGSTROM)));
    }
    List<List<String>> atoms = new ArrayList<>();
    for (Atom atom : crystal.atoms()) {
      atoms.add(row(atom.element().symbol(), atom.position()));
    }
    return Html.facts(
            List.of(
                List.of("Space group", group.symbol() + " (" + group.number() + ")"),
                List.of("Cell volume", format("%.3f Å³", volume))))
        + Html.table(List.of("Lattice (Å)", "x", "y", "z"), lattice)
        + Html.table(List.of("Atom", "a1", "a2", "a3"), atoms);
  }

  private static String convergence(Outcome outcome) {
    List<List<String>> rows = new ArrayList<>();
    for (Step step : outcome.history()) {
      rows.add(
          List.of(
              String.valueOf(step.number()),
              String.valueOf(step.kpoints()),
              format("%.2e", step.residual()),
              format("%.2f", step.seconds())));
    }
    return Html.element("p", outcome.converged() ? "Converged." : "Not converged.")
        + Html.table(List.of("Iteration", "k-points", "Residual", "Seconds"), rows);
  }

  private static List<String> citations(Outcome outcome, @Nullable Outcome comparison) {
    List<String> citations = new ArrayList<>();
    if (outcome.solution().spectral().isPresent()) {
      citations.add(
          "The method: F. Freimuth, S. Blügel and Y. Mokrousov, Bandgaps of insulators from"
              + " moment-functional based spectral density-functional theory, Phys. Rev. B 108,"
              + " 165137 (2023). State the window's empty bands per atom: the gap depends on them.");
    }
    List<String> methods = List.of(outcome.method(), comparison == null ? "" : comparison.method());
    if (methods.contains("pbe")) {
      citations.add(
          "PBE: J. P. Perdew, K. Burke and M. Ernzerhof, Phys. Rev. Lett. 77, 3865 (1996).");
    }
    if (methods.contains("lda")) {
      citations.add("LDA: J. P. Perdew and Y. Wang, Phys. Rev. B 45, 13244 (1992).");
    }
    citations.add(
        "The standard band path: W. Setyawan and S. Curtarolo, Comput. Mater. Sci. 49, 299 (2010).");
    citations.add("The program: mfbsdft, version " + Version.current() + ".");
    return citations;
  }

  private static String height(double level, Spectrum spectrum) {
    return energy(Math.abs(level - spectrum.zero()))
        + (level < spectrum.zero() ? " below the " : " above the ")
        + (spectrum.gap() instanceof Gap.Insulator ? "valence top" : "Fermi level");
  }

  private static String edge(BandEdge edge) {
    return k(edge.k()) + format(", weight %.3f", edge.weight());
  }

  private static String k(Vec3 k) {
    return format("k = (%.3f, %.3f, %.3f)", k.x(), k.y(), k.z());
  }

  private static List<String> row(String name, Vec3 v) {
    return List.of(name, format("%.5f", v.x()), format("%.5f", v.y()), format("%.5f", v.z()));
  }

  private static String energy(double hartree) {
    return format("%.3f eV", hartree * HARTREE_EV);
  }

  /** Formats numbers, with no minus sign before one that rounds to zero. */
  @SuppressWarnings("AnnotateFormatMethod")
  private static String format(String pattern, Object... numbers) {
    return String.format(Locale.ROOT, pattern, numbers).replaceAll("-(0\\.0+)(?!\\d)", "$1");
  }
}
