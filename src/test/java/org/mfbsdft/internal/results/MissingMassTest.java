package org.mfbsdft.internal.results;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.mfbsdft.internal.io.output.Json;
import org.mfbsdft.internal.math.Vec3;

class MissingMassTest {
  @Test
  void aMassThatStandsAsNullIsReadBack() throws IOException {
    List<Optional<Double>> masses = List.of(Optional.empty(), Optional.of(0.3));
    Answers.Edge edge =
        new Answers.Edge(
            Vec3.ZERO,
            0,
            1,
            Optional.empty(),
            Optional.of(masses),
            Optional.empty(),
            Optional.of(Map.of("(1, 0, 0)", masses)),
            Optional.empty(),
            Optional.empty());
    assertEquals(edge, Json.MAPPER.readValue(Json.write(edge), Answers.Edge.class));
  }
}
