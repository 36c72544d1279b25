package org.mfbsdft.internal.lapw.cell;

import static org.mfbsdft.internal.core.Units.BOHR_ANGSTROM;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mfbsdft.internal.lapw.fourier.Box;
import org.mfbsdft.internal.math.Harmonics;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.RadialMesh;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.parallel.Team;

/**
 * Fields on a regular grid from the crystal's own origin, for viewers.
 *
 * <p>No such grid can sample the peak at a nucleus, so there a field f gives way to a cap of height
 * c: (1 − w) f + c w, where w falls from 1 to 0 within the cap's radius. The height makes the
 * grid's sum of W f equal to its integral, where W is 1 in the cap and falls to 0 at the sphere's
 * surface. What is left, (1 − W) f, is smooth, so the grid's sum over the cell is the field's
 * integral.
 */
public final class FieldSampler {
  /** A point of the grid in a sphere, and its place from the nucleus in the site's frame. */
  private record Inside(int index, Vec3 place) {}

  private static final double STEP = 0.1 / BOHR_ANGSTROM;
  private static final double CAP = 0.4 / BOHR_ANGSTROM;

  /** The sizes are multiples of this, so that the usual symmetries take the grid onto itself. */
  private static final int MULTIPLE = 12;

  private final FieldSpace space;
  private final Geometry geometry;
  private final Box grid;

  public FieldSampler(FieldSpace space) {
    this.space = space;
    geometry = space.geometry();
    double step =
        space.sites().stream().mapToDouble(site -> cap(site.mesh()) / 2).reduce(STEP, Math::min);
    int[] sizes = new int[3];
    for (int axis = 0; axis < 3; axis++) {
      double length = geometry.lattice().vectors().row(axis).norm();
      sizes[axis] = MULTIPLE * (int) Math.ceil(length / step / MULTIPLE);
    }
    grid = new Box(new int[3], sizes);
  }

  /** The points along each lattice vector. */
  public int[] sizes() {
    return grid.sizes();
  }

  /** The values of a field that is whole on this rank, with the first index running fastest. */
  public double[] values(Field field) {
    double[] waves = aboutCrystalOrigin(field.waves());
    double[] values = space.waves().toGrid(waves, grid, Team.SOLO);
    for (int atom = 0; atom < geometry.atoms(); atom++) {
      fillSphere(values, atom, field.sphere(geometry.spheres().get(atom).site()));
    }
    return values;
  }

  private double[] aboutCrystalOrigin(double[] waves) {
    double[] moved = new double[waves.length];
    for (int g = 0; g < waves.length / 2; g++) {
      double phase = -2 * Math.PI * space.waves().vectors.fractional(g).dot(geometry.origin());
      moved[2 * g] = waves[2 * g] * Math.cos(phase) - waves[2 * g + 1] * Math.sin(phase);
      moved[2 * g + 1] = waves[2 * g] * Math.sin(phase) + waves[2 * g + 1] * Math.cos(phase);
    }
    return moved;
  }

  private void fillSphere(double[] values, int atom, HarmonicExpansion sphere) {
    RadialMesh mesh = geometry.siteOf(atom).mesh();
    double[][] radial = new double[sphere.harmonics()][];
    Arrays.setAll(
        radial, lm -> Arrays.copyOfRange(sphere.values(), sphere.start(lm), sphere.start(lm + 1)));
    double[] harmonics = new double[radial.length];
    List<Inside> points = pointsIn(atom, mesh.outer());
    double missing = windowedIntegral(mesh, sphere) * grid.count() / geometry.volume();
    double capped = 0;
    for (Inside point : points) {
      double r = point.place().norm();
      Harmonics.evaluate(Harmonics.degree(radial.length - 1), point.place(), harmonics, 0);
      double value = 0;
      for (int lm = 0; lm < radial.length; lm++) {
        value += harmonics[lm] * mesh.interpolate(radial[lm], r);
      }
      values[point.index()] = (1 - share(mesh, r)) * value;
      missing -= window(mesh, r) * values[point.index()];
      capped += share(mesh, r);
    }
    for (Inside point : points) {
      values[point.index()] += missing / capped * share(mesh, point.place().norm());
    }
  }

  private List<Inside> pointsIn(int atom, double radius) {
    Vec3 centre = geometry.positions().get(atom).plus(geometry.origin());
    Mat3 frame = geometry.spheres().get(atom).ownFrame();
    int[] n = grid.sizes();
    int[] from = new int[3];
    int[] to = new int[3];
    for (int axis = 0; axis < 3; axis++) {
      double reach =
          radius * geometry.lattice().reciprocal().vectors().row(axis).norm() / (2 * Math.PI);
      from[axis] = (int) Math.ceil(n[axis] * (centre.get(axis) - reach));
      to[axis] = (int) Math.floor(n[axis] * (centre.get(axis) + reach));
    }
    List<Inside> points = new ArrayList<>();
    for (int k = from[2]; k <= to[2]; k++) {
      for (int j = from[1]; j <= to[1]; j++) {
        for (int i = from[0]; i <= to[0]; i++) {
          Vec3 point = new Vec3((double) i / n[0], (double) j / n[1], (double) k / n[2]);
          Vec3 place = geometry.lattice().cartesian(point.minus(centre));
          if (place.norm() < radius) {
            int index =
                grid.index(Math.floorMod(i, n[0]), Math.floorMod(j, n[1]), Math.floorMod(k, n[2]));
            points.add(new Inside(index, frame.times(place)));
          }
        }
      }
    }
    return points;
  }

  /** ∫ W f over the sphere. */
  private static double windowedIntegral(RadialMesh mesh, HarmonicExpansion sphere) {
    double[] r = mesh.radii();
    double[] shells = sphere.spherical();
    Arrays.setAll(shells, i -> 4 * Math.PI * r[i] * r[i] * window(mesh, r[i]) * shells[i]);
    return mesh.integrate(shells);
  }

  private static double cap(RadialMesh mesh) {
    return Math.min(CAP, mesh.outer() / 2);
  }

  /** w. It is flat near the nucleus, which hides the peak wherever the grid's points fall. */
  private static double share(RadialMesh mesh, double r) {
    return fall(r, cap(mesh) / 2, cap(mesh));
  }

  /** W. */
  private static double window(RadialMesh mesh, double r) {
    return fall(r, cap(mesh), mesh.outer());
  }

  /** Goes smoothly from 1 to 0 between two radii. */
  private static double fall(double r, double from, double to) {
    double t = Math.clamp((r - from) / (to - from), 0, 1);
    return 1 - t * t * t * (10 - 15 * t + 6 * t * t);
  }
}
