package org.mfbsdft.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mfbsdft.internal.io.output.Csv;
import org.mfbsdft.internal.parallel.Spawned;
import org.mfbsdft.internal.parallel.Start;

class BatchCommandTest {
  private static final String DIAMOND = "inputs/c.toml";

  @TempDir Path root;

  @Test
  void keepsInputsApartGoesOnAfterAFailureAndSkipsWhatIsFinished() throws IOException {
    Path out = root.resolve("out");
    Path twin = root.resolve("c.toml");
    Files.writeString(twin, Files.readString(Path.of(DIAMOND)) + "\n[scf]\nmax_iterations = 1\n");
    String[] others = {"=a,\"b\".cif", twin.toString()};

    Cli.quick("batch", DIAMOND, out, others)
        .expect(1)
        .says("1 converged, 1 bad input, 1 not converged");
    List<String> rows = Files.readAllLines(out.resolve("summary.csv"));
    Object gap = Cli.value(out.resolve("c.out/result.json"), "gap_eV");
    assertEquals(4, rows.size());
    assertTrue(
        rows.get(1).startsWith(DIAMOND + ",c.out,converged,C,mfbsdft,true," + gap), rows.get(1));
    assertTrue(rows.get(2).startsWith("\"'=a,\"\"b\"\".cif\",,bad input,"), rows.get(2));
    assertTrue(rows.get(2).contains("does not exist"), rows.get(2));
    assertTrue(rows.get(3).contains(",c-2.out,not converged,C,mfbsdft,false,,"), rows.get(3));
    String page = Files.readString(out.resolve("summary.html"));
    assertTrue(page.contains("1 converged, 1 bad input, 1 not converged"), page);
    assertTrue(page.contains("<th>=a,&quot;b&quot;.cif</th>"), page);

    Cli again = Cli.quick("batch", DIAMOND, out).expect(0).says("Skipped");
    assertFalse(again.err().contains("iteration"), again.err());
    assertEquals(rows.subList(0, 2), Files.readAllLines(out.resolve("summary.csv")));
    Cli.quick("batch", DIAMOND, out, "--method=lda", "--set=scf.max_iterations=1").expect(3);
    Cli.quick("batch", "missing.cif", out).expect(2);
  }

  @Test
  void allRanksGoOnAfterOneOfThemFails() throws Exception {
    // Only rank 0 meets this file, where it wants the first input's folder.
    Files.createFile(root.resolve("c.out"));
    String[] arguments =
        Cli.quickArguments(
            "batch",
            DIAMOND,
            root,
            DIAMOND,
            "--threads=1",
            "--ranks-per-input=2",
            Densities.OPTION);
    try (Spawned job = new Spawned(Start.OPEN_MPI.program(2, arguments))) {
      assertTrue(job.expect(1).contains("1 converged, 1 bad input"), job.out());
    }
    assertEquals(2L, Cli.value(root.resolve("c-2.out/result.json"), "ranks"));
    Densities.expect(root.resolve("c-2.out"), 12, 0, 48);
  }

  @Test
  void ranksThatOneInputCannotUseTakeAnother() throws Exception {
    String[] others = {
      "missing.cif",
      DIAMOND,
      "--threads=1",
      "--set=kpoints.mesh=1,1,1",
      "--set=scf.max_iterations=1"
    };
    String[] arguments = Cli.quickArguments("batch", DIAMOND, root, others);
    try (Spawned job = new Spawned(Start.MPICH.program(2, arguments))) {
      assertTrue(job.expect(1).contains("1 bad input, 2 not converged"), job.out());
      assertEquals(4, job.out().lines().count(), job.out());
      assertTrue(job.err().contains("2 groups of 1 rank take 2 inputs"), job.err());
    }
    assertEquals(1L, Cli.value(root.resolve("c-2.out/result.json"), "ranks"));
    List<String> rows = Files.readAllLines(root.resolve("summary.csv"));
    assertTrue(rows.get(3).startsWith(DIAMOND + ",c-2.out,not converged,"), rows.get(3));
    assertEquals(
        Set.of(
            ".lock",
            ".mfbsdft.json",
            ".inputs.json",
            "c.out",
            "c-2.out",
            "summary.csv",
            "summary.html"),
        Set.of(root.toFile().list()));
  }

  @Test
  void aGroupThatCannotBeFormedIsRefused() {
    Cli.quick("batch", DIAMOND, root, "--ranks-per-input=2")
        .expect(2)
        .says("--ranks-per-input")
        .says("[1]");
  }

  @Test
  void textStaysTextInACell() {
    assertEquals(
        "-1.5,,'-1,' @x,<script>,\"a\nb\"\n",
        Csv.row(Arrays.asList(-1.5, null, "-1", " @x", "<script>", "a\nb")));
  }
}
