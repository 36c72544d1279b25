package org.mfbsdft.internal.scf;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.Flat;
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
 * @param emptyShare for each pole, the share of its state in M1 bands above the lowest (valence
 *     electrons)/2
 * @param characters for each pole, the share of its state in the spheres of element e and channel l
 *     at index 4 e + l, l = 0 … 3; without rows unless they were asked for
 * @param droppedDirections how many directions the moments lost here for not being positive
 * @param lowestMetricEigenvalue the least eigenvalue λ of the scaled moment matrix; 1 for Kohn-Sham
 */
public record KSpectrum(
    Vec3 k,
    double[] energies,
    double[] weights,
    double[] firstMoment,
    double[] parents,
    double[] emptyShare,
    double[][] characters,
    int droppedDirections,
    double lowestMetricEigenvalue) {

  /** A pole of greater weight is a quasiparticle. */
  public static final double QUASIPARTICLE = 0.5;

  private static final int HEADER = 8;

  /** The indices of the quasiparticles, in the order of the poles. */
  public int[] quasiparticles() {
    return IntStream.range(0, weights.length).filter(j -> weights[j] > QUASIPARTICLE).toArray();
  }

  /** This spectrum as one array, to be sent between ranks. */
  public double[] pack() {
    List<double[]> parts = new ArrayList<>();
    parts.add(
        new double[] {
          k.x(),
          k.y(),
          k.z(),
          droppedDirections,
          lowestMetricEigenvalue,
          energies.length,
          firstMoment.length,
          characters.length == 0 ? 0 : characters[0].length
        });
    Collections.addAll(parts, energies, weights, firstMoment, parents, emptyShare);
    Collections.addAll(parts, characters);
    return Flat.join(parts);
  }

  /** The inverse of {@link #pack}. */
  public static KSpectrum unpack(double[] packed) {
    Flat reader = new Flat(packed);
    double[] head = reader.next(HEADER);
    int poles = (int) head[5];
    int channels = (int) head[7];
    return new KSpectrum(
        new Vec3(head[0], head[1], head[2]),
        reader.next(poles),
        reader.next(poles),
        reader.next((int) head[6]),
        reader.next(poles),
        reader.next(poles),
        reader.rows(channels == 0 ? 0 : poles, channels),
        (int) head[3],
        head[4]);
  }
}
