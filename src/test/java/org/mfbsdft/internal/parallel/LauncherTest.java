package org.mfbsdft.internal.parallel;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LauncherTest {
  @ParameterizedTest
  @CsvSource({
    "HOME=/home, none",
    "SLURM_PROCID=0 SLURM_NTASKS=64, none",
    "SLURM_PROCID=0 SLURM_STEP_NUM_TASKS=1 PMIX_RANK=0, none",
    "PMI_RANK=1 PMI_SIZE=2 MFBSDFT_MPI=none, none",
    "SLURM_PROCID=5 SLURM_STEP_NUM_TASKS=8 SLURM_LOCALID=0 PMIX_RANK=5, SLURM 5/8 true",
    "SLURM_PROCID=5 SLURM_STEP_NUM_TASKS=8 SLURM_LOCALID=1 PMI_RANK=5 PMI_SIZE=8, PMI 5/8 false",
    "SLURM_PROCID=0 SLURM_STEP_NUM_TASKS=1 SLURM_LOCALID=0 OMPI_COMM_WORLD_RANK=3"
        + " OMPI_COMM_WORLD_SIZE=4 OMPI_COMM_WORLD_LOCAL_RANK=1, OPEN_MPI 3/4 false",
    "PMIX_RANK=0, PMIX 0/-1 true"
  })
  void knowsLaunchersByTheirVariables(String variables, String expected) {
    String found =
        Launcher.detect(environment(variables))
            .map(l -> l.kind() + " " + l.rank() + "/" + l.size().orElse(-1) + " " + l.firstOnNode())
            .orElse("none");
    assertEquals(expected, found);
  }

  @Test
  void aNamedLibraryIsTheOnlyOneTried() {
    Map<String, String> variables = environment("PMI_RANK=1 PMI_SIZE=2 MFBSDFT_MPI=/opt/libmpi.so");
    assertEquals(
        List.of("/opt/libmpi.so"), Launcher.detect(variables).orElseThrow().libraries(variables));
  }

  private static Map<String, String> environment(String variables) {
    return Arrays.stream(variables.split(" "))
        .map(pair -> pair.split("=", 2))
        .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
  }
}
