package org.mfbsdft.internal.spectrum;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.mfbsdft.internal.core.Units.BOHR_ANGSTROM;
import static org.mfbsdft.internal.core.Units.HARTREE_EV;
import static org.mfbsdft.internal.spectrum.EdgeSearchTest.insulator;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Phaser;
import java.util.function.Function;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.mfbsdft.internal.crystal.BandPath;
import org.mfbsdft.internal.crystal.KMesh;
import org.mfbsdft.internal.io.output.Json;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.parallel.Communicator;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.parallel.Timings;
import org.mfbsdft.internal.scf.Solution;
import org.mfbsdft.internal.scf.mesh.KPointWorkers;
import org.mfbsdft.internal.spectrum.dos.DensityOfStates;
import org.mfbsdft.internal.spectrum.path.BandStructure.Pole;
import org.mfbsdft.internal.spectrum.path.BandStructure.Sample;

/** The DOS and the band path, on bands that are known in closed form. */
class SpectraTest {
  private static final double VOLUME = Toy.FCC.crystal().lattice().volume();

  /** The free electrons in one fcc cell below an energy in eV. */
  static double freeStates(double energy) {
    return VOLUME * Math.pow(2 * Math.max(energy, 0) / HARTREE_EV, 1.5) / (3 * Math.PI * Math.PI);
  }

  private static Stream<Sample> samples(Spectrum spectrum) {
    return spectrum.bands().orElseThrow().segments().stream().flatMap(s -> s.samples().stream());
  }

  @Test
  void freeElectronsHaveTheirFermiLevelAndDosUpToTheTop() {
    Spectrum spectrum =
        new Toy(Toy.FCC, Toy.freeElectrons(Toy.FCC), 3, 6).read(true, true, 12, 12, 12);
    DensityOfStates dos = spectrum.dos().orElseThrow();
    double fermi = spectrum.fermiLevel() * HARTREE_EV;
    assertEquals(3, Toy.states(dos, -100, 0), 1e-4);
    assertEquals(3, freeStates(fermi), 0.015);
    for (double from = 0; from + 1 <= 16; from++) {
      double exact = freeStates(from + 1) - freeStates(from);
      assertEquals(
          exact, Toy.states(dos, from - fermi, from + 1 - fermi), 0.05 * exact, from + " eV");
    }
  }

  @Test
  void satellitesOfBandsFarAboveTheRangeAreInIt() {
    Toy.Split split = (_, e, _) -> new double[][] {{e - 15, 0.2}, {e, 0.7}, {e + 60, 0.1}};
    Toy toy = new Toy(Toy.FCC, Toy.freeElectrons(Toy.FCC), 3, 2).with(3, split);
    DensityOfStates dos = toy.read(true, true, 6, 6, 6).dos().orElseThrow();
    double exact = 0.2 * freeStates(27) + 0.7 * freeStates(12);
    assertEquals(exact, Toy.states(dos, -100, 10), 0.01 * exact);
  }

  @Property(tries = 12, seed = "7")
  void eachSideOfTheGapHoldsItsWeightWhileASatelliteCrossesAllBands(
      @ForAll @IntRange(min = 0, max = 1000) int seed) {
    Toy plain = EdgeSearchTest.random(seed);
    // The satellite jumps from below the valence bands to among the conduction bands.
    Toy toy =
        plain.with(
            2,
            (band, energy, k) -> {
              double low = Toy.star(plain.symmetry(), k, new Vec3(1, 0, 0)) > 0.3 ? -12 : 8;
              return new double[][] {{energy, 0.8}, {band == 0 ? low : 60, 0.2}};
            });
    Spectrum spectrum = toy.read(true, true, 2, 2, 2);
    DensityOfStates dos = spectrum.dos().orElseThrow();
    KMesh mesh = KMesh.of(toy.symmetry(), dos.mesh().stream().mapToInt(n -> n).toArray());
    double below = 4 * 0.8;
    for (int i = 0; i < mesh.points().size(); i++) {
      boolean low = Toy.star(toy.symmetry(), mesh.points().get(i), new Vec3(1, 0, 0)) > 0.3;
      below += low ? 0.4 * mesh.weights()[i] : 0;
    }
    double gap = insulator(spectrum).gap() * HARTREE_EV;
    assertEquals(below, Toy.states(dos, -100, 0), 1e-9);
    assertEquals(0, Toy.states(dos, 0, gap - DensityOfStates.BIN_EV), 1e-12);
    assertEquals(8 * 0.8 + 0.4, Toy.states(dos, -100, 100), 1e-9);
    assertTrue(Arrays.stream(dos.total()).allMatch(value -> value >= 0));
  }

  @Test
  void flatBandsKeepTheirStatesAndCharacters() {
    Toy toy = new Toy(Toy.HEXAGONAL, _ -> new double[] {-40, 0, 0, 3.01}, 6, 1);
    DensityOfStates dos = toy.read(true, true, 3, 3, 2).dos().orElseThrow();
    assertEquals(2, Toy.states(dos, -40.03, -39.97), 1e-9);
    assertEquals(4, Toy.states(dos, -0.02, 0), 1e-9);
    assertEquals(2, Toy.states(dos, 3, 3.02), 1e-9);
    DensityOfStates.Projection p = dos.projections().get(1);
    assertEquals("Si_p", p.name());
    assertArrayEquals(Arrays.stream(dos.total()).map(v -> 0.2 * v).toArray(), p.values(), 1e-9);
  }

  @Test
  void theDrawnBandsEndAtTheEdges() {
    Spectrum spectrum = EdgeSearchTest.camelBack().read(true, true, 4, 4, 4);
    double gap = insulator(spectrum).gap() * HARTREE_EV;
    List<List<Pole>> bands = samples(spectrum).map(Sample::bands).toList();
    assertEquals(0, bands.stream().mapToDouble(b -> b.get(0).energy()).max().orElseThrow(), 1e-6);
    assertEquals(gap, bands.stream().mapToDouble(b -> b.get(1).energy()).min().orElseThrow(), 1e-6);
  }

  /** Two pairs of bands, each with a coupling that turns its crossings into narrow gaps. */
  private static Toy repelling(int seed, double coupling) {
    Toy plain = EdgeSearchTest.random(seed);
    double[] hops = new Random(seed).doubles(12, -1.5, 1.5).toArray();
    List<Vec3> shells = List.of(new Vec3(1, 0, 0), new Vec3(0, 1, 1), new Vec3(1, -1, 1));
    Function<Vec3, double[]> levels =
        k -> {
          double[] bare = new double[4];
          for (int shell = 0; shell < shells.size(); shell++) {
            double star = Toy.star(plain.symmetry(), k, shells.get(shell));
            for (int band = 0; band < 4; band++) {
              bare[band] += hops[4 * shell + band] * star;
            }
          }
          double low = Math.hypot(bare[0], coupling);
          double high = Math.hypot(bare[2], coupling);
          return new double[] {
            bare[1] / 3 - 6 - low,
            bare[1] / 3 - 6 + low,
            bare[3] / 3 + 6 - high,
            bare[3] / 3 + 6 + high
          };
        };
    return new Toy(plain.symmetry(), levels, 4, 0);
  }

  /** At each drawn point, the worst error of a band near the gap, in eV. */
  private static double[] errors(Toy toy, Spectrum spectrum) {
    double gap = insulator(spectrum).gap() * HARTREE_EV;
    return samples(spectrum)
        .mapToDouble(
            sample -> {
              double[] exact = toy.levels().apply(sample.k());
              double worst = 0;
              for (int band = 0; band < exact.length; band++) {
                double level = exact[band] - spectrum.zero() * HARTREE_EV;
                if (level > -5 && level < gap + 5) {
                  worst = Math.max(worst, Math.abs(sample.bands().get(band).energy() - level));
                }
              }
              return worst;
            })
        .toArray();
  }

  @Property(tries = 12, seed = "3")
  void narrowAvoidedCrossingsAreDrawnAsTheyAre(@ForAll @IntRange(min = 0, max = 149) int seed) {
    Toy toy = repelling(seed, 0.02 * (seed % 10 + 1));
    assertEquals(
        0, Arrays.stream(errors(toy, toy.read(false, true, 2, 2, 2))).max().orElseThrow(), 1e-6);
  }

  private static double[] roughLevels(Vec3 k) {
    return new double[] {Math.sin(1e3 * Toy.star(Toy.CUBIC, k, new Vec3(1, 0, 0))), 9};
  }

  @Test
  void thePointsLeftOnThePathAreForeseen() {
    List<String> phases = new ArrayList<>(List.of("loop"));
    List<Integer> left = new ArrayList<>();
    try (Team team = Team.alone(1)) {
      Timings timings = new Timings();
      timings.watch(
          phase -> {
            phases.add(phase);
            team.tally().reset();
          });
      Function<Vec3, double[]> levels =
          k -> {
            if (phases.getLast().equals("band_path")) {
              left.add(team.tally().left());
            }
            return roughLevels(k);
          };
      KMesh mesh = KMesh.of(Toy.CUBIC, new int[] {2, 2, 2});
      Solution solution = new Toy(Toy.CUBIC, levels, 2, 4).solution(mesh);
      SpectrumReader.solve(
          Toy.CUBIC,
          mesh,
          solution,
          new SpectrumOptions(false, true),
          KPointWorkers.of(team, KPointWorkers.ThreadUse.APART),
          timings);
    }
    assertTrue(left.size() > 80, left.size() + " points");
    for (int done = 0; done < left.size(); done++) {
      assertEquals(left.size() - done, left.get(done), 0.15 * left.size(), "after " + done);
    }
  }

  @Test
  void followsTheUsersMeshPathAndSpacing() {
    BandPath.Point gamma = new BandPath.Point("G", Vec3.ZERO);
    BandPath path =
        new BandPath("", List.of(List.of(gamma, new BandPath.Point("far", new Vec3(1, 1, 0)))));
    SpectrumOptions options =
        new SpectrumOptions(
            true,
            true,
            Optional.of(KMesh.of(Toy.FCC, new int[] {5, 5, 5})),
            Optional.of(path),
            OptionalDouble.of(0.015 * BOHR_ANGSTROM),
            true,
            Optional.empty(),
            Resolution.ELEMENT);
    try (Team team = Team.alone(1)) {
      Spectrum spectrum = EdgeSearchTest.camelBack().read(options, team, 2, 2, 2);
      assertEquals(List.of(5, 5, 5), spectrum.dos().orElseThrow().mesh());
      assertTrue(samples(spectrum).count() > 4 * Math.PI / 5.4 / 0.015);
      assertEquals(4 * Math.PI / 5.4, samples(spectrum).toList().getLast().distance(), 1e-9);
    }
  }

  @Test
  void theNumberOfRanksAndThreadsChangesNoBit() throws Exception {
    Toy toy = EdgeSearchTest.random(4);
    Spectrum alone = toy.read(true, true, 4, 4, 4);
    double[][] table = new double[3][];
    Phaser meeting = new Phaser(table.length);
    List<Callable<Spectrum>> ranks = new ArrayList<>();
    for (int rank = 0; rank < table.length; rank++) {
      Communicator own = new ThreadRank(rank, table, meeting);
      ranks.add(
          () -> {
            try (Team team = new Team(own, 1 + own.rank())) {
              return toy.read(new SpectrumOptions(true, true), team, 4, 4, 4);
            } finally {
              meeting.forceTermination();
            }
          });
    }
    try (ExecutorService pool = Executors.newCachedThreadPool()) {
      for (Future<Spectrum> result : pool.invokeAll(ranks)) {
        Spectrum shared = result.get();
        assertEquals(alone.gap(), shared.gap());
        assertEquals(alone.solvedPoints(), shared.solvedPoints());
        assertArrayEquals(alone.dos().orElseThrow().total(), shared.dos().orElseThrow().total());
        assertEquals(numbers(alone), numbers(shared));
        assertEquals(alone.masses(), shared.masses());
      }
    }
  }

  /** A rank that is a thread of this process. */
  private record ThreadRank(int rank, double[][] table, Phaser meeting) implements Communicator {
    @Override
    public int size() {
      return table.length;
    }

    @Override
    public void sum(double[] values) {
      table[rank] = values.clone();
      meeting.arriveAndAwaitAdvance();
      Arrays.setAll(values, i -> Arrays.stream(table).mapToDouble(row -> row[i]).sum());
      meeting.arriveAndAwaitAdvance();
    }

    @Override
    public void broadcast(double[] values) {
      if (rank > 0) {
        Arrays.fill(values, 0);
      }
      sum(values);
    }
  }

  private static JsonNode numbers(Spectrum spectrum) {
    return Json.MAPPER.valueToTree(spectrum.bands().orElseThrow());
  }
}
