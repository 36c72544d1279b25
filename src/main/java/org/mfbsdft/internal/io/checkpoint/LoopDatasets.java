package org.mfbsdft.internal.io.checkpoint;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mfbsdft.internal.math.AndersonMixer;
import org.mfbsdft.internal.scf.LoopState;
import org.mfbsdft.internal.scf.MeshDefect;
import org.mfbsdft.internal.scf.Mixer;
import org.mfbsdft.internal.scf.Snapshot;
import org.mfbsdft.internal.scf.Step;
import org.mfbsdft.internal.scf.method.Freezing;

/**
 * Where the history, the loop's position and the mixer's memory stand in a checkpoint of format 2.
 */
final class LoopDatasets {
  /** The columns of {@link Step#row}, and their units. */
  private static final List<String> COLUMNS =
      List.of("iteration", "kpoints", "residual", "mesh_gap", "free_energy", "time");

  private static final List<String> UNITS =
      List.of("1", "1", "bohr^-1.5", "hartree", "hartree", "s");

  private static final String DEFECT = "loop/mesh_defect";

  private LoopDatasets() {}

  static void put(Datasets sets, List<Step> history) {
    for (int c = 0; c < COLUMNS.size(); c++) {
      int column = c;
      sets.put(
          "history/" + COLUMNS.get(c),
          history.stream().mapToDouble(step -> step.row()[column]).toArray(),
          UNITS.get(c));
    }
  }

  static List<Step> history(Datasets sets) {
    List<double[]> columns =
        COLUMNS.stream().map(name -> sets.get("history/" + name, double[].class)).toList();
    return IntStream.range(0, columns.getFirst().length)
        .mapToObj(i -> Step.ofRow(columns.stream().mapToDouble(column -> column[i]).toArray()))
        .toList();
  }

  static void put(Datasets sets, Snapshot.Position position) {
    LoopState loop = position.loop();
    sets.put("loop/iterations", loop.done(), "1");
    sets.put("loop/on_coarse_mesh", loop.coarse() ? 1 : 0, "1");
    sets.put("loop/bands", loop.bandCount(), "1");
    sets.put("loop/frozen_bands", loop.freezing().bands(), "1");
    sets.put("loop/frozen_changes", loop.freezing().changes(), "1");
    MeshDefect defect = loop.defect();
    sets.put(DEFECT + "/residuals", new double[] {defect.first(), defect.latest()}, "bohr^-1.5");
    defect.values().ifPresent(values -> sets.put(DEFECT + "/values", values, "as the density"));
    Mixer.Memory mixer = position.mixer();
    sets.put("mixer/step", mixer.step(), "1");
    sets.put("mixer/least_residual", mixer.best(), "bohr^-1.5");
    sets.put("mixer/steps_since_least", mixer.sinceBest(), "1");
    mixer.anderson().last().ifPresent(last -> put(sets, "mixer/last", last));
    List<AndersonMixer.Difference> history = mixer.anderson().history();
    for (int i = 0; i < history.size(); i++) {
      put(sets, difference(i), history.get(i).change());
      sets.put(difference(i) + "/products", history.get(i).products(), "bohr^-3");
    }
  }

  static Optional<Snapshot.Position> position(Datasets sets) {
    if (!sets.has("loop/iterations")) {
      return Optional.empty();
    }
    LoopState loop =
        new LoopState(
            sets.get("loop/iterations", Integer.class),
            sets.get("loop/on_coarse_mesh", Integer.class) != 0,
            sets.get("loop/bands", Integer.class),
            new Freezing(
                sets.get("loop/frozen_bands", Integer.class),
                sets.get("loop/frozen_changes", Integer.class),
                List.of()),
            defect(sets));
    List<AndersonMixer.Difference> history = new ArrayList<>();
    for (int i = 0; sets.has(difference(i) + "/products"); i++) {
      history.add(
          new AndersonMixer.Difference(
              trial(sets, difference(i)).orElseThrow(),
              sets.get(difference(i) + "/products", double[].class)));
    }
    Mixer.Memory mixer =
        new Mixer.Memory(
            sets.get("mixer/step", Double.class),
            sets.get("mixer/least_residual", Double.class),
            sets.get("mixer/steps_since_least", Integer.class),
            new AndersonMixer.Memory(history, trial(sets, "mixer/last")));
    return Optional.of(new Snapshot.Position(loop, mixer));
  }

  private static MeshDefect defect(Datasets sets) {
    if (!sets.has(DEFECT + "/residuals")) {
      return MeshDefect.NONE;
    }
    double[] residuals = sets.get(DEFECT + "/residuals", double[].class);
    return new MeshDefect(
        Optional.of(DEFECT + "/values")
            .filter(sets::has)
            .map(name -> sets.get(name, double[].class)),
        residuals[0],
        residuals[1]);
  }

  private static String difference(int index) {
    return "mixer/difference_" + index;
  }

  private static void put(Datasets sets, String group, AndersonMixer.Trial trial) {
    sets.put(group + "/input", trial.point(), "as the density");
    sets.put(group + "/residual", trial.residual(), "as the density");
  }

  private static Optional<AndersonMixer.Trial> trial(Datasets sets, String group) {
    return sets.has(group + "/input")
        ? Optional.of(
            new AndersonMixer.Trial(
                sets.get(group + "/input", double[].class),
                sets.get(group + "/residual", double[].class)))
        : Optional.empty();
  }
}
