package org.mfbsdft.internal.spectrum;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mfbsdft.internal.lapw.bands.Momentum;
import org.mfbsdft.internal.lapw.reduced.ReducedBands.Detail;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.tiled.ProcessGrid;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.scf.FixedDensityBands;
import org.mfbsdft.internal.scf.PoleStates;
import org.mfbsdft.internal.spectrum.points.Zone;

/**
 * The momentum's matrix in diamond, whose atoms are a pair, and in Al, whose atom is a centre of
 * inversion.
 */
class MomentumTest {
  @ParameterizedTest
  @CsvSource({"C, 3.567, 2, true", "Si, 5.43, 2, false", "Al, 4.05, 1, false"})
  void itsDiagonalIsTheSlopeOfTheBandsAndItsRestObeysTheSumRule(
      String element, double edge, int atoms, boolean complete) {
    Solid solid = Solid.of(element, edge, atoms, "lda", 4);
    FixedDensityBands bands = FixedDensityBands.of(solid.solution().channels().getFirst());
    Momentum momentum = new Momentum(List.of(bands.hamiltonian), Team.SOLO);
    Zone zone = new Zone(solid.symmetry());
    Vec3 k = new Vec3(0.11, 0.23, 0.37);
    PoleStates states = bands.states(k, 20, Detail.ALL, ProcessGrid.SOLO);
    List<Matrix> momenta = states.matrices(momentum::among);
    double[] levels = states.bare();
    int filled = solid.solution().bands().occupancy().filledBands();
    double step = 2e-3;
    for (int axis = 0; axis < 3; axis++) {
      Vec3 along = Mat3.IDENTITY.row(axis);
      List<double[]> beside =
          Stream.of(-step, step)
              .map(
                  x ->
                      bands
                          .anchoredAt(k)
                          .at(zone.moved(k, along.times(x)), 0, false, ProcessGrid.SOLO)
                          .energies())
              .toList();
      double curvature = 0;
      double sum = 0;
      for (int n = 0; n < filled; n++) {
        assertEquals(
            (beside.getLast()[n] - beside.getFirst()[n]) / (2 * step),
            momenta.get(axis).re(n, n),
            0.005);
        curvature += (beside.getLast()[n] + beside.getFirst()[n] - 2 * levels[n]) / (step * step);
        for (int m = filled; m < levels.length; m++) {
          sum += 2 * momenta.get(axis).squaredNorm(n, 1, m) / (levels[m] - levels[n]);
        }
      }
      // The f-sum rule at one k. The basis is nearly complete only for bands without nodes or
      // semicore.
      if (complete) {
        assertEquals(1, (sum + curvature) / filled, 0.02);
      }
    }
  }
}
