package org.mfbsdft.internal.guard;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.mfbsdft.internal.lapw.bands.FeatureBenchmark;
import org.mfbsdft.internal.lapw.bands.KPointBenchmark;
import org.mfbsdft.internal.lapw.potential.FieldBenchmark;
import org.mfbsdft.internal.simd.KernelBenchmark;

/**
 * Fails on a slowdown; see bin/guard. The compiler's choices and the alignment of arrays differ
 * from one loading of the classes to the next, so a limit counts as broken only if it is in every
 * one of several fresh attempts.
 */
public final class Guard {
  private static final int ATTEMPTS = 4;
  private static final double MOST_SLOWDOWN = 1.15;

  /** Even two lanes must gain this much; a kernel that is not compiled to vectors loses tenfold. */
  private static final double MOST_OF_SCALAR = 0.75;

  /**
   * Three to six times what each phase of ZnO takes, in units of the zgemm benchmark. Threads spin
   * while they wait for each other, so on a busy machine the threaded point takes up to 4.
   */
  private static final Map<String, Double> MOST_OF_ZGEMM =
      Map.ofEntries(
          Map.entry("hamiltonianSetUp", 2.5),
          Map.entry("eigenproblem", 7.0),
          Map.entry("refinement", 5.0),
          Map.entry("finalCheck", 5.0),
          Map.entry("momentIntegration", 1.0),
          Map.entry("momentsAndZheevd", 0.5),
          Map.entry("density", 0.5),
          Map.entry("fourierTransform", 0.4),
          Map.entry("threadedPoint", 4.0),
          Map.entry("blockRefinement", 2.5),
          Map.entry("reducedPoint", 1.5),
          Map.entry("kineticEnergyDensity", 2.0),
          Map.entry("spinOrbit", 1.0),
          Map.entry("coulomb", 0.7),
          Map.entry("mask", 0.3),
          Map.entry("densityFunction", 0.8),
          Map.entry("screening", 0.2),
          Map.entry("siteMatrices", 0.2),
          Map.entry("forces", 1.0));

  private final Path current;

  private record Comparison(String name, Runnable work, Runnable yardstick, double limit) {}

  private Guard(Path current) {
    this.current = current;
  }

  /**
   * Takes the folder of this build, and then that of an older one unless only ratios are wanted.
   */
  public static void main(String[] args) throws IOException, ReflectiveOperationException {
    Guard guard = new Guard(Path.of(args[0]));
    Set<String> within = new HashSet<>();
    Set<String> beyond = new TreeSet<>();
    for (int attempt = 0; attempt < ATTEMPTS && (attempt == 0 || !beyond.isEmpty()); attempt++) {
      for (Comparison comparison :
          args.length > 1 ? guard.against(Path.of(args[1])) : guard.ratios()) {
        if (!within.contains(comparison.name)) {
          double ratio = Turns.ratio(comparison.work, comparison.yardstick);
          System.out.printf(
              Locale.ROOT, "%-36s %6.3f (limit %.2f)%n", comparison.name, ratio, comparison.limit);
          (ratio <= comparison.limit ? within : beyond).add(comparison.name);
        }
      }
      beyond.removeAll(within);
    }
    beyond.forEach(name -> System.out.println("Too slow in every attempt: " + name));
    System.out.println("guard: " + within.size() + " passed, " + beyond.size() + " failed");
    System.exit(beyond.isEmpty() ? 0 : 1);
  }

  private List<Comparison> against(Path older) throws IOException, ReflectiveOperationException {
    Map<String, Runnable> before = all(new Build(older));
    List<Comparison> comparisons = new ArrayList<>();
    all(new Build(current))
        .forEach(
            (name, work) -> {
              if (before.containsKey(name) && !name.endsWith("Scalar") && !name.equals("zgemm")) {
                comparisons.add(new Comparison(name, work, before.get(name), MOST_SLOWDOWN));
              }
            });
    return comparisons;
  }

  private List<Comparison> ratios() throws IOException, ReflectiveOperationException {
    Map<String, Runnable> all = all(new Build(current));
    List<Comparison> comparisons = new ArrayList<>();
    all.forEach(
        (name, work) -> {
          if (name.endsWith("Vector")) {
            comparisons.add(
                new Comparison(
                    name + " over its twin",
                    work,
                    all.get(name.replace("Vector", "Scalar")),
                    MOST_OF_SCALAR));
          } else if (MOST_OF_ZGEMM.containsKey(name)) {
            comparisons.add(
                new Comparison(
                    name + " over zgemm", work, all.get("zgemm"), MOST_OF_ZGEMM.get(name)));
          }
        });
    return comparisons;
  }

  private static Map<String, Runnable> all(Build build) throws ReflectiveOperationException {
    Map<String, Runnable> all = new LinkedHashMap<>(build.benchmarks(KernelBenchmark.class, 32));
    all.putAll(build.benchmarks(KPointBenchmark.class, "zno"));
    if (build.has(FeatureBenchmark.class)) {
      all.putAll(build.benchmarks(FeatureBenchmark.class, "zno"));
    }
    if (build.has(FieldBenchmark.class)) {
      all.putAll(build.benchmarks(FieldBenchmark.class, "zno"));
    }
    return all;
  }
}
