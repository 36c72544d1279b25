package org.mfbsdft.internal.results;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.ALWAYS;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * How the SCF cycle went, and what the run took.
 *
 * @param iterations those of this run
 * @param history also those before a restart
 * @param work by phase, then rank
 */
public record Course(
    boolean converged,
    int iterations,
    List<String> warnings,
    @JsonInclude(ALWAYS) Optional<Double> residual,
    List<Pass> history,
    @JsonProperty("timings_s") Map<String, Double> timings,
    Optional<Map<String, List<Effort>>> work,
    int ranks,
    int threads,
    Optional<Parallel> parallel,
    @JsonProperty("peak_memory_GB") @JsonInclude(ALWAYS) Optional<Double> peakMemory) {
  /** The phase of the timings that holds all others. */
  public static final String TOTAL = "total";

  /** That of the calculations which chose the method, the magnetic order and the mesh. */
  public static final String CHOICE = "choice";

  /**
   * One iteration.
   *
   * @param cpuSeconds those of all ranks, as an {@link Effort} has them; none before a restart
   */
  public record Pass(
      int iteration,
      int kpoints,
      @JsonInclude(ALWAYS) Optional<Double> residual,
      double seconds,
      @JsonProperty("cpu_s") Optional<Double> cpuSeconds) {}

  /** What one rank did in one phase. */
  public record Effort(
      @JsonProperty("cpu_s") double cpuSeconds,
      double gflop,
      @JsonProperty("sent_MB") double sentMegabytes) {}

  public record Parallel(
      int groups, int ranksPerKpoint, String eigensolver, Optional<String> blasKernel) {}

  /** The wall time from the plan to the spectrum. */
  public double seconds() {
    return timings.getOrDefault(TOTAL, 0.0);
  }

  /** The same with one more warning, which comes first. */
  Course warned(String warning) {
    List<String> all = Stream.concat(Stream.of(warning), warnings.stream()).toList();
    return new Course(
        converged,
        iterations,
        all,
        residual,
        history,
        timings,
        work,
        ranks,
        threads,
        parallel,
        peakMemory);
  }
}
