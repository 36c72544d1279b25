package org.mfbsdft.internal.report;

import static org.mfbsdft.internal.io.output.Text.fixed;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.Defect;
import org.mfbsdft.internal.crystal.Defects;
import org.mfbsdft.internal.io.output.Text;
import org.mfbsdft.internal.job.Plan;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.results.HostLevels;
import org.mfbsdft.internal.results.RunResult;
import org.mfbsdft.internal.results.Setup;

/** A cell's defects, its charge, and the levels in its host's gap, in words. */
final class DefectText {
  /** No more defects or atoms are named. */
  private static final int MOST = 8;

  /** Levels that lie closer are given as one, eV. */
  private static final double SAME = 0.02;

  private DefectText() {}

  /** What a plan says before it runs. */
  static List<String> cell(Plan plan) {
    List<String> lines = new ArrayList<>();
    List<Defect> points = plan.defects().map(Defects::points).orElse(List.of());
    points.stream()
        .limit(MOST)
        .map(Setup.Site::of)
        .forEach(
            own ->
                lines.add(
                    Text.row(
                        "Defect",
                        own.name()
                            + own.atom().map(a -> ", atom " + a).orElse("")
                            + ", at "
                            + place(own.position())
                            + ", next to "
                            + atoms(own.neighbours()))));
    if (!points.isEmpty()) {
      double distance =
          Defects.imageDistance(plan.crystal().lattice(), plan.cell().shown().periodicity())
              * Units.BOHR_ANGSTROM;
      lines.add(
          Text.row(
              "  nearest image",
              fixed(distance, 2)
                  + " Å away"
                  + (points.size() > MOST ? "; " + (points.size() - MOST) + " more defects" : "")));
    }
    double charge = plan.problem().basis().charge();
    if (charge != 0) {
      lines.add(
          Text.row(
              "Charge",
              (charge > 0 ? "+" : "") + electrons(charge) + " e, with a uniform background"));
    }
    return lines;
  }

  /** The levels with their electrons, and any that the host's bands have gained or lost. */
  static List<Summary.Fact> levels(RunResult result) {
    return result
        .levels()
        .map(own -> levels(own, result.last().gap().orElseThrow()))
        .orElse(List.of());
  }

  private static List<Summary.Fact> levels(HostLevels host, double cellGap) {
    List<List<HostLevels.Level>> sets = new ArrayList<>();
    for (HostLevels.Level level : host.levels()) {
      if (sets.isEmpty() || level.energy() - sets.getLast().getFirst().energy() > SAME) {
        sets.add(new ArrayList<>());
      }
      sets.getLast().add(level);
    }
    List<Summary.Fact> facts = new ArrayList<>();
    if (!host.disturbed()) {
      facts.add(new Summary.Fact("Host gap", Summary.energy(host.gap())));
    }
    sets.forEach(set -> facts.add(new Summary.Fact("Defect level", level(set))));
    if (sets.isEmpty()) {
      facts.add(new Summary.Fact("Defect levels", "none in the gap"));
    }
    HostLevels.Filling filling = host.bandFilling();
    if (filling.conductionElectrons() > HostLevels.FEW) {
      facts.add(
          new Summary.Fact(
              "Fermi level",
              inBand(
                  "conduction",
                  filling.fermiLevel() - cellGap,
                  "bottom",
                  filling.conductionElectrons(),
                  "electron")));
    }
    if (filling.valenceHoles() > HostLevels.FEW) {
      facts.add(
          new Summary.Fact(
              "Fermi level",
              inBand("valence", filling.fermiLevel(), "top", filling.valenceHoles(), "hole")));
    }
    return facts;
  }

  private static String inBand(
      String band, double height, String edge, double carriers, String kind) {
    return "in the "
        + band
        + " band, "
        + fixed(Math.abs(height), 2)
        + " eV "
        + (height < 0 ? "below" : "above")
        + " its "
        + edge
        + ", with "
        + counted(carriers, kind)
        + " per cell";
  }

  private static String level(List<HostLevels.Level> set) {
    HostLevels.Level first = set.getFirst();
    String spins =
        first
            .spins()
            .map(
                all ->
                    all.entrySet().stream()
                        .map(
                            own ->
                                own.getKey()
                                    + " at "
                                    + fixed(own.getValue().energy(), 2)
                                    + " eV with "
                                    + electrons(
                                        set.stream()
                                            .mapToDouble(
                                                level ->
                                                    level
                                                        .spins()
                                                        .map(map -> map.get(own.getKey()))
                                                        .map(HostLevels.Spin::occupation)
                                                        .orElse(0.0))
                                            .sum()))
                        .collect(Collectors.joining(", ", " (", ")")))
            .orElse("");
    return fixed(first.energy(), 2)
        + " eV above the VBM, "
        + (set.size() > 1 ? set.size() + " orbitals, " : "")
        + counted(set.stream().mapToDouble(HostLevels.Level::occupation).sum(), "electron")
        + spins
        + (first.betweenSpheres() > 0.5 ? ", mostly between " : ", on ")
        + atoms(set.stream().flatMap(own -> own.atoms().stream()).distinct().toList());
  }

  private static String counted(double number, String noun) {
    return electrons(number) + " " + noun + (electrons(number).equals("1") ? "" : "s");
  }

  private static String electrons(double number) {
    return fixed(number, 2).replaceFirst("\\.?0+$", "");
  }

  private static String atoms(List<Integer> numbers) {
    return numbers.isEmpty()
        ? "no atom"
        : (numbers.size() > 1 ? "atoms " : "atom ")
            + numbers.stream().limit(MOST).map(String::valueOf).collect(Collectors.joining(", "))
            + (numbers.size() > MOST ? " and " + (numbers.size() - MOST) + " more" : "");
  }

  private static String place(Vec3 position) {
    return "("
        + fixed(position.x(), 3)
        + ", "
        + fixed(position.y(), 3)
        + ", "
        + fixed(position.z(), 3)
        + ")";
  }
}
