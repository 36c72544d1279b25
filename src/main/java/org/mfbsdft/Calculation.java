package org.mfbsdft;

import java.io.UncheckedIOException;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mfbsdft.internal.core.CalculationException;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.io.input.Assignment;
import org.mfbsdft.internal.io.input.Input;
import org.mfbsdft.internal.io.input.InputReader;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.io.output.OutputFolder;
import org.mfbsdft.internal.job.Deployment;
import org.mfbsdft.internal.job.Job;
import org.mfbsdft.internal.job.Outcome;
import org.mfbsdft.internal.job.Plan;
import org.mfbsdft.internal.job.layout.Resources;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.parallel.Threads;
import org.mfbsdft.internal.parallel.World;

/**
 * A crystal with its settings, to be solved on this JVM's threads. The setters change this object
 * and return it. Everything is checked when it runs. It makes no DOS, bands or report.
 */
public final class Calculation {
  private record Update(int iteration, double residual, double seconds) implements Progress {}

  private final Function<List<Assignment>, Input> source;
  private final List<Assignment> assignments;
  private int threads = Runtime.getRuntime().availableProcessors();
  private @Nullable Path folder;
  private Consumer<Progress> listener = _ -> {};

  private Calculation(Function<List<Assignment>, Input> source, List<Assignment> assignments) {
    this.source = source;
    this.assignments = new ArrayList<>(assignments);
  }

  /** The calculation of a TOML input, or of a structure file with every setting at its default. */
  public static Calculation of(Path input) {
    return new Calculation(overrides -> InputReader.read(input, overrides), List.of());
  }

  /** The calculation of a structure with every setting at its default. */
  public static Calculation of(Structure structure) {
    return new Calculation(all -> InputReader.of("structure", all), structure.assignments());
  }

  /**
   * Sets an input key.
   *
   * @param key a dotted name, such as "kpoints.mesh"
   * @param value a string, number or boolean, or a list, array or map of such values
   */
  public Calculation set(String key, Object value) {
    assignments.add(new Assignment(key, copy(value), "Calculation.set"));
    return this;
  }

  /** Sets the number of threads, which is that of the processors unless this is called. */
  public Calculation threads(int count) {
    threads = count;
    return this;
  }

  /** Keeps result.json and a checkpoint in a folder. Without one, no file is written. */
  public Calculation folder(Path path) {
    folder = path;
    return this;
  }

  /**
   * Sets who hears of each iteration. It is called on a thread of the calculation, which waits for
   * it. What it throws ends the run and comes out of {@link #run}.
   */
  public Calculation onProgress(Consumer<Progress> consumer) {
    listener = consumer;
    return this;
  }

  /**
   * Solves the crystal. A run that does not converge returns a result that says so.
   *
   * @throws MfbsdftException if the input is bad or the calculation fails
   */
  public Result run() {
    try {
      return Threads.withLargeStack(this::solve);
    } catch (InputException | CalculationException | UncheckedIOException e) {
      throw new MfbsdftException(e, e instanceof InputException);
    }
  }

  private Result solve() {
    Input input = source.apply(assignments);
    if (folder == null && input.settings().get(Keys.DENSITY)) {
      throw new InputException("output.density needs a folder for its files. Call folder(Path).");
    }
    Plan plan = Plan.of(input.with(input.settings().with(Keys.SPECTRA, false)));
    Resources resources = Resources.of(World.alone(), threads);
    plan.requireFit(resources);
    try (Team team = Team.alone(threads);
        OutputFolder files = folder == null ? null : OutputFolder.claim(folder)) {
      Outcome outcome =
          new Job(plan, Deployment.of(plan, resources, team), files)
              .run(s -> listener.accept(new Update(s.number(), s.residual(), s.seconds())));
      return new Result(plan, outcome);
    }
  }

  /** A deep copy, with lists for arrays and text for paths. */
  private static Object copy(Object value) {
    if (value instanceof List<?> list) {
      return list.stream().map(Calculation::copy).toList();
    } else if (value instanceof Map<?, ?> map) {
      Map<Object, Object> entries = new LinkedHashMap<>();
      map.forEach((name, entry) -> entries.put(name, copy(entry)));
      return entries;
    } else if (value.getClass().isArray()) {
      return IntStream.range(0, Array.getLength(value))
          .mapToObj(i -> copy(Array.get(value, i)))
          .toList();
    }
    return value instanceof Path ? value.toString() : value;
  }
}
