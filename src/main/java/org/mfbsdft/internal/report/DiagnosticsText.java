package org.mfbsdft.internal.report;

import static org.mfbsdft.internal.io.output.Text.count;
import static org.mfbsdft.internal.io.output.Text.fixed;
import static org.mfbsdft.internal.report.Summary.add;
import static org.mfbsdft.internal.report.Summary.energy;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.report.Summary.Fact;
import org.mfbsdft.internal.results.Answers;
import org.mfbsdft.internal.results.Diagnostics;
import org.mfbsdft.internal.results.RunResult;

/** What a method says of itself, for the log and the foot of the page. */
record DiagnosticsText(RunResult result) {
  /** None for a run that has not converged. */
  List<Fact> facts() {
    List<Fact> facts = new ArrayList<>();
    if (!result.converged()) {
      return facts;
    }
    Answers answers = result.last();
    Diagnostics diagnostics = result.diagnostics();
    String mesh =
        result.setup().kpoints().mesh().stream()
            .map(String::valueOf)
            .collect(Collectors.joining("x"));
    if (!result.gapped()) {
      facts.add(
          new Fact("Fermi level", energy(diagnostics.fermiLevel()) + ", the zero of the spectra"));
    } else if (!result.isMolecule()) {
      add(facts, "Gap on the mesh", answers.meshGap(), gap -> energy(gap) + " on " + mesh);
    }
    add(facts, "Vacuum potential", result.vacuum(), VacuumText::level);
    add(facts, "Discontinuity", answers.discontinuity(), shift -> energy(shift) + " of the gap");
    add(facts, "mBJ's c", diagnostics.mbjC(), c -> fixed(c, 3));
    add(
        facts,
        "Core leakage",
        diagnostics.coreLeakElectrons(),
        leaks ->
            leaks.entrySet().stream()
                .map(leak -> leak.getKey() + " " + fixed(leak.getValue(), 4))
                .collect(Collectors.joining(", ", "", " electrons per atom")));
    result.spectral().ifPresent(own -> addSpectral(facts, own));
    return facts;
  }

  private void addSpectral(List<Fact> facts, Diagnostics.Spectral own) {
    if (result.gapped()) {
      facts.add(new Fact("Poles are filled to", height(result.diagnostics().fermiLevel())));
      add(facts, "Weight of the VBM", result.last().vbm(), edge -> fixed(edge.weight(), 3));
      add(facts, "Weight of the CBM", result.last().cbm(), edge -> fixed(edge.weight(), 3));
    }
    facts.add(
        new Fact(
            "Electrons",
            String.format(
                "%s in conduction bands, %s in satellites",
                fixed(own.conductionElectrons(), 3), fixed(own.satelliteElectrons(), 3))));
    String range = fixed(own.rsMin(), 3) + " to " + fixed(own.rsMax(), 2);
    String mean = fixed(own.meanSatelliteWeight(), 3);
    facts.add(new Fact("Electron gas", "r_s from " + range + ", cell average of 1 - Z " + mean));
    String shells = count(own.frozenBands(), "band") + ": " + String.join(", ", own.frozenShells());
    facts.add(new Fact("Frozen", own.frozenBands() == 0 ? "no band" : shells));
    String bands = result.setup().setting(Keys.EMPTY_BANDS).orElse("?") + " empty bands per atom, ";
    facts.add(new Fact("Window", bands + "up to " + height(own.windowCentre())));
    if (own.dropped().kpoints() > 0) {
      facts.add(new Fact("Dropped", dropped(own.dropped())));
    }
  }

  private static String dropped(Diagnostics.Lost dropped) {
    return String.format(
        Locale.ROOT,
        "up to %s at %s; lowest eigenvalue %.2g",
        count(dropped.mostDirections(), "direction"),
        count(dropped.kpoints(), "k-point"),
        dropped.lowestEigenvalue().orElse(Double.NaN));
  }

  /** A level, counted from the zero of the spectra. */
  private String height(double level) {
    double height = result.diagnostics().height(level);
    return energy(Math.abs(height))
        + (height < 0 ? " below the " : " above the ")
        + (result.gapped() ? "VBM" : "Fermi level");
  }
}
