package org.mfbsdft.internal.cli.progress;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.OptionalDouble;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import org.mfbsdft.internal.core.CalculationException;
import org.mfbsdft.internal.io.output.Text;

/**
 * Shows a run's stage from a thread of its own, so that no long call is silent: as a bar on a
 * terminal, and elsewhere in lines that become rarer as the stage goes on.
 */
final class Ticker implements AutoCloseable {
  private static final long TICK_MS = 500;
  private static final int BAR = 20;

  /** A stage gets its first line after so many seconds. */
  private static final double FIRST_LINE = 2;

  /** The least time between lines, and before that of an iteration, which ends with its own. */
  private static final double LEAST_PAUSE = 10;

  private static final double LONGEST_PAUSE = 600;

  private final DoubleFunction<Pace.Moment> pace;
  private final PrintWriter screen;
  private final Consumer<String> log;
  private final ScheduledExecutorService clock =
      Executors.newSingleThreadScheduledExecutor(
          Thread.ofPlatform().daemon().name("progress").factory());
  private String stage = "";
  private double nextLine;
  private boolean closed;

  /** Takes the stage at a time of {@link #now}, and where the lines are kept besides the screen. */
  Ticker(DoubleFunction<Pace.Moment> pace, PrintWriter screen, Consumer<String> log) {
    this.pace = pace;
    this.screen = screen;
    this.log = log;
  }

  /** Does work that has no measure and is no part of the log, with a bar if there is a terminal. */
  static <T> T during(String stage, PrintWriter screen, Supplier<T> work) {
    if (!(screen instanceof Terminal)) {
      return work.get();
    }
    double start = now();
    DoubleFunction<Pace.Moment> pace =
        now -> new Pace.Moment(stage, false, now - start, OptionalDouble.empty());
    try (Ticker ticker = new Ticker(pace, screen, _ -> {})) {
      ticker.start();
      return work.get();
    }
  }

  static double now() {
    return System.nanoTime() * 1e-9;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // It ends with the clock.
  void start() {
    clock.scheduleWithFixedDelay(() -> tick(now()), TICK_MS, TICK_MS, TimeUnit.MILLISECONDS);
  }

  synchronized void tick(double now) {
    Pace.Moment moment = pace.apply(now);
    if (closed || moment.stage().isEmpty()) {
      return;
    }
    if (!moment.stage().equals(stage)) {
      stage = moment.stage();
      nextLine = moment.iterating() ? LEAST_PAUSE : FIRST_LINE;
    }
    if (screen instanceof Terminal terminal) {
      String times = toTheSecond(moment.spent()) + left(moment);
      terminal.draw(String.format("%-19s [%s] %s", stage, bar(moment), times));
    }
    if (moment.spent() >= nextLine) {
      nextLine = moment.spent() + Math.clamp(2 * moment.spent(), LEAST_PAUSE, LONGEST_PAUSE);
      say("  " + stage + ": " + rough(moment.spent()) + left(moment));
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    clock.shutdownNow();
    if (screen instanceof Terminal terminal) {
      terminal.erase();
    }
  }

  private void say(String line) {
    if (!(screen instanceof Terminal)) {
      screen.println(line);
      screen.flush();
    }
    try {
      log.accept(line);
    } catch (CalculationException e) {
      // The run meets the same fault with its own next line, and reports it.
    }
  }

  /** With no time left to show, a mark that wanders. */
  private static String bar(Pace.Moment moment) {
    if (moment.left().isEmpty()) {
      int mark = (int) (2 * moment.spent()) % BAR;
      return " ".repeat(mark) + "=" + " ".repeat(BAR - 1 - mark);
    }
    int full = (int) (BAR * moment.spent() / (moment.spent() + moment.left().getAsDouble()));
    return "=".repeat(full) + " ".repeat(BAR - full);
  }

  private static String left(Pace.Moment moment) {
    return moment.left().isEmpty()
        ? " so far"
        : ", about " + rough(Math.ceil(moment.left().getAsDouble())) + " left";
  }

  /** In a long stage, the seconds are all that shows the bar to be alive. */
  private static String toTheSecond(double seconds) {
    Duration time = Duration.ofSeconds((long) seconds);
    return (time.toHours() > 0 ? time.toHours() + " h " : "")
        + (time.toMinutes() > 0 ? time.toMinutesPart() + " min " : "")
        + time.toSecondsPart()
        + " s";
  }

  private static String rough(double seconds) {
    return Text.duration(Math.floor(seconds)).replace(".0 s", " s");
  }
}
