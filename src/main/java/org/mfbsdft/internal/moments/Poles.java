package org.mfbsdft.internal.moments;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.linalg.Op;
import org.mfbsdft.internal.linalg.tiled.ProcessGrid;
import org.mfbsdft.internal.linalg.tiled.SmallProblems;
import org.mfbsdft.internal.linalg.tiled.TiledMatrix;

/**
 * A spectral function of N states as a sum of poles, Σ_j u_j u_j† δ(E − E_j).
 *
 * @param energies E_j, rising
 * @param amplitudes the u_j as columns
 * @param weights a_j = |u_j|²
 * @param dropped how many directions were left out because the moments are not positive in them
 * @param lowestMetric the least eigenvalue λ of the scaled matrix G; a lower bound of it if none
 *     was dropped
 */
public record Poles(
    double[] energies, TiledMatrix amplitudes, double[] weights, int dropped, double lowestMetric) {
  private static final double LEAST_METRIC = 1e-10;

  /** The poles' states as columns, each with a given squared norm. */
  public TiledMatrix states(IntToDoubleFunction squaredNorm) {
    double[] factors = new double[weights.length];
    Arrays.setAll(
        factors, j -> weights[j] > 0 ? Math.sqrt(squaredNorm.applyAsDouble(j) / weights[j]) : 0);
    return amplitudes.scaleColumns(factors);
  }

  /** One pole of weight 1 for each state. */
  public static Poles sharp(ProcessGrid grid, Numbers numbers, double[] levels) {
    double[] weights = new double[levels.length];
    Arrays.fill(weights, 1);
    return new Poles(levels, TiledMatrix.diagonal(grid, numbers, weights), weights, 0, 1);
  }

  /**
   * The poles of sets of states that do not couple. Collective.
   *
   * @param members which of all the states each set has
   * @param each how many poles a state has
   * @param solver finds those of one set from its matrices, on whichever workers hold them
   */
  public static Poles ofSets(
      ProcessGrid grid,
      List<int[]> members,
      List<List<TiledMatrix>> matrices,
      int each,
      BiFunction<Integer, List<TiledMatrix>, Poles> solver) {
    int order = each * members.stream().mapToInt(own -> own.length).max().orElseThrow();
    List<Poles> parts =
        SmallProblems.solve(
                grid,
                order,
                matrices,
                (_, set, own) -> {
                  Poles found = solver.apply(set, own);
                  return new SmallProblems.Solved<>(
                      new Facts(found.energies, found.weights, found.dropped, found.lowestMetric),
                      found.amplitudes);
                })
            .stream()
            .map(found -> found.facts().with(found.matrix()))
            .toList();
    return parts.size() == 1 ? parts.getFirst() : joined(parts, members);
  }

  private record Facts(double[] energies, double[] weights, int dropped, double lowestMetric) {
    Poles with(TiledMatrix amplitudes) {
      return new Poles(energies, amplitudes, weights, dropped, lowestMetric);
    }
  }

  private static Poles joined(List<Poles> parts, List<int[]> members) {
    int count = parts.stream().mapToInt(part -> part.energies.length).sum();
    double[] energies = new double[count];
    double[] weights = new double[count];
    int[][] places =
        parts.stream().map(part -> new int[part.energies.length]).toArray(int[][]::new);
    int[] taken = new int[parts.size()];
    for (int j = 0; j < count; j++) {
      int lowest = 0;
      for (int p = 1; p < taken.length; p++) {
        if (parts.get(p).energy(taken[p]) < parts.get(lowest).energy(taken[lowest])) {
          lowest = p;
        }
      }
      energies[j] = parts.get(lowest).energies[taken[lowest]];
      weights[j] = parts.get(lowest).weights[taken[lowest]];
      places[lowest][taken[lowest]++] = j;
    }
    TiledMatrix amplitudes =
        parts
            .getFirst()
            .amplitudes
            .blank(members.stream().mapToInt(own -> own.length).sum(), count);
    for (int p = 0; p < places.length; p++) {
      amplitudes.place(members.get(p), places[p], parts.get(p).amplitudes);
    }
    return new Poles(
        energies,
        amplitudes,
        weights,
        parts.stream().mapToInt(Poles::dropped).sum(),
        parts.stream().mapToDouble(Poles::lowestMetric).min().orElseThrow());
  }

  private double energy(int pole) {
    return pole < energies.length ? energies[pole] : Double.POSITIVE_INFINITY;
  }

  /**
   * The P N poles that have the given 2P moments, for any P ≥ 2: the construction of the paper's
   * Appendix B. With i, j = 1 … P − 1,
   *
   * <pre>
   * G_ij = M^(i+j) − M^(i) M^(j)
   * K_ij = M^(i+j+1) − M^(i+1) M^(j) − M^(i) M^(j+1) + M^(i) M1 M^(j)
   * </pre>
   *
   * are the overlap and the energy of the directions that the N states couple to. X makes these
   * orthonormal, B = (first N rows of G) X, and the poles are the eigenpairs of [[M1, B], [B†, X† K
   * X]].
   *
   * @param moments M^(0) … M^(2P−1) about the origin
   */
  public static Poles fromMoments(List<TiledMatrix> moments, double origin) {
    TiledMatrix first = moments.get(1);
    int n = first.rows();
    int blocks = moments.size() / 2 - 1;
    TiledMatrix lower = first.blank(n, blocks * n);
    TiledMatrix higher = first.blank(n, blocks * n);
    TiledMatrix overlap = first.blank(blocks * n, blocks * n);
    TiledMatrix energy = first.blank(blocks * n, blocks * n);
    for (int i = 0; i < blocks; i++) {
      lower.setBlock(0, i * n, moments.get(i + 1));
      higher.setBlock(0, i * n, moments.get(i + 2));
      for (int j = 0; j < blocks; j++) {
        overlap.setBlock(i * n, j * n, moments.get(i + j + 2));
        energy.setBlock(i * n, j * n, moments.get(i + j + 3));
      }
    }
    overlap = overlap.plus(-1, lower.times(Op.ADJOINT, Op.PLAIN, lower));
    energy =
        energy
            .plus(1, lower.times(Op.ADJOINT, Op.PLAIN, first.times(lower).plus(-2, higher)))
            .hermitianPart();

    double[] scale =
        Arrays.stream(overlap.diagonal())
            .map(value -> value > 0 ? 1 / Math.sqrt(value) : 0)
            .toArray();
    Directions directions = Directions.of(overlap.scaleColumns(scale).scaleRows(scale));
    TiledMatrix x = directions.orthonormal.scaleRows(scale);
    int kept = x.columns();
    TiledMatrix whole = first.blank(n + kept, n + kept);
    whole.setBlock(0, 0, first);
    whole.setBlock(n, 0, x.times(Op.ADJOINT, Op.PLAIN, overlap.columns(0, n)));
    whole.setBlock(n, n, x.times(Op.ADJOINT, Op.PLAIN, energy.times(x)));
    TiledMatrix.Eigen poles = whole.eigen();
    TiledMatrix amplitudes = poles.vectors().block(0, 0, n, n + kept);
    double[] energies = new double[n + kept];

    Arrays.setAll(energies, j -> poles.values()[j] + origin);
    return new Poles(
        energies,
        amplitudes,
        amplitudes.squaredNorms(_ -> 1),
        scale.length - kept,
        directions.lowest);
  }

  /** Columns X with X† G X = 1 that span the directions in which G is positive. */
  private record Directions(TiledMatrix orthonormal, double lowest) {
    /**
     * A Cholesky factor serves if it shows that none is dropped: the sum of all |X_ij|² is that of
     * all 1/λ.
     */
    static Directions of(TiledMatrix metric) {
      return metric
          .inverseFactor()
          .map(x -> new Directions(x, 1 / Arrays.stream(x.squaredNorms(_ -> 1)).sum()))
          .filter(found -> found.lowest > LEAST_METRIC)
          .orElseGet(() -> fromEigenvectors(metric.eigen()));
    }

    private static Directions fromEigenvectors(TiledMatrix.Eigen metric) {
      double[] inverseRoots =
          Arrays.stream(metric.values())
              .filter(value -> value > LEAST_METRIC)
              .map(value -> 1 / Math.sqrt(value))
              .toArray();
      int dropped = metric.values().length - inverseRoots.length;
      return new Directions(
          metric.vectors().columns(dropped, inverseRoots.length).scaleColumns(inverseRoots),
          metric.values()[0]);
    }
  }
}
