package org.mfbsdft.internal.lapw.bands;

import org.mfbsdft.internal.lapw.basis.LapwBasis;
import org.mfbsdft.internal.lapw.basis.WaveBasis;
import org.mfbsdft.internal.math.Vec3;

/**
 * What is asked of a k-point.
 *
 * @param count the lowest so many bands, no more than it has plane waves
 * @param filled how many of them hold electrons
 * @param tolerance the largest norm of H x − ε S x that the iterative solver may leave, Hartree;
 *     zero asks for the dense solver
 * @param anchor the point whose plane waves are taken: k itself, or one near it
 */
public record BandRequest(Vec3 k, int count, int filled, double tolerance, Vec3 anchor) {
  /** With the plane waves of k itself. */
  public BandRequest(Vec3 k, int count, int filled, double tolerance) {
    this(k, count, filled, tolerance, k);
  }

  /** The lowest bands, by the dense solver. */
  public static BandRequest dense(Vec3 k, int count) {
    return new BandRequest(k, count, count, 0);
  }

  /** The same with the plane waves of a point near k, or near an image of k in another zone. */
  public BandRequest anchoredAt(Vec3 point) {
    return new BandRequest(k, count, filled, tolerance, k.plus(point.minus(k).centred()));
  }

  WaveBasis waves(LapwBasis basis) {
    return basis.wavesAt(k, anchor);
  }
}
