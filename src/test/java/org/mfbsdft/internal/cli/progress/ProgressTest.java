package org.mfbsdft.internal.cli.progress;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mfbsdft.internal.parallel.Tally;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.scf.Step;
import org.mfbsdft.internal.scf.mesh.KPointWorkers;

/** The time left, the bar and the lines, on a clock that the test turns. */
class ProgressTest {
  private final Pace pace = new Pace(new Tally(), 4, 100, 1);

  @Test
  void anIterationGoesByTheModelAndThenByTheLastOne() {
    pace.begin("potentials", 0);
    pace.begin("bands", 10);
    assertEquals(new Pace.Moment("iteration 5", true, 30, OptionalDouble.of(70)), pace.at(30));
    assertEquals(OptionalDouble.empty(), pace.at(101).left());
    pace.finish(new Step(5, 1, 0.1, 0, OptionalDouble.empty(), 120));
    pace.begin("potentials", 120);
    assertEquals(new Pace.Moment("iteration 6", true, 20, OptionalDouble.of(100)), pace.at(140));
  }

  @Test
  void aStageOfKPointsGoesByTheirCount() {
    try (Team team = Team.alone(2)) {
      Pace counted = new Pace(team.tally(), 0, 1, 1);
      counted.finish(new Step(1, 4, 0.1, 0, OptionalDouble.empty(), 2));
      counted.begin("dos", 50);
      team.tally().foresee(40);
      assertEquals(OptionalDouble.of(19), counted.at(51).left());
      KPointWorkers.of(team, KPointWorkers.ThreadUse.APART).share(10, (_, i) -> i);
      assertEquals(new Pace.Moment("DOS", false, 3, OptionalDouble.of(9)), counted.at(53));
    }
  }

  @Test
  void aLogGetsFewPlainLines() {
    StringWriter screen = new StringWriter();
    List<String> log = new ArrayList<>();
    try (Ticker ticker = new Ticker(pace::at, new PrintWriter(screen), log::add)) {
      pace.begin("second_opinion", 0);
      IntStream.range(0, 400).forEach(ticker::tick);
    }
    assertEquals("  second opinion: 2 s, about 3.3 min left", log.getFirst());
    assertEquals("  second opinion: 5.4 min so far", log.getLast());
    assertEquals(5, log.size());
    assertEquals(log, screen.toString().lines().toList());
  }

  @Test
  void aTerminalGetsABarThatGivesWayToLinesAndLeavesNothing() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Terminal terminal = new Terminal(bytes);
    try (Ticker ticker = new Ticker(pace::at, terminal, _ -> {})) {
      pace.begin("bands", 0);
      ticker.tick(25);
      terminal.println("a line");
      ticker.tick(50);
    }
    assertEquals(
        List.of(
            "",
            "iteration 5         [=====               ] 25 s, about 75 s left",
            "a line\n",
            "iteration 5         [==========          ] 50 s, about 50 s left",
            ""),
        List.of(bytes.toString(UTF_8).replaceAll("\033\\[\\?7[lh]", "").split("\r\033\\[K", -1)));
  }

  @Test
  void theBarChangesEverySecondHoweverLongItsStage() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Pace slow = new Pace(new Tally(), 4, 1e5, 1);
    try (Ticker ticker = new Ticker(slow::at, new Terminal(bytes), _ -> {})) {
      slow.begin("bands", 0);
      IntStream.range(0, 4000).forEach(ticker::tick);
    }
    String screen = bytes.toString(UTF_8);
    assertEquals(
        4000,
        screen
            .replace('\r', '\n')
            .lines()
            .filter(line -> line.contains(" left"))
            .distinct()
            .count());
    assertTrue(screen.contains("] 9 min 7 s, about") && screen.contains("] 1 h 0 min 5 s, about"));
  }

  @Test
  void itSpeaksWhileTheCallerIsBusy() throws InterruptedException {
    CountDownLatch said = new CountDownLatch(1);
    pace.begin("masses", Ticker.now() - 2);
    try (Ticker ticker =
        new Ticker(pace::at, new PrintWriter(new StringWriter()), _ -> said.countDown())) {
      ticker.start();
      assertTrue(said.await(30, TimeUnit.SECONDS));
    }
  }
}
