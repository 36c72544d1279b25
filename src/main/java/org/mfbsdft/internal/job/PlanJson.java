package org.mfbsdft.internal.job;

import static org.mfbsdft.internal.core.Units.BOHR_ANGSTROM;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mfbsdft.internal.core.Shell;
import org.mfbsdft.internal.crystal.Atom;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.Formula;
import org.mfbsdft.internal.crystal.KMesh;
import org.mfbsdft.internal.crystal.Neighbours;
import org.mfbsdft.internal.crystal.SpaceGroup;
import org.mfbsdft.internal.crystal.Symmetry;
import org.mfbsdft.internal.job.layout.Layout;
import org.mfbsdft.internal.job.layout.Layouts;
import org.mfbsdft.internal.job.layout.MemoryModel;
import org.mfbsdft.internal.job.layout.Resources;
import org.mfbsdft.internal.lapw.plan.BasisPlan;
import org.mfbsdft.internal.math.Vec3;

/** The parts of the JSON files that are known before a run. */
public final class PlanJson {
  /** The version of the layout of result.json, eos.json and inspect's JSON. */
  private static final int FORMAT = 1;

  private PlanJson() {}

  /** What {@code inspect --json} prints. */
  public static Map<String, @Nullable Object> inspection(Plan plan, Resources resources) {
    Map<String, @Nullable Object> json = head(plan);
    json.put("warnings", plan.warnings());
    json.putAll(problem(plan));
    Layouts.Choice choice = plan.layout(resources);
    MemoryModel.Memory memory = choice.memory();
    json.put("ranks", resources.ranks());
    json.put("threads", resources.threads());
    Map<String, Object> parallel = parallel(choice.layout());
    parallel.put("idle_cores", choice.layout().idleCores(plan.problem().entries()));
    parallel.put("expected_efficiency", choice.efficiency());
    parallel.put("iteration_s", choice.iteration().seconds());
    parallel.put("iteration_sent_MB", choice.iteration().bytes() / 1e6);
    parallel.put("iteration_messages", Math.round(choice.iteration().messages()));
    json.put("parallel", parallel);
    json.put("memory_per_rank_GB", memory.total() / 1e9);
    json.put("heap_per_rank_GB", memory.heapBytes() / 1e9);
    json.put("fits_in_memory", plan.misfit(resources).isEmpty());
    return json;
  }

  static Map<String, Object> parallel(Layout layout) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("groups", layout.groups());
    json.put("ranks_per_kpoint", layout.ranksPerKpoint());
    return json;
  }

  /** The keys that every file starts with. */
  static Map<String, @Nullable Object> head(Plan plan) {
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    json.put("format", FORMAT);
    json.put("version", Version.current());
    json.put("method", plan.method());
    return json;
  }

  /** The structure, the k-points, the basis and the settings. */
  static Map<String, Object> problem(Plan plan) {
    Map<String, Object> json = new LinkedHashMap<>();
    Map<String, Object> structure = structure(plan.problem().symmetry());
    if (plan.problem().polarised()) {
      structure.put("starting_moments_muB", plan.crystal().moments());
    }
    json.put("structure", structure);
    json.put("kpoints", kpoints(plan.problem().mesh()));
    json.put("basis", basis(plan.problem().basis()));
    json.put("settings", bySection(RepeatableSettings.of(plan)));
    return json;
  }

  /** The rows in Å, as the input has them. */
  static List<List<Double>> lattice(Crystal crystal) {
    return IntStream.range(0, 3)
        .mapToObj(i -> rounded(crystal.lattice().vectors().row(i).times(BOHR_ANGSTROM)))
        .toList();
  }

  /** Rows of a symbol and three fractional coordinates, as the input has them. */
  static List<List<Object>> atoms(Crystal crystal) {
    List<List<Object>> rows = new ArrayList<>();
    for (Atom atom : crystal.atoms()) {
      List<Object> row = new ArrayList<>(rounded(atom.position()));
      row.addFirst(atom.element().symbol());
      rows.add(row);
    }
    return rows;
  }

  private static Map<String, Object> structure(Symmetry symmetry) {
    Crystal crystal = symmetry.crystal();
    SpaceGroup group = SpaceGroup.of(symmetry);
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("formula", Formula.reduced(crystal));
    json.put("atoms", crystal.atoms().size());
    json.put("symmetry_operations", symmetry.rotationCount());
    json.put("volume_A3", crystal.lattice().volume() * Math.pow(BOHR_ANGSTROM, 3));
    json.put("space_group", group.symbol());
    json.put("space_group_number", group.number());
    json.put("shortest_bond_A", Neighbours.shortest(crystal).distance() * BOHR_ANGSTROM);
    json.put("lattice_A", lattice(crystal));
    json.put("positions", atoms(crystal));
    return json;
  }

  private static Map<String, Object> kpoints(KMesh mesh) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("mesh", Arrays.stream(mesh.divisions()).boxed().toList());
    json.put("irreducible", mesh.points().size());
    return json;
  }

  private static Map<String, Object> basis(BasisPlan basis) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("size", basis.basisSize());
    json.put("valence_electrons", basis.valenceElectrons());
    json.put("lmax", ResolvedSettings.perElement(basis, s -> s.lmax()));
    json.put("valence", ResolvedSettings.perElement(basis, s -> names(s.valence())));
    json.put("semicore", ResolvedSettings.perElement(basis, s -> names(s.semicore())));
    return json;
  }

  static List<String> names(List<Shell> shells) {
    return shells.stream().map(Shell::name).toList();
  }

  private static Map<String, Object> bySection(Map<String, Object> dotted) {
    Map<String, Object> json = new LinkedHashMap<>();
    Map<String, Map<String, Object>> sections = new LinkedHashMap<>();
    dotted.forEach(
        (name, value) -> {
          String[] parts = name.split("\\.", 2);
          if (parts.length == 1) {
            json.put(name, value);
          } else {
            sections.computeIfAbsent(parts[0], _ -> new LinkedHashMap<>()).put(parts[1], value);
          }
        });
    json.putAll(sections);
    return json;
  }

  /** To ten decimals, so that the last bits of one machine's arithmetic do not show. */
  private static List<Double> rounded(Vec3 v) {
    return IntStream.range(0, 3).mapToObj(i -> Math.round(v.get(i) * 1e10) / 1e10).toList();
  }
}
