package org.mfbsdft.internal.crystal;

import java.util.ArrayList;
import java.util.List;
import org.mfbsdft.internal.math.Vec3;

/** A cell cut into boxes, each with a list of atoms, so that a search looks at few of them. */
final class Bins {
  private final int[] counts = new int[3];
  private final double[] margins = new double[3];
  private double leastHeight = Double.POSITIVE_INFINITY;
  private final List<List<Integer>> boxes = new ArrayList<>();

  /** About one box for each atom, for searches that reach as far as radius (Bohr). */
  Bins(Lattice lattice, int atoms, double radius) {
    double edge = Math.max(Math.cbrt(lattice.volume() / atoms), radius / 2);
    for (int axis = 0; axis < 3; axis++) {
      double height = 2 * Math.PI / lattice.reciprocal().vectors().row(axis).norm();
      counts[axis] = Math.clamp((long) (height / edge), 1, 100);
      margins[axis] = radius / height;
      leastHeight = Math.min(leastHeight, height);
    }
    for (int i = 0; i < counts[0] * counts[1] * counts[2]; i++) {
      boxes.add(new ArrayList<>(2));
    }
  }

  /** A box that a search touches, and the lattice vector of the cell in which it does. */
  record Visit(List<Integer> atoms, Vec3 cell) {}

  /** The least distance between two opposite faces of the cell, in Bohr. */
  double leastHeight() {
    return leastHeight;
  }

  /** The box that holds a fractional position. */
  List<Integer> at(Vec3 position) {
    return box(index(position.x(), 0), index(position.y(), 1), index(position.z(), 2));
  }

  /** Every box within the radius of a fractional position. */
  List<Visit> around(Vec3 position) {
    int[] low = new int[3];
    int[] high = new int[3];
    for (int axis = 0; axis < 3; axis++) {
      low[axis] = index(position.get(axis) - margins[axis], axis);
      high[axis] = index(position.get(axis) + margins[axis], axis);
    }
    List<Visit> visits = new ArrayList<>();
    for (int i = low[0]; i <= high[0]; i++) {
      for (int j = low[1]; j <= high[1]; j++) {
        for (int k = low[2]; k <= high[2]; k++) {
          visits.add(new Visit(box(i, j, k), cell(i, j, k)));
        }
      }
    }
    return visits;
  }

  /** The lattice vector of the cell in which {@link #at} finds a position. */
  Vec3 cell(Vec3 position) {
    return cell(index(position.x(), 0), index(position.y(), 1), index(position.z(), 2));
  }

  private Vec3 cell(int i, int j, int k) {
    return new Vec3(
        Math.floorDiv(i, counts[0]), Math.floorDiv(j, counts[1]), Math.floorDiv(k, counts[2]));
  }

  private int index(double fraction, int axis) {
    return (int) Math.floor(fraction * counts[axis]);
  }

  private List<Integer> box(int i, int j, int k) {
    int row = Math.floorMod(i, counts[0]) * counts[1] + Math.floorMod(j, counts[1]);
    return boxes.get(row * counts[2] + Math.floorMod(k, counts[2]));
  }
}
