package org.mfbsdft.internal.lapw;

import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.mfbsdft.internal.crystal.Lattice;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.NativeMatrix;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.linalg.Scratch;
import org.mfbsdft.internal.math.Vec3;

/** The plane waves exp(i (k + G) · r)/√Ω of the basis at one k-point. */
record WaveBasis(Cell cell, Vec3 k, WaveVectors vectors) {
  /** States go onto the grid this many at a time. */
  static final int BATCH = 16;

  static WaveBasis at(Cell cell, Vec3 k) {
    return new WaveBasis(
        cell, k, WaveVectors.within(cell.geometry.lattice(), k, cell.plan.planeWaveCutoff()));
  }

  int size() {
    return vectors.count();
  }

  /** The Cartesian k + G. */
  List<Vec3> momenta() {
    Lattice reciprocal = cell.geometry.lattice().reciprocal();
    List<Vec3> momenta = new ArrayList<>(size());
    for (int g = 0; g < size(); g++) {
      momenta.add(reciprocal.cartesian(k.plus(vectors.fractional(g))));
    }
    return momenta;
  }

  /**
   * Puts states on the density's grid, without their factor exp(i k · r)/√Ω.
   *
   * @param states plane-wave coefficients as columns
   * @param visitor gets the states in batches, a column for each, and the index of the first
   */
  void onGrid(Matrix states, ObjIntConsumer<NativeMatrix> visitor) {
    Box box = vectors.box();
    Box grid = cell.waves.densityBox;
    int[] places = vectors.placesIn(box);

    for (int first = 0; first < states.columns(); first += BATCH) {
      int count = Math.min(BATCH, states.columns() - first);
      Matrix boxed = Matrix.zeros(Numbers.COMPLEX, count, box.count());
      for (int n = 0; n < count; n++) {
        for (int g = 0; g < places.length; g++) {
          int at = boxed.index(n, places[g]);
          boxed.data()[at] = states.re(g, first + n);
          boxed.data()[at + 1] = states.im(g, first + n);
        }
      }
      try (Arena arena = Scratch.open()) {
        visitor.accept(Fourier.toGrid(arena, boxed.in(arena), box, grid), first);
      }
    }
  }
}
