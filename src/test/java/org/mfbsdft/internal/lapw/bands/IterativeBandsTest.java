package org.mfbsdft.internal.lapw.bands;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.foreign.Arena;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mfbsdft.internal.lapw.basis.SplitBasis;
import org.mfbsdft.internal.lapw.basis.SymmetryBlocks;
import org.mfbsdft.internal.lapw.cell.Field;
import org.mfbsdft.internal.lapw.plan.BasisOptions;
import org.mfbsdft.internal.lapw.plan.Precision;
import org.mfbsdft.internal.lapw.solver.IterativeSolver;
import org.mfbsdft.internal.linalg.Digits;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.Scratch;
import org.mfbsdft.internal.linalg.eigen.DenseSolver;
import org.mfbsdft.internal.linalg.tiled.ProcessGrid;
import org.mfbsdft.internal.linalg.tiled.TiledMatrix;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.testing.FirstPotential;
import org.mfbsdft.internal.testing.Solids;

/** The solver that builds no matrices, against the dense one. */
class IterativeBandsTest {
  private static final int BANDS = 12;
  private static final FirstPotential SIC = first("sic");

  /** Real by inversion and by time reversal, and complex; whole, and in two to four blocks. */
  @ParameterizedTest
  @CsvSource({
    "si, 0.11, 0.23, 0.37, SINGLE, true",
    "si, 0.1, 0.1, 0.27, DOUBLE, true",
    "sic, 0.11, 0.23, 0.87, SINGLE, false",
    "sic, 0.5, 0.5, 0, SINGLE, true",
    "sic, 0.5, 0.25, 0.75, DOUBLE, true",
    "zno, 0.17, 0.17, 0.2, SINGLE, true"
  })
  void itFollowsAPotentialThatChanges(
      String solid, double k1, double k2, double k3, Digits digits, boolean keepsFactor) {
    FirstPotential start = solid.equals("sic") ? SIC : first(solid);
    Vec3 k = new Vec3(k1, k2, k3);
    int filled = start.basis().plan().valenceElectrons() / 2;
    double tolerance = digits == Digits.SINGLE ? 1e-5 : 1e-9;
    try (Team team = Team.alone(2);
        BandSolver solver =
            new BandSolver(
                SplitBasis.best(start.basis().wavesAt(k)), digits, keepsFactor, List.of())) {
      solver.beStrict();
      for (double scale : new double[] {1, 1.003}) {
        Hamiltonian operator = scaled(start, scale);
        BandRequest request = new BandRequest(k, filled + 4, filled, tolerance);
        States found = solver.refine(operator, request, ProcessGrid.of(team)).orElseThrow();
        States exact = operator.solve(BandRequest.dense(k, filled + 4), ProcessGrid.SOLO);
        assertArrayEquals(exact.energies(), found.energies(), tolerance / 5);
        Field difference =
            density(operator, exact, filled).plus(-1, density(operator, found, filled));
        assertEquals(
            0, Math.sqrt(start.space().dual(difference, team).dot(difference)), 3 * tolerance);
      }
      assertTrue(solver.confirm());
    }
  }

  @Test
  void theBandCountMayGrowAndShrink() {
    Vec3 k = new Vec3(0.11, 0.23, 0.37);
    try (BandSolver solver = whole(k, List.of())) {
      solver.beStrict();
      assertTrue(
          solver
              .refine(SIC.hamiltonian(), new BandRequest(k, 5, 4, 1e-5), ProcessGrid.SOLO)
              .isPresent());
      assertArrayEquals(
          exact(k, 16),
          solver
              .refine(SIC.hamiltonian(), new BandRequest(k, 16, 4, 1e-5), ProcessGrid.SOLO)
              .orElseThrow()
              .energies(),
          1e-6);
      Hamiltonian next = scaled(SIC, 1.003);
      assertArrayEquals(
          next.solve(BandRequest.dense(k, 8), ProcessGrid.SOLO).energies(),
          solver
              .refine(next, new BandRequest(k, 8, 4, 1e-5), ProcessGrid.SOLO)
              .orElseThrow()
              .energies(),
          1e-6);
      assertEquals(IterativeSolver.blockSize(8), solver.vectors().getFirst().columns());
    }
  }

  /**
   * No step can find it, since the other vectors are exact. The lifted matrix is then not positive.
   */
  @Test
  void aFilledBandThatTheStartLacksIsFound() {
    try (BandSolver solver = startedWithout(0)) {
      assertArrayEquals(exact(Vec3.ZERO, BANDS), refined(solver, 1e-5).energies(), 1e-6);
    }
  }

  @Test
  void anEmptyOneIsMissedUntilTheLevelsAreCounted() {
    try (BandSolver solver = startedWithout(7)) {
      double[] exact = exact(Vec3.ZERO, BANDS + 1);
      assertEquals(exact[8], refined(solver, 1e-5).energies()[7], 1e-6);
      assertFalse(solver.confirm());
      assertEquals(
          Optional.empty(),
          solver.refine(
              SIC.hamiltonian(), new BandRequest(Vec3.ZERO, BANDS, 4, 1e-5), ProcessGrid.SOLO));
    }
  }

  private static States refined(BandSolver solver, double tolerance) {
    return solver
        .refine(
            SIC.hamiltonian(), new BandRequest(Vec3.ZERO, BANDS, 4, tolerance), ProcessGrid.SOLO)
        .orElseThrow();
  }

  private static BandSolver startedWithout(int band) {

    Blocks blocks =
        Blocks.of(
            SIC.hamiltonian(),
            new SplitBasis(SymmetryBlocks.whole(SIC.basis().wavesAt(Vec3.ZERO))),
            Team.SOLO);
    try (Arena arena = Scratch.open()) {
      TiledMatrix all =
          DenseSolver.solve(arena, blocks.equation(0, ProcessGrid.SOLO), BANDS + 8)
              .vectors()
              .apply(BANDS + 8);
      return whole(
          Vec3.ZERO,
          List.of(
              all.select(
                  IntStream.range(0, all.rows()).toArray(),
                  IntStream.range(0, all.columns()).filter(n -> n != band).toArray())));
    }
  }

  private static BandSolver whole(Vec3 k, List<TiledMatrix> starts) {
    return new BandSolver(
        new SplitBasis(SymmetryBlocks.whole(SIC.basis().wavesAt(k))), Digits.DOUBLE, true, starts);
  }

  private static double[] exact(Vec3 k, int count) {
    return SIC.hamiltonian().solve(BandRequest.dense(k, count), ProcessGrid.SOLO).energies();
  }

  private static FirstPotential first(String solid) {
    return FirstPotential.of(Solids.named(solid), BasisOptions.of(Precision.NORMAL), Team.SOLO);
  }

  private static Hamiltonian scaled(FirstPotential start, double scale) {
    return scale == 1
        ? start.hamiltonian()
        : new Hamiltonian(
            start.space(),
            start.basis(),
            start.density(),
            start.potential().times(scale),
            Team.SOLO);
  }

  private static Field density(Hamiltonian operator, States bands, int filled) {
    DensitySum sum = new DensitySum(operator, false);
    sum.add(
        bands
            .vectors()
            .combined(
                TiledMatrix.of(
                    bands.grid(),
                    Matrix.identity(bands.numbers(), bands.count()).columns(0, filled))));
    return sum.total(Team.SOLO).charge();
  }
}
