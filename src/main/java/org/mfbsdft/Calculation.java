package org.mfbsdft;

import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.io.folder.Destination;
import org.mfbsdft.internal.io.input.Assignment;
import org.mfbsdft.internal.io.input.Input;
import org.mfbsdft.internal.io.input.InputReader;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.job.Ending;
import org.mfbsdft.internal.job.Job;
import org.mfbsdft.internal.job.Plan;
import org.mfbsdft.internal.job.layout.Resources;
import org.mfbsdft.internal.parallel.World;
import org.mfbsdft.internal.scf.Step;
import org.mfbsdft.internal.workflow.Observer;
import org.mfbsdft.internal.workflow.Runner;
import org.mfbsdft.internal.workflow.SingleRun;
import org.mfbsdft.internal.workflow.eos.Eos;
import org.mfbsdft.internal.workflow.relax.Relax;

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
  private boolean replace;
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

  /** Keeps the results, a log and a checkpoint in a folder. Without one, no file is written. */
  public Calculation folder(Path path) {
    folder = path;
    return this;
  }

  /** Whether the results of another calculation in the folder are deleted, and not moved. */
  public Calculation replace(boolean deletes) {
    replace = deletes;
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
    return new Result(single(List.of(), false).main());
  }

  /**
   * Solves the crystal, and again in other methods, such as "pbe". The results are in that order.
   */
  public List<Result> compare(String... methods) {
    SingleRun.End end = single(List.of(methods), false);
    return Stream.concat(Stream.of(end.main()), end.compared().stream()).map(Result::new).toList();
  }

  /** MFbSDFT's results by the empty bands per atom in its window, from 1 to 4. */
  public SortedMap<Integer, Result> windowScan() {
    SortedMap<Integer, Result> results = new TreeMap<>();
    single(List.of(), true).windows().forEach((bands, own) -> results.put(bands, new Result(own)));
    return Collections.unmodifiableSortedMap(results);
  }

  /** Relaxes the atoms, and with relax.cell the lattice, in PBE unless the method has an energy. */
  public Relaxation relax() {
    return perform(
        (runner, to) ->
            new Relaxation(
                new Relax(source, assignments, Optional.empty()).run(runner, to, _ -> {})));
  }

  /** Fits the energies of seven volumes, in PBE unless a method is given. */
  public EquationOfState equationOfState() {
    return perform(
        (runner, to) ->
            new EquationOfState(new Eos(source.apply(assignments), assignments).run(runner, to)));
  }

  private SingleRun.End single(List<String> compared, boolean scan) {
    return perform(
        (runner, to) -> {
          Input input = source.apply(assignments);
          if (folder == null && input.settings().get(Keys.DENSITY)) {
            throw new InputException(
                "output.density needs a folder for its files. Call folder(Path).");
          }
          Plan plan = Plan.of(input.with(input.settings().with(Keys.SPECTRA, false)));
          return new SingleRun(plan, compared, scan).run(runner, to, _ -> {});
        });
  }

  private <T> T perform(BiFunction<Runner, Destination, T> workflow) {
    return MfbsdftException.from(
        () -> {
          World world = World.alone();
          try (Runner runner =
              new Runner(world.communicator(), Resources.of(world, threads), observer(listener))) {
            return workflow.apply(
                runner, folder == null ? Destination.NONE : Destination.of(folder, replace));
          }
        });
  }

  private static Observer observer(Consumer<Progress> listener) {
    return new Observer() {
      @Override
      public Ending run(Job job, Consumer<String> log, Consumer<Step> steps) {
        return job.run(
            steps.andThen(s -> listener.accept(new Update(s.number(), s.residual(), s.seconds()))));
      }
    };
  }

  /** A deep copy, with lists for arrays, text for paths, and the numbers that TOML has. */
  static Object copy(Object value) {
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
    } else if (value instanceof Number number
        && !(value instanceof Integer || value instanceof Long)) {
      return number.doubleValue();
    }
    return value instanceof Path ? value.toString() : value;
  }
}
