package org.mfbsdft.internal.workflow.relax;

import static org.mfbsdft.internal.core.Units.BOHR_ANGSTROM;
import static org.mfbsdft.internal.core.Units.HARTREE_EV;
import static org.mfbsdft.internal.io.output.Text.fixed;

import java.util.List;
import java.util.stream.Collectors;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.Atom;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.Formula;
import org.mfbsdft.internal.crystal.Freedom;
import org.mfbsdft.internal.io.folder.Folder;
import org.mfbsdft.internal.io.input.Input;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.io.input.Settings;
import org.mfbsdft.internal.io.input.TomlWriter;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.results.Relaxing;

/** The structure files of a relaxation, in Å and eV. */
final class RelaxedFiles {
  static final List<String> NAMES = List.of("relaxed.toml", "relaxed.cif", "trajectory.extxyz");

  private RelaxedFiles() {}

  /**
   * Writes relaxed.toml, relaxed.cif and trajectory.extxyz for the steps so far.
   *
   * @param gap the input whose settings relaxed.toml gets
   */
  static void write(Folder folder, RelaxSteps relaxation, Input gap) {
    Crystal start = relaxation.first().crystal();
    List<Visit> visits = relaxation.visits();
    Crystal last = visits.getLast().crystal(start);
    Relaxing progress = relaxation.progress();
    String comment =
        String.format(
            "# %s in %s: %s.\n",
            progress.relaxed() ? "Relaxed" : "NOT YET RELAXED",
            relaxation.first().methodLabel(),
            progress.last().remainder().replace("Å", "Angstrom"));
    Settings settings =
        gap.writtenOut(last).settings().with(Keys.TITLE, gap.title()).with(relaxation.held());
    folder.write(NAMES.get(0), comment + lostFlags(start) + TomlWriter.text(settings));
    folder.write(NAMES.get(1), comment + cif(last));
    folder.write(
        NAMES.get(2),
        visits.stream()
            .map(
                visit ->
                    frame(
                        visit.crystal(start),
                        FlagColumn.fitting(start),
                        visit,
                        relaxation.first().problem().polarised()))
            .collect(Collectors.joining()));
  }

  private static String lostFlags(Crystal crystal) {
    return crystal.freedoms().stream().allMatch(Freedom::isAllOrNothing)
        ? ""
        : "# Single directions were fixed, which this file cannot hold: relax would free them.\n";
  }

  private static String cif(Crystal crystal) {
    Mat3 cell = crystal.lattice().vectors().times(BOHR_ANGSTROM);
    StringBuilder text = new StringBuilder("data_" + Formula.reduced(crystal) + "\n");
    List<String> angles = List.of("alpha", "beta", "gamma");
    for (int axis = 0; axis < 3; axis++) {
      double angle = Math.toDegrees(cell.row((axis + 1) % 3).angleTo(cell.row((axis + 2) % 3)));
      text.append(
          "_cell_length_" + "abc".charAt(axis) + " " + fixed(cell.row(axis).norm(), 8) + "\n");
      text.append("_cell_angle_" + angles.get(axis) + " " + fixed(angle, 8) + "\n");
    }
    text.append(
        """
        _space_group_name_H-M_alt 'P 1'
        loop_
        _space_group_symop_operation_xyz
        'x, y, z'
        loop_
        _atom_site_label
        _atom_site_type_symbol
        _atom_site_fract_x
        _atom_site_fract_y
        _atom_site_fract_z
        """);
    // A CIF's axes are right-handed, so the coordinates of a left-handed cell change sign.
    double hand = Math.signum(cell.determinant());
    for (int a = 0; a < crystal.atoms().size(); a++) {
      Atom atom = crystal.atoms().get(a);
      text.append(
          String.format(
              "%s%s %1$s %s\n", atom.element(), a + 1, columns(atom.position().times(hand))));
    }
    return text.toString();
  }

  private static String frame(Crystal crystal, FlagColumn flags, Visit visit, boolean polarised) {
    Mat3 cell = crystal.lattice().vectors().times(BOHR_ANGSTROM);

    StringBuilder text = new StringBuilder(crystal.atoms().size() + "\n");
    text.append(
        String.format(
            "Lattice=\"%s %s %s\" Properties=species:S:1:pos:R:3:forces:R:3%s%s energy=%s%s iterations=%s pbc=\"T T T\"\n",
            columns(cell.a()),
            columns(cell.b()),
            columns(cell.c()),
            polarised ? ":initial_magmoms:R:1" : "",
            flags.property(),
            fixed(visit.energy() * HARTREE_EV, 7),
            visit.cell().map(RelaxedFiles::stress).orElse(""),
            visit.iterations()));
    for (int a = 0; a < crystal.atoms().size(); a++) {
      Atom atom = crystal.atoms().get(a);
      text.append(
          String.format(
              "%-2s %s %s%s%s\n",
              atom.element(),
              columns(cell.combine(visit.positions().get(a))),
              columns(visit.forces().get(a).times(Units.FORCE_EV_PER_ANGSTROM)),
              polarised ? " " + fixed(atom.moment(), 4) : "",
              flags.of(atom.freedom())));
    }
    return text.toString();
  }

  /** In eV/Å³. */
  private static String stress(Visit.Cell cell) {
    return cell.stress().stream()
        .map(row -> columns(row.times(HARTREE_EV / Math.pow(BOHR_ANGSTROM, 3))))
        .collect(Collectors.joining(" ", " stress=\"", "\""));
  }

  private static String columns(Vec3 v) {
    return fixed(v.x(), 9) + " " + fixed(v.y(), 9) + " " + fixed(v.z(), 9);
  }
}
