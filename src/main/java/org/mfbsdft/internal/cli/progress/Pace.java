package org.mfbsdft.internal.cli.progress;

import java.util.Map;
import java.util.OptionalDouble;
import org.mfbsdft.internal.parallel.Tally;
import org.mfbsdft.internal.scf.Step;

/**
 * Which stage a run is in, and how long that will still take. A stage that solves k-points goes by
 * their count. An iteration, which may be one long call, goes by the last one, and the first by the
 * model of the layout. Times are seconds on any clock. Safe to share between threads.
 */
final class Pace {
  /** The phases of the timings that are stages. All others belong to an iteration. */
  private static final Map<String, String> STAGES =
      Map.ofEntries(
          Map.entry("setup", "setting up"),
          Map.entry("forces", "forces"),
          Map.entry("stress", "stress"),
          Map.entry("defect_levels", "defect levels"),
          Map.entry("states", "single states"),
          Map.entry("second_start", "second start of DFT+U"),
          Map.entry("checks", "checks"),
          Map.entry("spin_orbit", "spin-orbit coupling"),
          Map.entry("reduced_basis", "reduced basis"),
          Map.entry("dos", "DOS"),
          Map.entry("band_path", "bands"),
          Map.entry("unfolding", "unfolded bands"),
          Map.entry("optics", "optics"),
          Map.entry("band_edges", "edge search"),
          Map.entry("masses", "masses"),
          Map.entry("discontinuity", "discontinuity"),
          Map.entry("second_opinion", "second opinion"),
          Map.entry("vacuum_level", "vacuum level"));

  /** About how long a stage takes that has no count to go by, in iterations. */
  private static final Map<String, Double> ITERATIONS =
      Map.of(
          "forces", 0.5, "stress", 3.0, "checks", 0.3, "second_opinion", 2.0, "vacuum_level", 5.0);

  /**
   * The stage at one moment.
   *
   * @param left empty if it is not known, as when the stage takes longer than was expected
   */
  record Moment(String stage, boolean iterating, double spent, OptionalDouble left) {}

  private final Tally tally;
  private final int groups;
  private int finished;
  private double perIteration;
  private double perPoint;
  private String stage = "";
  private boolean iterating;
  private double stageStart;
  private double phaseStart;
  private double expected;

  /**
   * Starts with no stage.
   *
   * @param finished the iterations before a restart
   * @param predicted the time of one iteration
   * @param groups how many groups share the k-points
   */
  Pace(Tally tally, int finished, double predicted, int groups) {
    this.tally = tally;
    this.finished = finished;
    this.groups = groups;
    perIteration = predicted;
  }

  /** Hears that a phase of the timings begins. */
  synchronized void begin(String phase, double now) {
    tally.reset();
    phaseStart = now;
    iterating = !STAGES.containsKey(phase);
    String next = STAGES.getOrDefault(phase, "iteration " + (finished + 1));
    if (!next.equals(stage)) {
      stage = next;
      stageStart = now;
      expected = perIteration * (iterating ? 1 : ITERATIONS.getOrDefault(phase, 0.0));
    }
  }

  synchronized void finish(Step step) {
    finished = step.number();
    perIteration = step.seconds();
    perPoint = step.seconds() / Math.ceilDiv(step.kpoints(), groups);
  }

  synchronized Moment at(double now) {
    double spent = Math.max(0, now - stageStart);
    double inPhase = now - phaseStart;
    int done = tally.done();
    // Until the threads have each finished a point, the phase's own pace looks too slow.
    double counted =
        done > 1 ? tally.left() * inPhase / done : (done + tally.left()) * perPoint - inPhase;
    double left = Math.max(expected - spent, iterating || expected == 0 ? counted : 0);
    return new Moment(
        stage, iterating, spent, left > 0 ? OptionalDouble.of(left) : OptionalDouble.empty());
  }
}
