package org.mfbsdft.internal.lapw.bands;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mfbsdft.internal.core.CalculationException;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.crystal.Atom;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.lapw.basis.LocalOrbitals;
import org.mfbsdft.internal.lapw.basis.Matching;
import org.mfbsdft.internal.lapw.basis.SplitBasis;
import org.mfbsdft.internal.lapw.basis.SymmetryBlocks;
import org.mfbsdft.internal.lapw.basis.WaveBasis;
import org.mfbsdft.internal.lapw.cell.Field;
import org.mfbsdft.internal.lapw.plan.BasisOptions;
import org.mfbsdft.internal.lapw.plan.Precision;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.linalg.tiled.ProcessGrid;
import org.mfbsdft.internal.linalg.tiled.TiledMatrix;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.testing.FirstPotential;
import org.mfbsdft.internal.testing.RandomMatrices;
import org.mfbsdft.internal.testing.Solids;

class BandsTest {
  /**
   * Mirrors, glides and screw axes, inside the zone and on its face, in real and complex numbers.
   */
  @ParameterizedTest
  @CsvSource({
    "zno, 0.21, 0, 0.13, 2",
    "zno, 0.17, 0.17, 0.5, 2",
    "zno, 0.5, 0, 0.3, 2",
    "zno, 0, 0, 0, 2",
    "zno, 0.5, 0, 0.5, 2",
    "sic, 0.5, 0.5, 0, 2",
    "zno, 0, 0, 0.2, 6",
    "zno, 0.3333333333333333, 0.3333333333333333, 0.5, 3",
    "si, 0.1, 0.1, 0.27, 2",
    "si, 0, 0, 0, 2",
    "bn, 0.1, 0.23, 0, 2",
    "sic, 0.5, 0.25, 0.75, 4"
  })
  void blocksGiveWhatTheWholeBasisGives(String solid, double k1, double k2, double k3, int parts) {
    try (Team team = Team.alone(2)) {
      FirstPotential start =
          FirstPotential.of(Solids.named(solid), BasisOptions.of(Precision.FAST), team);
      WaveBasis basis = start.basis().wavesAt(new Vec3(k1, k2, k3));
      SplitBasis blocks = SplitBasis.best(basis);
      int filled = start.basis().plan().valenceElectrons() / 2;
      BandRequest request = BandRequest.dense(basis.k(), filled);
      ProcessGrid grid = ProcessGrid.of(team);
      assertEquals(parts, Blocks.of(start.hamiltonian(), blocks, team).count());
      States split = solve(start, blocks, request, grid);
      WaveBasis plain = new WaveBasis(basis.geometry(), basis.k(), basis.vectors(), new int[0]);
      States whole =
          solve(start, new SplitBasis(SymmetryBlocks.whole(plain)), request, ProcessGrid.SOLO);
      assertSameStates(start, whole, split, team);
      BandRequest more = BandRequest.dense(basis.k(), filled + 6);
      assertOverlaysChangeNothing(start, solve(start, blocks, more, grid), team);
    }
  }

  /**
   * Blocks this large are set up from their own surface functions: complex, and real in two ways.
   */
  @ParameterizedTest
  @CsvSource({"zno, 0.17, 0.17, 0.2", "zno, 0.5, 0, 0", "bn, 0.1, 0.23, 0"})
  void soDoLargeBlocks(String solid, double k1, double k2, double k3) {
    FirstPotential start =
        FirstPotential.of(Solids.named(solid), BasisOptions.of(Precision.TIGHT), Team.SOLO);
    Hamiltonian operator = start.hamiltonian();
    WaveBasis basis = start.basis().wavesAt(new Vec3(k1, k2, k3));
    SplitBasis blocks = SplitBasis.best(basis);
    Matching matching = new Matching(operator.functions, basis);
    LocalOrbitals first =
        LocalOrbitals.of(operator.functions, matching, blocks, Team.SOLO).orElseThrow().getFirst();
    assertFalse(first.orbits().getFirst().surface().isEmpty());
    BandRequest request = BandRequest.dense(basis.k(), start.basis().plan().valenceElectrons() / 2);
    assertSameStates(
        start,
        solve(start, new SplitBasis(SymmetryBlocks.whole(basis)), request, ProcessGrid.SOLO),
        solve(start, blocks, request, ProcessGrid.SOLO),
        Team.SOLO);
  }

  /**
   * Bands of different blocks share one function, and give the matrices and density of their own.
   */
  private static void assertOverlaysChangeNothing(FirstPotential start, States bands, Team team) {
    States apart =
        new States(bands.energies(), bands.vectors(), BandBlocks.whole(bands.count()), "");
    assertTrue(bands.blocks().members().size() > 1);
    LocalPotentials potentials =
        new LocalPotentials(start.hamiltonian(), List.of(start.density(), start.potential()), team);
    double[] coupling = new Random(1).doubles(bands.count() - 1).toArray();
    List<TiledMatrix> expected = matrices(potentials, apart, 1, coupling);
    List<TiledMatrix> found = matrices(potentials, bands, 1, coupling);
    for (int p = 0; p < 2; p++) {
      RandomMatrices.assertClose(expected.get(p).own(), found.get(p).own(), 1e-9);
    }
    TiledMatrix sums =
        bands
            .blocks()
            .overlaid(
                bands.blocks().members().stream()
                    .map(
                        own ->
                            TiledMatrix.of(
                                bands.grid(), Matrix.identity(bands.numbers(), own.length)))
                    .toList());
    Field difference =
        density(start, bands.vectors().combined(sums), team)
            .plus(-1, density(start, bands.vectors(), team));
    assertEquals(0, start.space().dual(difference, team).dot(difference), 1e-14);
  }

  /** With one atom moved, time reversal is the only symmetry that is left. */
  @Property(tries = 6, seed = "1")
  void timeReversalGivesRealMatricesAndTheSameStates(@ForAll long seed) {
    Random random = new Random(seed);
    Crystal sic = Solids.named("sic");
    Atom carbon = sic.atoms().get(1);
    Vec3 move = new Vec3(random.nextDouble(), random.nextDouble(), random.nextDouble()).times(0.03);
    Crystal moved =
        new Crystal(
            sic.lattice(),
            List.of(sic.atoms().get(0), new Atom(carbon.element(), carbon.position().plus(move))));
    FirstPotential start = FirstPotential.of(moved, BasisOptions.of(Precision.FAST), Team.SOLO);
    Vec3 k =
        new Vec3(random.nextInt(-1, 2), random.nextInt(-1, 2), random.nextInt(-1, 2)).times(0.5);
    States real = start.hamiltonian().solve(BandRequest.dense(k, 4), ProcessGrid.SOLO);
    WaveBasis plain =
        new WaveBasis(start.space().geometry(), k, real.vectors().waves().vectors(), new int[0]);
    States complex =
        solve(
            start,
            new SplitBasis(SymmetryBlocks.whole(plain)),
            BandRequest.dense(k, 4),
            ProcessGrid.SOLO);
    assertEquals(
        List.of(Numbers.REAL, Numbers.COMPLEX), List.of(real.numbers(), complex.numbers()));
    assertSameStates(start, complex, real, Team.SOLO);
  }

  /** Real by inversion, complex, and real by time reversal. */
  @ParameterizedTest
  @CsvSource({"si, 0.37", "zno, 0.37", "zno, 0.5"})
  void matricesOfLocalPotentialsAgreeWithTheOverlapAndTheDensity(String solid, double along) {
    try (Team team = Team.alone(2)) {
      FirstPotential start =
          FirstPotential.of(Solids.named(solid), BasisOptions.of(Precision.FAST), team);
      ProcessGrid grid = ProcessGrid.of(team);
      States bands =
          start.hamiltonian().solve(BandRequest.dense(new Vec3(along, 0, 3 * along - 1), 13), grid);
      double[] ones = DoubleStream.generate(() -> 1).limit(13).toArray();
      LocalPotentials potentials =
          new LocalPotentials(
              start.hamiltonian(), List.of(start.space().uniform(1), start.potential()), team);
      Matrix state = RandomMatrices.general(new Random(1), bands.numbers(), 13, 1);
      Field density = density(start, bands.vectors().combined(TiledMatrix.of(grid, state)), team);

      List<TiledMatrix> matrices = matrices(potentials, bands, 0, ones);
      RandomMatrices.assertClose(Matrix.identity(bands.numbers(), 13), matrices.get(0).own(), 1e-9);
      assertEquals(
          start.space().dual(start.potential(), team).dot(density),
          state.adjoint().times(matrices.get(1).own()).times(state).re(0, 0),
          1e-8);
    }
  }

  @Test
  void aGhostBandStopsTheRunAndIsNamed() {
    // Radial functions at the energy of the 2p core level bring that state back as a band.
    Map<Element, Map<Integer, List<Double>>> energies =
        Map.of(Solids.element("Si"), Map.of(1, List.of(-3.55, -3.3)));
    BasisOptions options =
        new BasisOptions(
            Precision.FAST, null, null, Map.of(), null, 1, Map.of(), Map.of(), energies);
    try (Team team = Team.alone(1)) {
      Hamiltonian hamiltonian = FirstPotential.of(Solids.named("si"), options, team).hamiltonian();
      String message =
          assertThrows(
                  CalculationException.class,
                  () -> hamiltonian.solve(BandRequest.dense(Vec3.ZERO, 8), ProcessGrid.SOLO))
              .getMessage();
      assertTrue(
          message.contains("k = (0.0000")
              && message.contains("ghost of the 2p core state of Si (atom 1)"),
          message);
    }
  }

  private static States solve(
      FirstPotential start, SplitBasis split, BandRequest request, ProcessGrid grid) {
    return Blocks.of(start.hamiltonian(), split, grid.team()).solve(request.count(), grid);
  }

  /** Those among the bands of all blocks. */
  private static List<TiledMatrix> matrices(
      LocalPotentials potentials, States bands, int first, double[] coupling) {
    List<List<TiledMatrix>> byBlock = potentials.matrices(bands, first, coupling);
    return IntStream.range(0, byBlock.getFirst().size())
        .mapToObj(
            p ->
                bands.blocks().from(first).joined(byBlock.stream().map(own -> own.get(p)).toList()))
        .toList();
  }

  private static void assertSameStates(
      FirstPotential start, States expected, States found, Team team) {
    assertArrayEquals(expected.energies(), found.energies(), 1e-9);
    Field density = density(start, found.vectors(), team);
    Field difference = density(start, expected.vectors(), team).plus(-1, density);
    assertEquals(0, start.space().dual(difference, team).dot(difference), 1e-14);
    assertEquals(found.count(), start.space().integral(density), 1e-9);
  }

  private static Field density(FirstPotential start, StateVectors states, Team team) {
    DensitySum sum = new DensitySum(start.hamiltonian(), false);
    sum.add(states);
    return sum.total(team).charge();
  }
}
