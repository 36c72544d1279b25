package org.mfbsdft.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.parallel.World;

class GasCommandTest {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  private void gas(String arguments) {
    World world = World.alone(("gas " + arguments).split(" ", -1));
    assertEquals(0, Main.execute(world, new PrintWriter(out), new PrintWriter(err)));
  }

  private JsonNode json(String arguments) throws IOException {
    gas(arguments + " --json");
    return new ObjectMapper().readTree(out.toString());
  }

  @Test
  void jsonHasOneObjectForEachDensity() throws IOException {
    JsonNode list = json("--model four-pole --rs 1,3 --k 0.5,1.1");
    assertEquals(2, list.size());
    assertEquals(3, list.at("/1/rs").asDouble());
    assertEquals(4, list.at("/1/poles").size());
    assertEquals(0.7219, list.at("/1/poles/1/weight").asDouble(), 1e-12);
    assertEquals(1.705942, list.at("/1/poles/3/energy").asDouble(), 1e-5);
    assertEquals(1.086165, list.at("/1/M7plus").asDouble(), 1e-5);
    assertEquals(2.16446, list.at("/1/minusP0_over_D").asDouble(), 1e-4);
    assertEquals(0.1372212, list.at("/1/momentum_distribution/n/1").asDouble(), 1e-6);
    assertEquals("", err.toString());
  }

  @Test
  void jsonLeavesOutWhatAModelLacks() throws IOException {
    JsonNode state = json("--model vzn --rs 2").get(0);
    assertEquals(0.2449974, state.get("M2plus").asDouble(), 1e-6);
    assertFalse(state.has("poles") || state.has("M3plus") || state.has("minusP0_over_D"));
  }

  @Test
  void aStretchedFitIsComputedWithAWarning() throws IOException {
    JsonNode state = json("--model three-pole --rs 20").get(0);
    assertEquals(-0.04972301, state.at("/poles/0/energy").asDouble(), 1e-6);
    assertTrue(state.at("/warnings/0").asText().contains("0.17 to 12"));
    assertTrue(err.toString().contains("0.17 to 12"));
  }

  @Test
  void theTableShowsPolesAndMoments() {
    gas("--rs 3");
    assertTrue(out.toString().contains("-0.092705687"), out.toString());
    assertTrue(out.toString().matches("(?s).*M2plus +0.022309447 .*"), out.toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--rs 0 | positive",
        "--rs -1 | positive",
        "--rs NaN | positive",
        "--rs Infinity | positive",
        "--rs 1e999 | positive",
        "--rs 3d | positive",
        "--rs 1,,2 | positive",
        "--rs 1 --k -1 | from 0",
        "--rs 1 --model 80-pole | N odd",
        "--rs 1 --model 3-pole | three-pole",
        "--rs 1 --model 2003-pole | 2001",
        "--rs 1 --model 99999999999999999999-pole | 2001",
        "--rs 1 --model gw | continuum",
        "--rs 1,500 --model continuum | 0.17 to 12"
      })
  void badInputNamesWhatIsAllowedAndPrintsNoResult(String arguments, String allowed) {
    String message =
        String.valueOf(assertThrows(InputException.class, () -> gas(arguments)).getMessage());
    assertTrue(message.contains(allowed), message);
    assertEquals("", out.toString());
  }
}
