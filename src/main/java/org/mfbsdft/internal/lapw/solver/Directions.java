package org.mfbsdft.internal.lapw.solver;

import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.Optional;
import org.mfbsdft.internal.linalg.Scratch;
import org.mfbsdft.internal.linalg.slab.SlabMatrix;
import org.mfbsdft.internal.linalg.tiled.TiledMatrix;

/**
 * The directions along which a block's vectors were last corrected. Within one potential, each is
 * made conjugate to the one before, after Fletcher and Reeves. That halves the steps of deep
 * levels.
 */
final class Directions {
  private final SlabMatrix last;

  /** r† M⁻¹ r of each vector, and how the vectors were combined afterwards. */
  private double[] slopes = new double[0];

  private Optional<TiledMatrix> rotation = Optional.empty();

  /** Takes room for them. */
  Directions(SlabMatrix room) {
    last = room;
  }

  /** Turns M⁻¹ r into the next directions. Collective. */
  void conjugate(SlabMatrix residuals, SlabMatrix corrections) {
    double[] now = new double[last.rows()];
    residuals.addRowProducts(corrections, now);
    last.slabs().team().total(now);
    rotation.ifPresent(
        columns -> {
          double[] before = columns.squaredNorms(n -> slopes[n]);
          double[] shares = new double[now.length];
          Arrays.setAll(shares, n -> now[n] < before[n] ? now[n] / before[n] : 0);
          try (Arena arena = Scratch.open()) {
            last.setCombinations(
                SlabMatrix.adjointOf(arena, last.slabs(), columns, last.own().digits())
                    .allColumns(arena),
                last);
          }
          corrections.setSum(corrections, shares, last);
        });
    last.set(corrections);
    slopes = now;
  }

  /** Notes that the vectors have become the combinations that some columns give. */
  void follow(TiledMatrix columns) {
    rotation = Optional.of(columns);
  }
}
