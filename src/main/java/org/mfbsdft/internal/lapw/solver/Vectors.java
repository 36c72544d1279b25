package org.mfbsdft.internal.lapw.solver;

import java.lang.foreign.Arena;
import java.util.List;
import org.mfbsdft.internal.linalg.Digits;
import org.mfbsdft.internal.linalg.slab.SlabMatrix;

/**
 * Some vectors of one symmetry block, each as a row of conjugates. The coefficients of the surface
 * functions follow from those of the waves, but cost so much that they are kept.
 *
 * <p>H or S times the vectors has the same three parts: those from between the spheres, and from
 * within them. So a matrix element is the sum of all their products.
 */
record Vectors(SlabMatrix waves, SlabMatrix locals, SlabMatrix surface) {
  /** Vectors, and H and S times them. */
  record Images(Vectors plain, Vectors timesH, Vectors timesS) {}

  List<SlabMatrix> parts() {
    return List.of(waves, locals, surface);
  }

  int count() {
    return waves.rows();
  }

  /** Others of this shape, which may hold anything. */
  Vectors alike(Arena arena, Digits digits) {
    return with(arena, waves.alike(arena, digits));
  }

  /** The same with a given part for the waves. */
  Vectors with(Arena arena, SlabMatrix between) {
    Digits digits = between.own().digits();
    return new Vectors(between, locals.alike(arena, digits), surface.alike(arena, digits));
  }

  /** Becomes some vectors plus a multiple of each of some others. */
  void setSum(Vectors first, double[] factors, Vectors second) {
    for (int p = 0; p < parts().size(); p++) {
      parts().get(p).setSum(first.parts().get(p), factors, second.parts().get(p));
    }
  }

  /** This rank's share of the real part of each one's product with one of some others. */
  double[] products(Vectors other) {
    double[] sums = new double[count()];
    for (int p = 0; p < parts().size(); p++) {
      parts().get(p).addRowProducts(other.parts().get(p), sums);
    }
    return sums;
  }
}
