package org.mfbsdft.internal.lapw.bands;

import java.util.List;
import org.mfbsdft.internal.lapw.basis.LapwBasis;
import org.mfbsdft.internal.lapw.basis.WaveBasis;
import org.mfbsdft.internal.linalg.eigen.Accuracy;
import org.mfbsdft.internal.linalg.tiled.TiledMatrix;
import org.mfbsdft.internal.math.Vec3;

/**
 * What is asked of a k-point.
 *
 * @param count the lowest so many bands, no more than it has plane waves
 * @param filled how many of them hold electrons
 * @param tolerance the largest norm of H x − ε S x that an iterative solver may leave, Hartree;
 *     zero asks for the dense solver
 * @param guesses what the same k-point left in the last iteration, for each symmetry block; or none
 * @param anchor the point whose plane waves are taken: k itself, or one near it
 */
public record BandRequest(
    Vec3 k, int count, int filled, double tolerance, List<Guess> guesses, Vec3 anchor) {
  /** With the plane waves of k itself. */
  public BandRequest(Vec3 k, int count, int filled, double tolerance, List<Guess> guesses) {
    this(k, count, filled, tolerance, guesses, k);
  }

  /**
   * What a symmetry block leaves for the next iteration.
   *
   * @param bands how many of the bands were this block's
   */
  public record Guess(TiledMatrix vectors, int bands) {}

  /** The lowest bands, by the dense solver. */
  public static BandRequest dense(Vec3 k, int count) {
    return new BandRequest(k, count, count, 0, List.of());
  }

  /** The same with the plane waves of a point near k, or near an image of k in another zone. */
  public BandRequest anchoredAt(Vec3 point) {
    return new BandRequest(k, count, filled, tolerance, guesses, k.plus(point.minus(k).centred()));
  }

  WaveBasis waves(LapwBasis basis) {
    return basis.wavesAt(k, anchor);
  }

  Accuracy accuracy() {
    return new Accuracy(tolerance, (double) filled / count);
  }
}
