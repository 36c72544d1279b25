package org.mfbsdft.internal.lapw.cell;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/**
 * All that is needed to evaluate the fields of a {@link FieldSpace}, as plain values that can be
 * stored.
 *
 * @param lattice three vectors as rows, Bohr
 * @param origin of the plane waves, in the crystal's fractional coordinates
 * @param radii for each site, its radial mesh
 * @param weights for each site, those of ∫ dr on that mesh
 * @param waves the three whole-number coordinates of each G of a density, one after the other
 */
public record FieldLayout(
    Mat3 lattice,
    Vec3 origin,
    List<Placed> atoms,
    List<double[]> radii,
    List<double[]> weights,
    int lmax,
    int[] waves) {
  private static final double SAME = 1e-9;

  /**
   * One atom.
   *
   * @param position fractional, from the origin
   * @param frame takes a Cartesian vector into the frame in which its site's fields are given
   */
  public record Placed(int number, Vec3 position, int site, Mat3 frame) {}

  public static FieldLayout of(FieldSpace space) {
    Geometry geometry = space.geometry();
    List<Placed> atoms = new ArrayList<>();
    for (int a = 0; a < geometry.atoms(); a++) {
      MuffinTin sphere = geometry.spheres().get(a);
      int number = geometry.siteOf(a).species().element().number();
      atoms.add(new Placed(number, geometry.positions().get(a), sphere.site(), sphere.ownFrame()));
    }
    return new FieldLayout(
        geometry.lattice().vectors(),
        geometry.origin(),
        atoms,
        space.sites().stream().map(site -> site.mesh().radii()).toList(),
        space.sites().stream().map(site -> site.mesh().weights()).toList(),
        space.lmax(),
        space.waves().vectors.range(0, space.waves().densityCount).indices());
  }

  /**
   * Whether another has the same elements in the same order, so that fields can be carried to it.
   */
  public boolean hasAtomsOf(FieldLayout other) {
    return atoms.stream()
        .map(Placed::number)
        .toList()
        .equals(other.atoms.stream().map(Placed::number).toList());
  }

  /** Whether the numbers of a field mean the same in another, up to rounding. */
  public boolean matches(FieldLayout other) {
    return hasShapeOf(other) && same(positions(), other.positions());
  }

  /** Whether they do so but for where the atoms lie. */
  public boolean hasShapeOf(FieldLayout other) {
    return hasAtomsOf(other)
        && lmax == other.lmax
        && Arrays.equals(waves, other.waves)
        && same(measures(), other.measures());
  }

  private static boolean same(double[] own, double[] others) {
    return own.length == others.length
        && IntStream.range(0, own.length).allMatch(i -> Math.abs(own[i] - others[i]) < SAME);
  }

  private double[] positions() {
    return Doubles.join(atoms.stream().map(atom -> atom.position.toArray()).toList());
  }

  private double[] measures() {
    List<double[]> parts = new ArrayList<>(radii);
    parts.add(Doubles.join(lattice.toArrays()));
    for (Placed atom : atoms) {
      Collections.addAll(parts, new double[] {atom.site}, Doubles.join(atom.frame.toArrays()));
    }
    return Doubles.join(parts);
  }
}
