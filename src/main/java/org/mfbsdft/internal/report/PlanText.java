package org.mfbsdft.internal.report;

import static org.mfbsdft.internal.core.Units.BOHR_ANGSTROM;
import static org.mfbsdft.internal.io.output.Text.count;
import static org.mfbsdft.internal.io.output.Text.fixed;
import static org.mfbsdft.internal.io.output.Text.row;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.mfbsdft.internal.core.Shell;
import org.mfbsdft.internal.crystal.Atom;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.Formula;
import org.mfbsdft.internal.crystal.KMesh;
import org.mfbsdft.internal.crystal.Neighbours;
import org.mfbsdft.internal.crystal.Periodicity;
import org.mfbsdft.internal.crystal.SpaceGroup;
import org.mfbsdft.internal.crystal.Symmetry;
import org.mfbsdft.internal.job.OrderSearch;
import org.mfbsdft.internal.job.Plan;
import org.mfbsdft.internal.job.layout.Layout;
import org.mfbsdft.internal.job.layout.Layouts;
import org.mfbsdft.internal.job.layout.Resources;
import org.mfbsdft.internal.lapw.plan.BasisPlan;
import org.mfbsdft.internal.lapw.plan.Species;
import org.mfbsdft.internal.math.Vec3;

/** A plan in words. */
public final class PlanText {
  private PlanText() {}

  /** What a run says before it starts. */
  public static List<String> brief(Plan plan, Resources resources) {
    Layouts.Choice choice = plan.layout(resources);
    Layout layout = choice.layout();
    KMesh mesh = plan.problem().mesh();
    BasisPlan basis = plan.problem().basis();
    List<String> lines = new ArrayList<>(crystal(plan.problem().symmetry()));
    lines.addAll(DefectText.cell(plan));
    lines.add(
        row(
            "Method",
            (plan.choosesMethod() ? "auto, which starts with " : "") + plan.methodLabel()));
    if (OrderSearch.isDue(plan)) {
      lines.add(
          row(
              "Magnetic order",
              plan.defects().isPresent()
                  ? "the defect may have a moment, so the run first tries one"
                  : "a likely magnet, so the run first compares orders"));
    }
    lines.add(row("k-points", mesh.label() + " mesh, " + mesh.points().size() + " irreducible"));
    lines.add(
        row(
            "Basis",
            "about "
                + basis.basisSize()
                + " functions for "
                + count(basis.valenceElectrons(), "valence electron")));
    lines.add(
        row(
            "Resources",
            String.format(
                "%s of %s, about %s of memory per rank",
                count(resources.ranks(), "rank"),
                count(resources.threads(), "thread"),
                Resources.gigabytes(choice.memory().total()))));
    if (layout.cores() > 1) {
      lines.add(
          row(
              "Layout",
              String.format(
                  "%s × %s per k-point × %s, expected efficiency %s %%",
                  count(layout.groups(), "group"),
                  count(layout.ranksPerKpoint(), "rank"),
                  count(layout.threads(), "thread"),
                  Math.round(100 * choice.efficiency()))));
    }
    lines.addAll(plan.input().notes());
    if (plan.cell().isReduced()) {
      lines.add(
          "The mesh belongs to reduced lattice vectors. Atoms and k-points are given in yours.");
    }
    int idle = layout.idleCores(plan.problem().entries());
    if (idle > 0) {
      lines.add(
          String.format(
              "%s of the %s cores will be idle for most of the SCF cycle: there are too few k-points.",
              idle, layout.cores()));
    }
    return lines;
  }

  /** What {@code inspect} prints. */
  public static List<String> full(Plan plan, Resources resources) {
    List<String> lines = brief(plan, resources);
    Crystal crystal = plan.crystal();
    FixedText.of(plan.input()).ifPresent(text -> lines.add(row("Fixed in relax", text)));
    lines.add("\nLattice vectors (Å)");
    for (int i = 0; i < 3; i++) {
      lines.add(" ".repeat(8) + columns(crystal.lattice().vectors().row(i).times(BOHR_ANGSTROM)));
    }
    lines.add("\nAtoms (fractional)");
    for (int a = 0; a < crystal.atoms().size(); a++) {
      Atom atom = crystal.atoms().get(a);
      String moment =
          plan.problem().polarised() ? String.format("%9s μB", fixed(atom.moment(), 2)) : "";
      lines.add(
          String.format("%4s  %-2s%s%s", a + 1, atom.element(), columns(atom.position()), moment));
    }
    lines.add("\nSpheres");
    plan.problem().basis().species().forEach(species -> lines.add(sphere(species)));
    lines.add("\nSettings");
    for (Map.Entry<String, Object> setting : plan.settings().entrySet()) {
      lines.add(String.format("  %-28s %s", setting.getKey(), setting.getValue()));
    }
    plan.warnings().forEach(warning -> lines.add("\nWarning: " + warning));
    plan.conflict().ifPresent(conflict -> lines.add("\nA run needs another method. " + conflict));
    plan.misfit(resources).ifPresent(misfit -> lines.add("\nWarning: " + misfit));
    return lines;
  }

  private static List<String> crystal(Symmetry symmetry) {
    Crystal crystal = symmetry.crystal();
    SpaceGroup group = SpaceGroup.of(symmetry);
    Neighbours.Pair bond = Neighbours.shortest(crystal);
    int dimensions = symmetry.periodicity().dimensions();
    return List.of(
        row(
            "Crystal",
            String.format(
                "%s, %s in %s Å³, shortest bond %s-%s %s Å%s",
                Formula.of(symmetry),
                count(crystal.atoms().size(), "atom"),
                fixed(crystal.lattice().volume() * Math.pow(BOHR_ANGSTROM, 3), 3),
                crystal.atoms().get(bond.first()).element(),
                crystal.atoms().get(bond.second()).element(),
                fixed(bond.distance() * BOHR_ANGSTROM, 3),
                dimensions < 3 ? "; " + Periodicity.name(dimensions) + " in vacuum" : "")),
        row(
            "Space group",
            String.format(
                "%s (%s), %s used",
                group.symbol(), group.number(), count(symmetry.rotationCount(), "rotation"))));
  }

  private static String sphere(Species species) {
    return String.format(
        "  %-2s  radius %s Å; lmax %s; core: %s; valence: %s; semicore: %s",
        species.element(),
        fixed(species.radius() * BOHR_ANGSTROM, 3),
        species.lmax(),
        shells(species.core()),
        shells(species.valence()),
        shells(species.semicore()));
  }

  private static String shells(List<Shell> shells) {
    return shells.isEmpty()
        ? "none"
        : shells.stream().map(Shell::name).collect(Collectors.joining(" "));
  }

  private static String columns(Vec3 v) {
    return String.format("%12s%12s%12s", fixed(v.x(), 6), fixed(v.y(), 6), fixed(v.z(), 6));
  }
}
