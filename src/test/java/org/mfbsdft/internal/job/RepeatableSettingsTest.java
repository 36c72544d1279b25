package org.mfbsdft.internal.job;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mfbsdft.Calculation;
import org.mfbsdft.Result;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.io.input.Assignment;
import org.mfbsdft.internal.io.input.InputReader;
import org.mfbsdft.internal.io.input.Key;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.io.output.Json;
import org.mfbsdft.internal.workflow.eos.Eos;

/** The settings of a result, written as TOML, are an input that repeats the run. */
class RepeatableSettingsTest {
  private static final ObjectMapper JSON = new ObjectMapper();

  /** Some values of each key, apart from those of the cell. X stands for the first element. */
  private static final List<List<String>> CHOICES =
      List.of(
          List.of("format=1"),
          List.of("title=a \"b\" \\ Å"),
          List.of("structure.primitive=true", "structure.primitive=false"),
          List.of("structure.supercell=2,1,1", "structure.supercell=[[1,1,0],[-1,1,0],[0,0,1]]"),
          List.of("structure.substitute=[[2,\"C\"]]"),
          List.of("structure.remove=[]", "structure.remove=[3]"),
          List.of("structure.add=[]", "structure.add=[[\"H\",0.8,0.75,0.75]]"),
          List.of("structure.charge=2", "structure.charge=-0.5"),
          List.of("structure.reduce_lattice=true", "structure.reduce_lattice=false"),
          List.of("structure.bulk=true"),
          List.of("structure.symmetry=false"),
          List.of("structure.tolerance=0.01"),
          List.of(
              "method.name=pbe",
              "method.name=pbesol",
              "method.name=lda",
              "method.name=exchange-only",
              "method.name=mbj",
              "method.name=mbj-delta"),
          List.of("method.spin_orbit=true"),
          List.of("method.hubbard_u.X=0"),
          List.of("method.mbj_c=1.25"),
          List.of("method.model=three-pole", "method.model=two-pole-nkf"),
          List.of("method.gamma=2.5"),
          List.of("method.empty_bands_per_atom=1.3333333333333333"),
          List.of("method.window_width=0.5"),
          List.of("kpoints.mesh=2,3,4", "kpoints.spacing=0.7", "kpoints.spacing=0.41"),
          List.of("basis.precision=fast", "basis.precision=tight"),
          List.of("basis.plane_wave_cutoff=8.123456789012345"),
          List.of("basis.density_cutoff=31"),
          List.of("basis.lmax_basis=7"),
          List.of("basis.lmax.X=7", "basis.lmax.X=9"),
          List.of("basis.lmax_potential=5"),
          List.of("basis.radius_scale=0.9"),
          List.of("basis.radii.X=0.7"),
          List.of("basis.cores.X=[]", "basis.cores.X=[\"1s\"]"),
          List.of("basis.linearisation.X.p=-3,12.5"),
          List.of("scf.smearing=0.05"),
          List.of("scf.max_iterations=7"),
          List.of("scf.tolerance=1e-7"),
          List.of("scf.mixing_step=0.3"),
          List.of("magnetism.moments=false", "magnetism.moments=1,-1", "magnetism.moments.X=1"),
          List.of("magnetism.axis=1,1,0"),
          List.of("relax.cell=true"),
          List.of("relax.shake=0.1"),
          List.of("output.projections=atom"),
          List.of("output.states=[\"vbm\",2]"),
          List.of("relax.pressure=2.5"),
          List.of("relax.max_stress=0.2"),
          List.of("relax.max_force=0.1"),
          List.of("relax.max_steps=3"),
          List.of("relax.fixed=[]", "relax.fixed=[1]"),
          List.of("output.forces=false", "output.forces=true"),
          List.of("output.stress=false"),
          List.of("output.density=false", "output.density=true"),
          List.of("output.band_edges=false"),
          List.of("output.spectra=false"),
          List.of("output.band_path=[\"G\", [\"A\", 0.25, 0, 0]]"),
          List.of("output.band_spacing=0.1"),
          List.of("output.dos_mesh=3,3,5"),
          List.of("output.unfold=false"),
          List.of("output.optics=false", "output.optics=true"),
          List.of("output.optics_mesh=5,5,5"),
          List.of("output.optics_broadening=0.25"),
          List.of("output.reduced_basis=false"));

  private static final Comparator<JsonNode> TO_ROUNDING =
      (a, b) ->
          a.isDouble() && b.isDouble()
              ? (Math.abs(a.asDouble() - b.asDouble()) <= 1e-10 * Math.abs(a.asDouble()) ? 0 : 1)
              : (a.equals(b) ? 0 : 1);

  @Provide
  Arbitrary<List<String>> overrides() {
    List<Arbitrary<String>> keys = new ArrayList<>();
    CHOICES.forEach(values -> keys.add(Arbitraries.of(values).injectNull(0.7)));
    return Combinators.combine(keys).as(all -> all.stream().filter(v -> v != null).toList());
  }

  /** N, Ca, K and Li have an R K_max of a whole number and a half. */
  @Provide
  Arbitrary<List<String>> crystals() {
    return Combinators.combine(
            Arbitraries.of("B", "Ca", "K", "Li", "Zn", "Si"),
            Arbitraries.of("N", "O", "H", "Si"),
            Arbitraries.doubles().between(1.9, 2.7).ofScale(6),
            Arbitraries.of(0.25, 0.5, 1.0 / 3))
        .as(
            (first, second, half, x) ->
                List.of(
                    first,
                    "structure.lattice=[[0,h,h],[h,0,h],[h,h,0]]".replace("h", half.toString()),
                    String.format(
                        "structure.atoms=[[\"%s\",0,0,0],[\"%s\",%3$s,%3$s,%3$s]]",
                        first, second, x)));
  }

  @Property(tries = 280, seed = "1", maxDiscardRatio = 1)
  void anyPlanComesBack(
      @ForAll("crystals") List<String> crystal, @ForAll("overrides") List<String> overrides)
      throws IOException {
    List<String> all = new ArrayList<>(crystal.subList(1, 3));
    overrides.forEach(text -> all.add(text.replace(".X", "." + crystal.getFirst())));
    Plan plan = null;
    try {
      plan = Plan.of(InputReader.of("crystal", parsed(all)));
    } catch (InputException refused) {
      Assume.that(false);
    }
    assertComesBack(plan);
  }

  @Test
  void everyKeyIsTried() {
    Set<String> tried =
        CHOICES.stream()
            .flatMap(List::stream)
            .map(text -> text.split("(\\.X.*)?=", 2)[0])
            .collect(Collectors.toSet());
    assertEquals(
        List.of(Keys.FILE, Keys.BLOCK, Keys.LATTICE, Keys.ATOMS).stream().map(Key::name).toList(),
        Keys.all().stream().map(Key::name).filter(name -> !tried.contains(name)).toList());
  }

  @Test
  void soDoAStructureFileAndTheVolumesOfAnEquationOfState() throws IOException {
    assertComesBack(
        Plan.of(
            InputReader.read(
                Path.of("inputs/nio.toml"),
                parsed(List.of("method.hubbard_u.Ni=6.2", "output.stress=true")))));
    Path cif = Path.of("src/test/resources/org/mfbsdft/internal/io/structure/zno.cif");
    assertComesBack(Plan.of(InputReader.read(cif, parsed(List.of("structure.supercell=1,1,2")))));
    for (Plan plan :
        new Eos(InputReader.read(Path.of("inputs/cao.toml"), List.of()), List.of()).plans()) {
      assertComesBack(plan);
    }
  }

  @Test
  void aRunWithUnequalSpheresGivesTheSameEnergyAgain(@TempDir Path folder) throws IOException {
    Result first =
        Calculation.of(Path.of("inputs/sic.toml"))
            .set("method.name", "pbe")
            .set("kpoints.spacing", 2)
            .set("basis.precision", "fast")
            .set("output.band_edges", false)
            .run();
    JsonNode result = JSON.readTree(first.json());
    assertTrue(result.at("/basis/lmax/Si").asInt() > result.at("/basis/lmax/C").asInt());
    Path input = Files.writeString(folder.resolve("again.toml"), toml(result.get("settings")));
    Result second = Calculation.of(input).run();
    assertEquals(first.totalEnergyHa().orElseThrow(), second.totalEnergyHa().orElseThrow(), 1e-8);
    assertEquals(first.gapEv().orElseThrow(), second.gapEv().orElseThrow(), 1e-6);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "basis.lmax={Si=8,C=6}|basis.lmax_basis=11|Remove basis.lmax to",
        "kpoints.mesh=8,8,8|kpoints.spacing=0.2|exclude each other"
      })
  void anEditThatCouldNotTakeEffectIsRefused(String one, String other, String cure) {
    List<Assignment> edit = parsed(List.of(one, other));
    String message =
        assertThrows(
                InputException.class,
                () -> Plan.of(InputReader.read(Path.of("inputs/sic.toml"), edit)))
            .getMessage();
    assertTrue(message.startsWith("--set: ") && message.contains(cure), message);
  }

  private static void assertComesBack(Plan plan) throws IOException {
    JsonNode first = JSON.readTree(Json.write(plan.setup()));
    Plan again = Plan.of(InputReader.parse(toml(first.get("settings")), "again", List.of()));
    JsonNode second = JSON.readTree(Json.write(again.setup()));
    assertTrue(first.equals(TO_ROUNDING, second), first + "\n" + second);
    assertArrayEquals(plan.problem().mesh().weights(), again.problem().mesh().weights());
    for (Key<?> key : List.of(Keys.BAND_PATH, Keys.DOS_MESH, Keys.LINEARISATION)) {
      assertEquals(
          plan.input().settings().find(key).isPresent(), second.at(pointer(key)).size() > 0);
    }
  }

  private static String pointer(Key<?> key) {
    return "/settings/" + key.name().replace('.', '/');
  }

  private static List<Assignment> parsed(List<String> texts) {
    return texts.stream().map(Assignment::parse).toList();
  }

  private static String toml(JsonNode settings) {
    return entries(settings, "\n");
  }

  /** TOML writes all but tables as JSON does. */
  private static String entries(JsonNode table, String between) {
    List<String> entries = new ArrayList<>();
    for (Map.Entry<String, JsonNode> entry : table.properties()) {
      JsonNode value = entry.getValue();
      entries.add(
          entry.getKey() + " = " + (value.isObject() ? "{" + entries(value, ", ") + "}" : value));
    }
    return String.join(between, entries);
  }
}
