package org.mfbsdft.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mfbsdft.internal.io.output.Json;

/** Seeded sequences of commands and of a user's own changes, all into one folder. */
class RandomCommandsTest {
  private static final int STEPS = 14;

  private static final List<String> USERS_NAMES =
      List.of(
          "notes.txt",
          "dos.csv",
          "report.html",
          "eos.csv",
          "relaxed.toml",
          "summary.csv",
          "compare-pbe/dos.csv",
          "volume-100/notes",
          "c.out/bands.csv",
          "earlier/mine.txt");

  private static final List<List<String>> COMMANDS =
      List.of(
          List.of("run"),
          List.of("run", NothingIsLostTest.SPECTRA),
          List.of("run", "--compare=pbe"),
          List.of("run", "--set=scf.max_iterations=1"),
          List.of("relax"),
          List.of("eos", "--set=scf.max_iterations=1"),
          List.of("batch"),
          List.of("batch", NothingIsLostTest.SPECTRA),
          List.of("report"));

  private static final List<String> OPTIONS =
      List.of(
          "--method=lda",
          "--method=lda",
          "--method=exchange-only",
          "--set=basis.radius_scale=0.95",
          "--set=no.key=1",
          "--replace");

  @TempDir Path root;

  /** The user's files, which must stay where they are. */
  private final Map<Path, String> foreign = new HashMap<>();

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void loseNoFinishedResultAndNoForeignFile(int seed) throws IOException {
    Random random = new Random(seed);
    Path out = Files.createDirectory(root.resolve("out"));
    List<Path> inputs = List.of(input("a", "1.785"), input("b", "1.8"));
    StringBuilder story = new StringBuilder();
    int kept = 0;
    for (int step = 0; step < STEPS; step++) {
      story.append(meddle(out, random));
      List<String> command = new ArrayList<>(pick(COMMANDS, random));
      String name = command.removeFirst();
      command.add(pick(OPTIONS, random));
      Set<JsonNode> before = finished(out);
      Cli run =
          name.equals("report")
              ? Cli.run(name, out)
              : NothingIsLostTest.cheap(name, pick(inputs, random), out, command.toArray());
      story.append(name + command + " gave " + run.status() + "\n");

      assertTrue(run.status() != 1, story + run.err());
      for (Map.Entry<Path, String> file : foreign.entrySet()) {
        assertEquals(file.getValue(), Files.readString(file.getKey()), story.toString());
      }
      if (!command.contains("--replace") || run.status() != 0) {
        assertTrue(finished(out).containsAll(before), story.toString());
        kept += before.size();
      }
    }
    assertTrue(kept > STEPS / 2, "too few results were at stake:\n" + story);
  }

  private Path input(String folder, String size) throws IOException {
    return Files.writeString(
        Files.createDirectory(root.resolve(folder)).resolve("c.toml"),
        NothingIsLostTest.DIAMOND.replace("1.785", size));
  }

  /** Now and then the user saves a file, also over one of ours, or takes one back. */
  private String meddle(Path out, Random random) throws IOException {
    Path file = out.resolve(pick(USERS_NAMES, random));
    if (foreign.remove(file) != null) {
      Files.delete(file);
    } else if (random.nextInt(3) == 0) {
      Files.createDirectories(file.getParent());
      foreign.put(file, "mine " + random.nextInt());
      Files.writeString(file, foreign.get(file));
    }
    return foreign.containsKey(file) ? "the user saved " + file + "\n" : "";
  }

  /** What tells apart the converged results anywhere below a folder. */
  private static Set<JsonNode> finished(Path folder) throws IOException {
    Set<JsonNode> all = new HashSet<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(own -> own.endsWith("result.json")).toList()) {
        ObjectNode result = (ObjectNode) Json.MAPPER.readTree(file.toFile());
        if (result.get("converged").asBoolean()) {
          result.withObject("/settings/scf").remove("max_iterations");
          all.add(result.retain("method", "settings", "structure", "relaxed"));
        }
      }
    }
    return all;
  }

  private static <T> T pick(List<T> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }
}
