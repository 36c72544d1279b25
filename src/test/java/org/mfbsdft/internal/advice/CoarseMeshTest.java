package org.mfbsdft.internal.advice;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mfbsdft.internal.io.input.Assignment;
import org.mfbsdft.internal.io.input.InputReader;
import org.mfbsdft.internal.job.Plan;

class CoarseMeshTest {
  private static final Path ONE_POINT =
      Path.of("src/test/resources/org/mfbsdft/internal/io/input/user-files/si-one-kpoint.toml");

  private static List<String> warnings(Path input, String... settings) {
    List<Assignment> assignments = Stream.of(settings).map(Assignment::parse).toList();
    return Plan.of(InputReader.read(input, assignments)).warnings().stream()
        .filter(warning -> warning.contains("too coarse"))
        .toList();
  }

  @Test
  void onePointInSiliconIsFarTooCoarseAndTheNamedMeshIsNot() {
    String warning = warnings(ONE_POINT).getFirst();
    assertTrue(warning.contains("1x1x1 is far too coarse") && warning.contains("3.8 Å"), warning);
    String cure = warning.replaceAll(".*Use (.*)\\.$", "$1").replace(" ", "");
    assertEquals(List.of(), warnings(ONE_POINT, cure));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "si|1,1,1|2,2,2|1",
        "si|1,1,1|3,3,3|0",
        "si|1,1,1|12,12,1|1",
        "si|3,3,3|1,1,1|0",
        "si|1,1,20|1,1,1|1",
        "si|1,1,20|4,4,1|0",
        "zno-mg-32|1,1,1|1,1,1|0",
        "zno-mg-72|1,1,1|1,1,1|0",
        "zno-mg-128|1,1,1|1,1,1|0"
      })
  void theThinnestDirectionDecides(String name, String supercell, String mesh, int count) {
    Path input = Path.of("inputs", name + ".toml");
    assertEquals(
        count, warnings(input, "structure.supercell=" + supercell, "kpoints.mesh=" + mesh).size());
  }

  @Test
  void longVectorsDoNotHideASmallCell() {
    String lattice = "structure.lattice=[[9,3,0],[12,3,0],[0,0,3]]";
    String atoms = "structure.atoms=[['C',0,0,0]]";
    assertEquals(1, warnings(ONE_POINT, lattice, atoms, "kpoints.mesh=1,1,4").size());
  }
}
