package org.mfbsdft.internal.lapw.fourier;

import java.util.Arrays;
import org.mfbsdft.internal.crystal.Lattice;
import org.mfbsdft.internal.math.Vec3;

/**
 * A block of whole-number triples, stored with the first index running fastest. It indexes Fourier
 * coefficients, or by its sizes alone a grid in the cell.
 */
public record Box(int[] low, int[] sizes) {
  /** The least box about the origin that holds every G up to a length, 1/Bohr. */
  public static Box holding(Lattice lattice, double length) {
    int[] low = new int[3];
    int[] sizes = new int[3];
    for (int axis = 0; axis < 3; axis++) {
      low[axis] = -(int) (length * lattice.vectors().row(axis).norm() / (2 * Math.PI) + 1e-9);
      sizes[axis] = 1 - 2 * low[axis];
    }
    return new Box(low, sizes);
  }

  /** The box about the origin that reaches to these indices. */
  public static Box upTo(int[] highest) {
    return new Box(
        Arrays.stream(highest).map(h -> -h).toArray(),
        Arrays.stream(highest).map(h -> 2 * h + 1).toArray());
  }

  public int count() {
    return Math.multiplyExact(sizes[0] * sizes[1], sizes[2]);
  }

  public int index(int h, int k, int l) {
    return h - low[0] + sizes[0] * (k - low[1] + sizes[1] * (l - low[2]));
  }

  /** The index of a point with nearly whole coordinates, or −1 if it lies outside. */
  public int find(Vec3 point) {
    int index = 0;
    for (int axis = 2; axis >= 0; axis--) {
      int offset = (int) Math.rint(point.get(axis)) - low[axis];
      if (offset < 0 || offset >= sizes[axis]) {
        return -1;
      }
      index = index * sizes[axis] + offset;
    }
    return index;
  }

  /** The {@link #phases(int, double)} of each axis, at a fractional position. */
  public double[][] phases(Vec3 position) {
    return new double[][] {
      phases(0, position.x()), phases(1, position.y()), phases(2, position.z())
    };
  }

  /** The factors exp(2πi h x) of one axis, for each h of the box. */
  double[] phases(int axis, double x) {
    double[] phases = new double[2 * sizes[axis]];
    for (int i = 0; i < sizes[axis]; i++) {
      phases[2 * i] = Math.cos(2 * Math.PI * (low[axis] + i) * x);
      phases[2 * i + 1] = Math.sin(2 * Math.PI * (low[axis] + i) * x);
    }
    return phases;
  }
}
