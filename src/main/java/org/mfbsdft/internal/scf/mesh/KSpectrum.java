package org.mfbsdft.internal.scf.mesh;

import java.util.stream.IntStream;
import org.mfbsdft.internal.lapw.bands.Characters;
import org.mfbsdft.internal.math.Vec3;

/**
 * The poles at one k-point: the frozen bands, then the active poles, each in rising order of
 * energy. Frozen and Kohn-Sham bands have weight 1. The number of poles may differ between
 * k-points.
 *
 * @param k fractional coordinates in the reciprocal lattice
 * @param energies Hartree
 * @param weights the spectral weight a_j of each pole
 * @param firstMoment the eigenvalues of M1 in rising order, frozen bands included, Hartree
 * @param parents for each pole, the mean index of the M1 bands that its state is made of
 * @param emptyShare for each pole, the share of its state in M1 bands above those that the
 *     electrons fill
 * @param characters those of each pole's state
 * @param droppedDirections how many directions the moments lost here for not being positive
 * @param lowestMetricEigenvalue the least eigenvalue λ of the scaled moment matrix, or a lower
 *     bound if that is positive; 1 for Kohn-Sham
 */
public record KSpectrum(
    Vec3 k,
    double[] energies,
    double[] weights,
    double[] firstMoment,
    double[] parents,
    double[] emptyShare,
    Characters characters,
    int droppedDirections,
    double lowestMetricEigenvalue) {

  /** A pole of greater weight is a quasiparticle. */
  public static final double QUASIPARTICLE = 0.5;

  /** The same poles, as those of another point. */
  public KSpectrum at(Vec3 other) {
    return new KSpectrum(
        other,
        energies,
        weights,
        firstMoment,
        parents,
        emptyShare,
        characters,
        droppedDirections,
        lowestMetricEigenvalue);
  }

  public KSpectrum with(Characters shares) {
    return new KSpectrum(
        k,
        energies,
        weights,
        firstMoment,
        parents,
        emptyShare,
        shares,
        droppedDirections,
        lowestMetricEigenvalue);
  }

  /** The same poles at other energies. */
  public KSpectrum with(double[] others) {
    return new KSpectrum(
        k,
        others,
        weights,
        firstMoment,
        parents,
        emptyShare,
        characters,
        droppedDirections,
        lowestMetricEigenvalue);
  }

  /** The indices of the quasiparticles, in the order of the poles. */
  public int[] quasiparticles() {
    return IntStream.range(0, weights.length).filter(j -> weights[j] > QUASIPARTICLE).toArray();
  }
}
