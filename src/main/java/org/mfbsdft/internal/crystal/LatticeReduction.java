package org.mfbsdft.internal.crystal;

import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/** Minkowski reduction: the three shortest vectors that span a lattice. */
public final class LatticeReduction {
  /** A vector is replaced only by one that is shorter by more than rounding. */
  private static final double SHORTER = 1 - 1e-9;

  private LatticeReduction() {}

  /** The reduced vectors as whole multiples (rows) of the given ones, of the same handedness. */
  public static Mat3 basis(Lattice lattice) {
    Vec3[] v = {lattice.vectors().a(), lattice.vectors().b(), lattice.vectors().c()};
    boolean changed = true;
    while (changed) {
      changed = false;
      for (int i = 0; i < 3; i++) {
        Vec3 shorter = shorten(v[i], v[(i + 1) % 3], v[(i + 2) % 3]);
        if (shorter.norm() < SHORTER * v[i].norm()) {
          v[i] = shorter;
          changed = true;
        }
      }
    }
    return Matrices.round(new Mat3(v[0], v[1], v[2]).times(lattice.vectors().inverse()));
  }

  /** The same crystal in its reduced cell, with the atoms in the same order. */
  static Crystal reduce(Crystal crystal) {
    return crystal.inBasis(basis(crystal.lattice()));
  }

  private static Vec3 shorten(Vec3 v, Vec3 p, Vec3 q) {
    Vec3 sum = p.plus(q);
    Vec3 difference = p.minus(q);
    Vec3 best = v;
    for (Vec3 step : new Vec3[] {p, q, sum, difference}) {
      Vec3 candidate = v.minus(step.times(Math.rint(v.dot(step) / step.dot(step))));
      if (candidate.norm() < SHORTER * best.norm()) {
        best = candidate;
      }
    }
    return best;
  }
}
