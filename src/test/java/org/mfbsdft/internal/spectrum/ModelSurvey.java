package org.mfbsdft.internal.spectrum;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.mfbsdft.internal.core.Units.HARTREE_EV;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mfbsdft.internal.crystal.KMesh;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.spectrum.dos.DensityOfStates;

/**
 * Measures the errors on model bands, for docs/spectra.md. It takes minutes, so it runs only by
 * name: {@code bin/test -Dtest=ModelSurvey}.
 */
class ModelSurvey {
  private static final double[] MESH_STEPS = {0.25, 0.35, 0.55};

  @ParameterizedTest
  @CsvSource({"0, 1200", "2000, 2400"})
  void nearlyEverySearchFindsTheEdges(int first, int end) {
    List<String> misses = new ArrayList<>();
    for (int seed = first; seed < end; seed++) {
      Toy toy = EdgeSearchTest.random(seed);
      double[] exact = EdgeSearchTest.exactAnswers(toy);
      for (double step : MESH_STEPS) {
        double[] found = EdgeSearchTest.answers(EdgeSearchTest.search(toy, step));
        double[] errors =
            IntStream.range(0, 3).mapToDouble(i -> Math.abs(found[i] - exact[i])).toArray();
        if (Arrays.stream(errors).anyMatch(error -> error > 1e-3)) {
          misses.add(
              "model %d, step %.2f: top %.4f, bottom %.4f, direct gap %.4f eV"
                  .formatted(seed, step, errors[0], errors[1], errors[2]));
        }
      }
    }
    int searches = MESH_STEPS.length * (end - first);
    System.out.printf("%d of %d searches miss by over 1 meV%n", misses.size(), searches);
    misses.forEach(System.out::println);
    assertTrue(misses.size() <= searches / 500, misses::toString);
  }

  @ParameterizedTest
  @CsvSource({"12, 0.1", "18, 0.05"})
  void theDosOfFreeElectronsImprovesWithItsMesh(int n, double limit) {
    SpectrumOptions options =
        new SpectrumOptions(
            false,
            true,
            Optional.of(KMesh.of(Toy.FCC, new int[] {n, n, n})),
            Optional.empty(),
            OptionalDouble.empty(),
            true,
            Optional.empty(),
            Resolution.ELEMENT);
    try (Team team = Team.alone(1)) {
      Spectrum spectrum =
          new Toy(Toy.FCC, Toy.freeElectrons(Toy.FCC), 3, 6).read(options, team, 6, 6, 6);
      DensityOfStates dos = spectrum.dos().orElseThrow();
      double fermi = spectrum.fermiLevel() * HARTREE_EV;
      double[] worst = new double[2];
      for (int from = 0; from < 16; from++) {
        double exact = SpectraTest.freeStates(from + 1) - SpectraTest.freeStates(from);
        double error = Math.abs(Toy.states(dos, from - fermi, from + 1 - fermi) / exact - 1);
        worst[from / 13] = Math.max(worst[from / 13], error);
      }
      String figures =
          "the DOS on %d³ is off by %.4f below 13 eV, and %.4f above"
              .formatted(n, worst[0], worst[1]);
      System.out.println(figures);
      assertTrue(Math.max(worst[0], worst[1]) < limit, figures);
    }
  }
}
