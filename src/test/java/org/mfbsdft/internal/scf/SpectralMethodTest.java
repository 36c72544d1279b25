package org.mfbsdft.internal.scf;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.KMesh;
import org.mfbsdft.internal.crystal.Symmetry;
import org.mfbsdft.internal.lapw.bands.BandRequest;
import org.mfbsdft.internal.lapw.bands.Hamiltonian;
import org.mfbsdft.internal.lapw.bands.States;
import org.mfbsdft.internal.lapw.cell.Density;
import org.mfbsdft.internal.lapw.plan.BasisOptions;
import org.mfbsdft.internal.lapw.plan.Precision;
import org.mfbsdft.internal.linalg.Digits;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.tiled.ProcessGrid;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.moments.Poles;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.scf.mesh.DistributedMesh;
import org.mfbsdft.internal.scf.mesh.FermiDirac;
import org.mfbsdft.internal.scf.mesh.KPointWorkers;
import org.mfbsdft.internal.scf.mesh.KSpectrum;
import org.mfbsdft.internal.scf.mesh.LastVectors;
import org.mfbsdft.internal.scf.mesh.MeshBands;
import org.mfbsdft.internal.scf.mesh.Occupancy;
import org.mfbsdft.internal.scf.mesh.WarmStarts;
import org.mfbsdft.internal.scf.method.Freezing;
import org.mfbsdft.internal.scf.method.Method;
import org.mfbsdft.internal.scf.method.PoleRule;
import org.mfbsdft.internal.scf.method.SpectralMethod;
import org.mfbsdft.internal.testing.FirstPotential;
import org.mfbsdft.internal.testing.Solids;

class SpectralMethodTest {
  /** The reference's roots depend on its basis by "about 0.003" Hartree, given to one digit. */
  private static final double ROOT_SPREAD = 0.0035;

  /** The tolerances of the gap and of E_w, in eV, are just above what the two bases differ by. */
  @ParameterizedTest
  @CsvSource({"si, 1.291, 0.01, 0.015", "mgo, 6.811, 0.03, 0.06"})
  void everyStepMatchesAnIndependentCalculation(
      String solid, double gap, double gapSpread, double windowSpread) throws IOException {
    Solution solution =
        Solids.solve(
            Solids.problem(
                Symmetry.find(Solids.named(solid)),
                BasisOptions.of(Precision.NORMAL),
                Solids.spectral("two-pole"),
                8,
                8,
                8));
    FixedDensityBands model = FixedDensityBands.of(solution.channels().getFirst());
    SpectralMethod.Rule rule = (SpectralMethod.Rule) model.rule;
    int frozen = solution.bands().frozenBands();
    States bands =
        model.hamiltonian.solve(BandRequest.dense(Vec3.ZERO, frozen + 8), ProcessGrid.SOLO);
    List<Matrix> roots =
        IntStream.range(0, 2)
            .mapToObj(
                r ->
                    bands
                        .blocks()
                        .from(frozen)
                        .joined(
                            rule.roots().matrices(bands, frozen, new double[8]).stream()
                                .map(own -> own.get(r))
                                .toList())
                        .own())
            .toList();
    KSpectrum gamma = solution.mesh().getFirst();
    int[] quasiparticles =
        IntStream.range(frozen, gamma.weights().length)
            .filter(j -> gamma.weights()[j] > 0.5)
            .limit(8)
            .toArray();
    DoubleUnaryOperator inEv = energy -> (energy - bands.energies()[frozen + 3]) * Units.HARTREE_EV;

    check(solid, "E_w", DoubleStream.of(rule.window().centre()).map(inEv), windowSpread);
    check(solid, "fermi_level", DoubleStream.of(solution.bands().fermiLevel()).map(inEv), 0.03);
    check(solid, "M1_eigenvalue", Arrays.stream(bands.energies()).skip(frozen).map(inEv), 0.03);
    check(
        solid,
        "R2_diagonal",
        IntStream.range(0, 8).mapToDouble(n -> roots.get(0).re(n, n)),
        ROOT_SPREAD);
    check(
        solid,
        "R3_diagonal",
        IntStream.range(0, 8).mapToDouble(n -> roots.get(1).re(n, n)),
        ROOT_SPREAD);
    check(
        solid,
        "quasiparticle_energy",
        Arrays.stream(quasiparticles).mapToDouble(j -> gamma.energies()[j]).map(inEv),
        0.03);
    check(
        solid,
        "quasiparticle_weight",
        Arrays.stream(quasiparticles).mapToDouble(j -> gamma.weights()[j]),
        0.001);
    assertEquals(gap, MeshGap.of(solution.channels()) * Units.HARTREE_EV, gapSpread);
    assertEquals(0, solution.chargeError(), 1e-6);
  }

  /**
   * The gas at r_s = 2 has the poles x1 and x2 about each free-electron level, x1 with weight Z.
   */
  @Test
  void aUniformDensityGivesThePolesOfTheGas() {
    double x1 = -0.126052698;
    double x2 = 0.4992087006;
    Crystal crystal = Solids.of("He", Mat3.IDENTITY.times(4.06), Vec3.ZERO);
    Symmetry symmetry = Symmetry.none(crystal);
    try (Team team = Team.alone(2)) {
      FirstPotential gas =
          FirstPotential.none(
              symmetry, BasisOptions.of(Precision.NORMAL), 3 / (4 * Math.PI * 8), team);
      Hamiltonian free = gas.hamiltonian();
      KMesh points = KMesh.of(symmetry, new int[] {3, 3, 3});
      MeshBands mesh =
          MeshBands.solve(
              List.of(free),
              DistributedMesh.of(
                  points, 1, gas.basis(), 1, KPointWorkers.of(team, KPointWorkers.ThreadUse.APART)),
              9,
              0,
              new WarmStarts(
                  new Occupancy(2, Occupancy.Kind.PAIRED), Digits.SINGLE, new LastVectors()));
      PoleRule rule =
          Method.of(Solids.spectral("two-pole"))
              .rule(
                  Density.of(gas.density()),
                  mesh,
                  new Occupancy(2, Occupancy.Kind.PAIRED),
                  Freezing.NONE,
                  team);
      States bands = free.solve(BandRequest.dense(new Vec3(0.1, 0.2, 0.35), 9), ProcessGrid.SOLO);
      Poles poles = rule.poles(bands);
      assertArrayEquals(
          Arrays.stream(bands.energies())
              .flatMap(e -> DoubleStream.of(e + x1, e + x2))
              .sorted()
              .toArray(),
          poles.energies(),
          1e-7);
      assertEquals(0.7984, poles.weights()[0], 1e-7);
    }
  }

  @ParameterizedTest
  @CsvSource({"si, 0, ''", "mgo, 4, Mg 2s;Mg 2p", "cao, 4, Ca 3s;Ca 3p"})
  void theSemicoreAloneIsFrozen(String solid, int bands, String shells) {
    Solution solution =
        Solids.solve(
            Solids.problem(
                Symmetry.find(Solids.named(solid)),
                BasisOptions.of(Precision.FAST),
                Solids.spectral("two-pole"),
                3,
                3,
                3));
    assertEquals(bands, solution.bands().frozenBands());
    assertEquals(shells, String.join(";", solution.spectral().orElseThrow().frozenShells()));
  }

  @Test
  void aFrozenBandStaysFullAboveTheFermiLevel() {
    // As in Lu and Tl, where the active bands sink to the frozen ones.

    KSpectrum poles =
        new KSpectrum(
            Vec3.ZERO,
            new double[] {5, 0, 1},
            new double[] {1, 1, 1},
            null,
            null,
            null,
            null,
            0,
            1);
    assertEquals(
        0.5,
        FermiDirac.filling(
                List.of(poles),
                new double[] {1},
                new Occupancy(4, Occupancy.Kind.PAIRED),
                1,
                _ -> 2,
                0.005)
            .level(),
        1e-6);
  }

  @Test
  void aValenceBandBelowTheSemicoreIsFrozenAndARestlessCountOnlyGrows() {
    // A valence s band, a semicore band, and the top group; the middle one's share varies.
    double[][] energies = {{-2, -1, 0, 1}};
    Freezing freezing = Freezing.NONE;
    List<Integer> counts = new ArrayList<>();
    for (double share : new double[] {0.6, 0.4, 0.6, 0.4, 0.6, 0.4, 0.4}) {
      MeshBands mesh =
          new MeshBands(
              List.of(),
              new double[] {1},
              List.of(),
              energies,
              new double[][] {{0, share, 0.9, 0}});

      freezing = freezing.next(mesh, new Occupancy(6, Occupancy.Kind.PAIRED), List.of("Rb 4p"));
      counts.add(freezing.bands());
    }
    assertEquals(List.of(2, 0, 2, 0, 2, 2, 2), counts);
    assertEquals(1, freezing.warnings().size());
  }

  private static void check(String solid, String quantity, DoubleStream ours, double tolerance)
      throws IOException {
    try (InputStream in = SpectralMethodTest.class.getResourceAsStream("two-pole-steps.csv")) {
      String start = solid + "," + quantity + ",";
      String row =
          new String(in.readAllBytes(), StandardCharsets.UTF_8)
              .lines()
              .filter(line -> line.startsWith(start))
              .findFirst()
              .orElseThrow();
      double[] expected =
          Arrays.stream(row.substring(start.length()).split(" ", -1))
              .mapToDouble(Double::parseDouble)
              .toArray();
      assertArrayEquals(expected, ours.toArray(), tolerance, quantity);
    }
  }
}
