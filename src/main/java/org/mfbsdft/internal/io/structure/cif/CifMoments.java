package org.mfbsdft.internal.io.structure.cif;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.mfbsdft.internal.crystal.AffineMap;
import org.mfbsdft.internal.crystal.Atom;
import org.mfbsdft.internal.crystal.Lattice;
import org.mfbsdft.internal.io.structure.source.FileMoments;
import org.mfbsdft.internal.io.structure.source.Line;
import org.mfbsdft.internal.io.structure.source.Source;
import org.mfbsdft.internal.math.Vec3;

/**
 * The moments of a magnetic CIF. A moment is an axial vector: an operation turns it with its
 * rotation R, times det R, and reverses it if it reverses time.
 */
final class CifMoments {
  /** Two operations that give one atom its moment must agree this well, in Bohr magnetons. */
  private static final double SAME = 0.05;

  /** An operation with its time reversal, ±1. */
  private record Move(AffineMap map, int time) {}

  private CifMoments() {}

  /**
   * Gives the source the moment of each atom, if the block has any.
   *
   * @param plain the operations of the block, without time reversal
   */
  static void read(
      Source source,
      CifBlock block,
      List<CifSites.Site> sites,
      Expansion expansion,
      List<AffineMap> plain) {
    if (!block.hasAny("_atom_site_moment")) {
      return;
    }
    Lattice lattice = expansion.crystal().lattice();
    List<Move> moves = moves(block, plain);
    List<Vec3> ofSites = ofSites(block, sites.size(), lattice);
    Line place = block.column("_atom_site_moment_label").getFirst();
    List<Vec3> moments = new ArrayList<>();
    for (Atom atom : expansion.crystal().atoms()) {
      CifSites.Site site = expansion.origins().get(moments.size());
      Vec3 listed = ofSites.get(sites.indexOf(site));
      List<Vec3> images =
          moves.stream()
              .filter(
                  move ->
                      Expansion.isSmall(
                          move.map.apply(site.atom().position()).minus(atom.position()).centred(),
                          lattice))
              .map(
                  move ->
                      lattice
                          .cartesian(move.map.rotation().times(listed))
                          .times(move.time * move.map.rotation().determinant()))
              .toList();
      if (images.isEmpty()
          || images.stream().anyMatch(image -> image.minus(images.getFirst()).norm() > SAME)) {
        throw site.line()
            .error(
                "The moment of this site does not have the symmetry of the listed operations. Correct it, or list every atom in P 1.");
      }
      moments.add(images.getFirst());
    }
    source.setMoments(new FileMoments(moments, block.hasAny("_space_group_symop_magn"), place));
  }

  private static List<Move> moves(CifBlock block, List<AffineMap> plain) {
    List<Move> turns =
        block.column(CifSymmetry.MAGNETIC_TURNS).stream().map(CifMoments::move).toList();
    if (turns.isEmpty()) {
      return plain.stream().map(map -> new Move(map, 1)).toList();
    }
    List<Move> moves = new ArrayList<>(turns);
    for (Line line : block.column(CifSymmetry.MAGNETIC_SHIFTS)) {
      Move shift = move(line);
      turns.forEach(turn -> moves.add(new Move(shift.map.after(turn.map), shift.time * turn.time)));
    }
    return moves;
  }

  private static Move move(Line line) {
    return new Move(CifSymmetry.spatialPart(line), line.text().matches("(.*,){3}\\s*-1") ? -1 : 1);
  }

  /** The moment of each site, in fractional coordinates. */
  private static List<Vec3> ofSites(CifBlock block, int count, Lattice lattice) {
    boolean alongAxes = block.hasAny("_atom_site_moment_crystalaxis_");
    String prefix = alongAxes ? "_atom_site_moment_crystalaxis_" : "_atom_site_moment_cartn_";
    List<Line> names = block.column("_atom_site_moment_label");
    List<List<Line>> columns =
        Stream.of("x", "y", "z").map(axis -> block.written(prefix + axis)).toList();
    if (names.isEmpty() || columns.stream().anyMatch(column -> column.size() != names.size())) {
      throw block
          .start()
          .error(
              "Each moment needs _atom_site_moment.label, and crystalaxis_x, y and z, in one loop.");
    }
    List<String> labels = block.column("_atom_site_label").stream().map(Line::text).toList();
    List<Vec3> moments = new ArrayList<>(Collections.nCopies(count, Vec3.ZERO));
    for (int row = 0; row < names.size(); row++) {
      int site = labels.indexOf(names.get(row).text());
      if (site < 0 || site >= count) {
        throw names
            .get(row)
            .error(
                "No site has the label "
                    + names.get(row).quoted()
                    + " of this moment. Correct it.");
      }
      double[] parts = new double[3];
      for (int axis = 0; axis < 3; axis++) {
        parts[axis] =
            columns.get(axis).get(row).toNumber()
                / (alongAxes ? lattice.vectors().row(axis).norm() : 1);
      }
      moments.set(
          site, alongAxes ? Vec3.fromArray(parts) : lattice.fractional(Vec3.fromArray(parts)));
    }
    return moments;
  }
}
