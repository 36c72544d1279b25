package org.mfbsdft.internal.lapw.basis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mfbsdft.internal.crystal.Lattice;
import org.mfbsdft.internal.lapw.cell.Geometry;
import org.mfbsdft.internal.lapw.fourier.WaveVectors;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/**
 * The plane waves exp(i (k + G) · r)/√Ω of the basis at one k-point.
 *
 * <p>Where −k is k up to a reciprocal vector, each wave K has an opposite −K, and time reversal
 * lets the states be real functions. A state is then stored as real numbers: √2 Re c_K in the place
 * of the first of each pair, and √2 Im c_K in that of the second.
 *
 * @param opposites for each wave its opposite; empty unless time reversal is used
 */
public record WaveBasis(Geometry geometry, Vec3 k, WaveVectors vectors, int[] opposites) {
  /** A coarse basis has the waves up to this share of the longest. */
  private static final double COARSE = 0.62;

  /** Complex factors, after which the real part of a wave is what a real function takes of it. */
  static final double[] COSINE = {Math.sqrt(2), 0};

  static final double[] SINE = {0, -Math.sqrt(2)};
  private static final double[] ITSELF = {1, 0};
  private static final double[] BOTH = {1, -1};

  static WaveBasis at(Geometry geometry, Vec3 k, Vec3 anchor, double cutoff) {
    WaveVectors vectors = WaveVectors.within(geometry.lattice(), anchor, cutoff);
    if (geometry.numbers() == Numbers.COMPLEX && isOwnOpposite(k)) {
      int[] opposites = vectors.images(Mat3.IDENTITY.times(-1), k.times(-2));
      // Rounding may have cut off one of a pair.
      if (Arrays.stream(opposites).allMatch(opposite -> opposite >= 0)) {
        return new WaveBasis(geometry, k, vectors, opposites);
      }
    }
    return new WaveBasis(geometry, k, vectors, new int[0]);
  }

  /** Whether −k is k up to a reciprocal vector. */
  public static boolean isOwnOpposite(Vec3 k) {
    return k.times(2).centred().norm() < 1e-12;
  }

  /** The same whole-number G in a strained cell. */
  public WaveBasis in(Geometry strained) {
    return new WaveBasis(strained, k, vectors, opposites);
  }

  public int size() {
    return vectors.count();
  }

  public boolean usesTimeReversal() {
    return opposites.length > 0;
  }

  /** What the matrices and the states of this k-point hold. */
  public Numbers numbers() {
    return usesTimeReversal() ? Numbers.REAL : geometry.numbers();
  }

  /**
   * That factor for a real number that is stored. With time reversal, the first of two opposite
   * waves stands for a cosine and the second for a sine. With inversion, a wave stands for their
   * sum.
   */
  double[] realShare(int wave) {
    return !usesTimeReversal()
        ? BOTH
        : wave == opposites[wave] ? ITSELF : wave < opposites[wave] ? COSINE : SINE;
  }

  /** The Cartesian k + G. */
  public List<Vec3> momenta() {
    Lattice reciprocal = geometry.lattice().reciprocal();
    List<Vec3> momenta = new ArrayList<>(size());
    for (int g = 0; g < size(); g++) {
      momenta.add(reciprocal.cartesian(k.plus(vectors.fractional(g))));
    }
    return momenta;
  }

  /** Which waves belong to a coarse basis. */
  boolean[] coarse() {
    double[] lengths = momenta().stream().mapToDouble(Vec3::norm).toArray();
    double bound = COARSE * Arrays.stream(lengths).max().orElse(0);
    boolean[] coarse = new boolean[lengths.length];
    for (int g = 0; g < coarse.length; g++) {
      coarse[g] = lengths[g] < bound;
    }
    return coarse;
  }
}
