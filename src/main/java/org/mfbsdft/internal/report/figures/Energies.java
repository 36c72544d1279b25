package org.mfbsdft.internal.report.figures;

import static org.mfbsdft.internal.io.output.Text.fixed;

import java.util.List;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.report.figures.View.Range;
import org.mfbsdft.internal.results.Dos;
import org.mfbsdft.internal.results.StoredRun;

/** The energy axis of some runs with spectra, each from its own zero. */
record Energies(List<StoredRun> runs) {
  /** So many eV are in view on either side of the gap. */
  private static final double BESIDE_GAP = 6;

  /** So many eV of each conduction band are in view, even where another run has ended. */
  private static final double ABOVE_GAP = 2;

  /** 0 for a run without one. */
  static double gap(StoredRun run) {
    return run.result().gap().orElse(0.0);
  }

  String name() {
    long gapped = runs.stream().filter(run -> run.result().gapped()).count();
    String zero =
        gapped == 0 ? "Fermi level" : "VBM" + (gapped < runs.size() ? " or Fermi level" : "");
    return "Energy from the " + zero + " (eV)";
  }

  /** It ends sooner where a run is not complete. */
  Range usual() {
    double top = runs.stream().mapToDouble(run -> dos(run).top()).min().orElseThrow();
    double gap = runs.stream().mapToDouble(Energies::gap).max().orElseThrow();
    return new Range(-BESIDE_GAP, Math.clamp(top, gap + ABOVE_GAP, gap + BESIDE_GAP));
  }

  /** All that any run holds. */
  Range whole() {
    return new Range(
        runs.stream().mapToDouble(run -> dos(run).first()).min().orElseThrow(),
        runs.stream().mapToDouble(run -> dos(run).top()).max().orElseThrow());
  }

  /** The user's range, unless it would show nothing. */
  Range checked(Range range) {
    Range whole = whole();
    if (range.from() >= whole.to() || range.to() <= whole.from()) {
      throw new InputException(
          "--range lies outside the spectra. Give energies between %s and %s eV.",
          fixed(whole.from(), 1), fixed(whole.to(), 1));
    }
    return range;
  }

  private static Dos dos(StoredRun run) {
    return run.spectra().orElseThrow().dos();
  }
}
