package org.mfbsdft.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mfbsdft.internal.io.output.Json;
import org.mfbsdft.internal.results.ResultFile;
import org.mfbsdft.internal.results.Table;

/** Runs that leave the method, the coupling, the spin and the mesh to the program. */
class AutoCommandTest {
  private static final String NO_SPECTRA = "--set=output.spectra=false";
  private static final String FAST = "--set=basis.precision=fast";

  @TempDir Path folder;

  /** The measured gap is 1.52 eV, and the split-off energy 0.341 eV. */
  @Test
  void galliumArsenideGoesToMbjDeltaAndStaysThere() throws IOException {
    Path input = fcc(2.8265, "Ga", "As", 0.25);
    run(input, NO_SPECTRA).says("mbj-delta takes over").says("mbj-delta, since");
    JsonNode result = result();
    assertEquals("mbj-delta", result.get("method").asText());
    assertEquals(1.52, result.get("gap_eV").asDouble(), 0.3);
    assertEquals(result.get("gap_eV"), result.requiredAt("/choice/gaps_eV/mbj-delta"));
    assertTrue(result.requiredAt("/choice/gaps_eV/mfbsdft").asDouble() < 0.1);
    assertTrue(
        result.at("/gap_range_eV/0").asDouble() < 1.52
            && result.at("/gap_range_eV/1").asDouble() > 1.52);
    assertEquals("[]", result.get("warnings").toString());

    Cli again = run(input, NO_SPECTRA).says("after 1 iteration").says("mbj-delta, since");
    assertFalse(again.err().contains("takes over"), again.err());
    assertEquals(result.at("/choice/gaps_eV/mfbsdft"), result().at("/choice/gaps_eV/mfbsdft"));
    assertFalse(Files.exists(folder.resolve("out/earlier")));

    Files.writeString(folder.resolve("out/choice.json"), "{\"format\": 1, \"fingerprint\": [");
    run(input, NO_SPECTRA).says("takes over").says("earlier results have moved");
  }

  /** The measured gap is 0.19 eV; without the coupling it comes out at 1.4. */
  @Test
  void leadTellurideGetsTheCoupling() throws IOException {
    run(fcc(3.231, "Pb", "Te", 0.5), NO_SPECTRA).says("with spin-orbit coupling");
    assertEquals(0.19, result().get("gap_eV").asDouble(), 0.35);
  }

  @Test
  void heliumGetsAGapFromAnotherMethodOrThatMethodsName() throws IOException {
    Path input = input(2.1, "[\"He\", 0, 0, 0]");
    run(input, NO_SPECTRA).says("MFbSDFT gives no gap");
    assertTrue(result().get("gap_eV").asDouble() > 20);
    assertTrue(result().get("gap_range_eV").isNull());
    assertEquals(
        Optional.empty(),
        ResultFile.read(folder.resolve("out/result.json"))
            .choices()
            .choice()
            .orElseThrow()
            .gaps()
            .get("mfbsdft"));
    run(input, NO_SPECTRA).says("after 1 iteration");
    run(input, NO_SPECTRA, "--method=mfbsdft").says("Use --method mbj-delta");
    assertFalse(result().has("choice"));
  }

  @Test
  void aKeptMfbsdftHasTheNumbersOfANamedOneAndSaysWhyEverywhere() throws IOException {
    Path input = fcc(2.715, "Si", "Si", 0.25);
    String mesh = "--set=kpoints.mesh=4,4,4";
    Cli.run("batch", input, "--out", folder.resolve("batch"), FAST, mesh)
        .expect(0)
        .says("input.toml: converged, gap 1.");
    Table summary = new Table(folder.resolve("batch/summary.csv"));
    assertEquals("Fd-3m", summary.text(0, "space_group"));
    assertEquals(2 * Math.pow(2.715, 3), summary.number(0, "volume_A3"), 1e-6);
    Path own = folder.resolve("batch/input.out");
    JsonNode kept = Json.MAPPER.readTree(own.resolve("result.json").toFile());
    String reason = kept.requiredAt("/choice/reason").asText();
    assertTrue(reason.startsWith("MFbSDFT, since mbj-delta agrees with it"), reason);
    for (String file : List.of("summary.csv", "summary.html", "input.out/report.html")) {
      assertTrue(Files.readString(folder.resolve("batch").resolve(file)).contains(reason), file);
    }
    run(input, FAST, mesh, "--method=mfbsdft");
    assertEquals(result().get("gap_eV").asDouble(), kept.get("gap_eV").asDouble(), 1e-3);
    assertEquals(-1, Files.mismatch(own.resolve("dos.csv"), folder.resolve("out/dos.csv")));
  }

  @Test
  void aSupercellTakesTheChoiceOfItsHostAndCanBeComparedWithTheOther() throws IOException {
    Path input = fcc(2.829, "Ge", "Ge", 0.25);
    Cli.quick(
            "run",
            input,
            folder.resolve("out"),
            "--set=structure.supercell=2,1,1",
            "--compare=mfbsdft,mbj-delta")
        .expect(0)
        .says("mbj-delta, since in the primitive cell")
        .says("MFbSDFT's gap");
    assertEquals(4, result().requiredAt("/structure/atoms").asInt());
    assertTrue(Files.exists(folder.resolve("out/compare-mfbsdft/result.json")));
    assertFalse(Files.exists(folder.resolve("out/compare-mbj-delta")));
  }

  /** NiO is an antiferromagnet of type II, with a gap of 4.3 eV. */
  @Test
  void nickelOxideFindsItsOrderAndItsSettingsRepeatIt() throws IOException {
    Path input = fcc(2.085, "Ni", "O", 0.5);
    run(
            input,
            NO_SPECTRA,
            "--set=structure.primitive=true",
            "--set=kpoints.mesh=4,4,4",
            "--set=output.band_edges=false")
        .says("antiferromagnet with q")
        .says("mBJ, since the solid is a magnetic insulator");
    JsonNode result = result();
    assertEquals(4.3, result.get("gap_eV").asDouble(), 0.3);
    assertEquals(166, result.requiredAt("/structure/space_group_number").asInt());
    assertEquals(0, result.get("total_moment_muB").asDouble(), 0.01);
    assertEquals(4, result.get("magnetic_orders").size());
    assertEquals(4, result.requiredAt("/settings/magnetism/moments").size());
    assertEquals(4, result.requiredAt("/settings/structure/atoms").size());
  }

  @Test
  void ironIsAFerromagnetInPbeAndAFixedCellSaysWhatWasTried() throws IOException {
    Path iron = Path.of("inputs/fe.toml");
    run(
            iron,
            NO_SPECTRA,
            FAST,
            "--method=auto",
            "--set=magnetism.moments=auto",
            "--set=kpoints.mesh=10,10,10")
        .says("PBE, since the solid is a magnetic metal")
        .says("Only the ferromagnet was tried");
    assertEquals(2.2, result().get("total_moment_muB").asDouble(), 0.15);
  }

  @Test
  void momentsThatDieOutGiveWayToMfbsdft() throws IOException {
    run(
            fcc(2.715, "Si", "Si", 0.25),
            NO_SPECTRA,
            FAST,
            "--set=kpoints.mesh=4,4,4",
            "--set=magnetism.moments=true")
        .says("died out");
    assertEquals("mfbsdft", result().get("method").asText());
    assertFalse(result().has("total_moment_muB"));
  }

  /** mBJ's c is a mean over the cell, so it cannot overrule MFbSDFT there. */
  @Test
  void aPorousCrystalKeepsMfbsdftUnconfirmed() throws IOException {
    run(
            input(3, "[\"He\", 0, 0, 0]"),
            "--set=structure.bulk=true",
            NO_SPECTRA,
            FAST,
            "--set=kpoints.mesh=1,1,1",
            "--set=output.band_edges=false")
        .says("MFbSDFT, though unconfirmed");
    assertTrue(result().get("gap_range_eV").isNull());
  }

  @Test
  void aSimpleMetalHasNoWarning() throws IOException {
    run(input(2.02, "[\"Al\", 0, 0, 0]"), NO_SPECTRA).says("MFbSDFT, since the solid is a metal");
    assertEquals("[]", result().get("warnings").toString());
  }

  /** Graphite's bands overlap around K, which a mesh meets only if 3 divides it. */
  @Test
  void aMetalBetweenTheMeshPointsIsRefinedUnlessTheMeshIsGiven() throws IOException {
    Path graphite =
        Files.writeString(
            folder.resolve("input.toml"),
            """
            structure.lattice = [[2.46, 0, 0], [-1.23, 2.1304225, 0], [0, 0, 3.6]]
            structure.atoms = [["C", 0, 0, 0], ["C", 0.3333333, 0.6666667, 0]]
            method.name = "lda"
            """);
    run(graphite, NO_SPECTRA, FAST).says("the mesh is refined");
    assertEquals(0, result().get("mesh_gap_eV").asDouble());
    assertFalse(result().get("warnings").toString().contains("mesh"));
    run(graphite, NO_SPECTRA, FAST, "--set=kpoints.mesh=5,5,3").says("Use a denser mesh");
  }

  /** In LDA, the Dirac equation splits the free atom's 6p by 1.506 eV and its 5p by 22.6 eV. */
  @Test
  void aLeadAtomHasTheSplittingsOfTheDiracEquation() throws IOException {
    run(
        input(6, "[\"Pb\", 0, 0, 0]"),
        NO_SPECTRA,
        "--method=lda",
        "--set=kpoints.mesh=1,1,1",
        "--set=output.band_edges=false");
    JsonNode levels = result().get("gamma_levels_eV");
    assertEquals(22.6, levels.get(2).asDouble() - levels.get(0).asDouble(), 0.03 * 22.6);
    assertEquals(1.506, result().get("gap_eV").asDouble(), 0.03 * 1.506);
  }

  /** Photoemission has Ga 3d at 19 eV below the valence top, and As 4s at 13. */
  @Test
  void mfbsdftPutsGalliumsSemicoreBelowTheValenceBand() throws IOException {
    Cli.quick(
            "run",
            fcc(2.8265, "Ga", "As", 0.25),
            folder.resolve("out"),
            "--method=mfbsdft",
            "--set=kpoints.mesh=4,4,4")
        .expect(0);
    JsonNode levels = result().get("gamma_levels_eV");
    assertEquals(-19, levels.get(19).asDouble(), 4);
    assertEquals(-13, levels.get(20).asDouble(), 1.5);
  }

  private Cli run(Path input, String... options) {
    return Cli.run(
            Stream.concat(
                    Stream.of("run", input, "--out", folder.resolve("out")), Stream.of(options))
                .toArray())
        .expect(0);
  }

  private JsonNode result() throws IOException {
    return Json.MAPPER.readTree(folder.resolve("out/result.json").toFile());
  }

  private Path fcc(double half, String first, String second, double x) throws IOException {
    return input(
        half, String.format("[\"%s\", 0, 0, 0], [\"%s\", %3$s, %3$s, %3$s]", first, second, x));
  }

  private Path input(double half, String atoms) throws IOException {
    return Files.writeString(
        folder.resolve("input.toml"),
        String.format(
            "[structure]\nlattice = [[0, %1$s, %1$s], [%1$s, 0, %1$s], [%1$s, %1$s, 0]]\natoms = [%2$s]\n",
            half, atoms));
  }
}
