package org.mfbsdft.internal.report;

import static org.mfbsdft.internal.io.output.Text.fixed;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.mfbsdft.internal.report.figures.Ladder;
import org.mfbsdft.internal.results.RunResult;
import org.mfbsdft.internal.results.Vacuum;

/** The rows of a {@link Summary} that only a cell with vacuum has. */
final class VacuumText {
  /** Two sides whose vacuum levels differ by less are alike, eV. */
  private static final double ALIKE = 0.002;

  /** A molecule's levels are listed this far on each side of its gap. */
  private static final int LEVELS = 4;

  private VacuumText() {}

  /** Those of a converged run. */
  static List<Summary.Fact> of(RunResult result) {
    List<Summary.Fact> facts = new ArrayList<>();
    if (result.isMolecule() && !result.last().gammaLevels().isEmpty()) {
      facts.add(new Summary.Fact("Levels", levels(Ladder.of(result))));
    }
    result.vacuum().ifPresent(vacuum -> add(facts, vacuum));
    Summary.add(
        facts,
        "Images",
        result.diagnostics().imageShift(),
        shift -> "they would move the CBM by " + Summary.energy(-shift) + ", which is taken out");
    return facts;
  }

  private static void add(List<Summary.Fact> facts, Vacuum vacuum) {
    Summary.add(facts, "Ionisation energy", vacuum.ionisationEnergy(), own -> bySide(vacuum, own));
    Summary.add(facts, "Electron affinity", vacuum.electronAffinity(), own -> bySide(vacuum, own));
    Summary.add(facts, "Work function", vacuum.workFunction(), own -> bySide(vacuum, own));
    String anchor = vacuum.workFunction().isPresent() ? "Fermi level" : "middle of the gap";
    Summary.add(
        facts, "Vacuum level", vacuum.alignment(), _ -> "placed as in PBE, against the " + anchor);
  }

  /** On the scale of the eigenvalues in result.json. */
  static String level(Vacuum vacuum) {
    return bySide(vacuum, vacuum.level());
  }

  /** A quantity that grows with the vacuum level. */
  private static String bySide(Vacuum vacuum, double least) {
    return vacuum
        .sides()
        .filter(both -> Math.abs(both.getFirst() - both.getLast()) > ALIKE)
        .map(
            both ->
                Summary.energy(least + both.getFirst() - vacuum.level())
                    + " below the sheet, "
                    + Summary.energy(least + both.getLast() - vacuum.level())
                    + " above it")
        .orElse(Summary.energy(least));
  }

  private static String levels(List<Ladder.Rung> all) {
    int filled = (int) all.stream().filter(Ladder.Rung::isFilled).count();
    return all.subList(Math.max(0, filled - LEVELS), Math.min(all.size(), filled + LEVELS)).stream()
        .map(rung -> fixed(rung.energy(), 2) + (rung.count() > 1 ? " (" + rung.count() + ")" : ""))
        .collect(Collectors.joining(", ", "", " eV from the HOMO"));
  }
}
