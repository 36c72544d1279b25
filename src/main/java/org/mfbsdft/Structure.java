package org.mfbsdft;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.mfbsdft.internal.io.input.Assignment;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.results.Setup;

/** A crystal's cell and atoms, which are used as given. Immutable. */
public final class Structure {
  private final List<List<Double>> lattice;
  private final List<List<Object>> atoms;

  private Structure(List<List<Double>> lattice, List<List<Object>> atoms) {
    this.lattice = lattice;
    this.atoms = atoms;
  }

  /** A cell with no atoms yet, from its three lattice vectors as rows, in Å. */
  public static Structure ofLattice(double[][] rows) {
    return new Structure(
        Arrays.stream(rows).map(row -> Arrays.stream(row).boxed().toList()).toList(), List.of());
  }

  /** This structure with one more atom, given by its symbol and fractional coordinates. */
  public Structure withAtom(String element, double x, double y, double z) {
    List<List<Object>> more = new ArrayList<>(atoms);
    more.add(List.of(element, x, y, z));
    return new Structure(lattice, List.copyOf(more));
  }

  /** The lattice vectors as rows, in Å. */
  public double[][] lattice() {
    return lattice.stream().map(row -> numbers(row.stream())).toArray(double[][]::new);
  }

  /** The symbol of each atom. */
  public List<String> elements() {
    return atoms.stream().map(row -> (String) row.getFirst()).toList();
  }

  /** The fractional coordinates of each atom. */
  public double[][] positions() {
    return atoms.stream().map(row -> numbers(row.stream().skip(1))).toArray(double[][]::new);
  }

  static Structure of(Setup.Cell cell) {
    Structure structure =
        ofLattice(cell.lattice().stream().map(Vec3::toArray).toArray(double[][]::new));
    for (Setup.Position atom : cell.positions()) {
      structure = structure.withAtom(atom.element(), atom.x(), atom.y(), atom.z());
    }
    return structure;
  }

  private static double[] numbers(Stream<?> row) {
    return row.mapToDouble(Double.class::cast).toArray();
  }

  List<Assignment> assignments() {
    return List.of(
        new Assignment(Keys.LATTICE.name(), lattice, "Structure"),
        new Assignment(Keys.ATOMS.name(), atoms, "Structure"));
  }
}
