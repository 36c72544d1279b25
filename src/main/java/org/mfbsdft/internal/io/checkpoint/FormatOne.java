package org.mfbsdft.internal.io.checkpoint;

import io.jhdf.HdfFile;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.crystal.Symmetry;
import org.mfbsdft.internal.lapw.cell.Density;
import org.mfbsdft.internal.lapw.cell.Field;
import org.mfbsdft.internal.lapw.cell.FieldLayout;
import org.mfbsdft.internal.lapw.cell.FieldSpace;
import org.mfbsdft.internal.lapw.cell.Rayleigh;
import org.mfbsdft.internal.lapw.plan.BasisPlan;
import org.mfbsdft.internal.lapw.potential.AtomicDensities;
import org.mfbsdft.internal.math.AndersonMixer;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.scf.LoopState;
import org.mfbsdft.internal.scf.Mixer;
import org.mfbsdft.internal.scf.Snapshot;
import org.mfbsdft.internal.scf.Step;
import org.mfbsdft.internal.scf.method.Freezing;

/**
 * A checkpoint of release 0.1.0. Its file has the attribute {@code checksum}, and the datasets
 * {@code fingerprint}, {@code history} (a row per {@link Step}), {@code names} (one to a line) and
 * {@code state} (for each name a length, then so many numbers). It does not say how its density is
 * laid out.
 *
 * @param arrays the state by name
 */
public record FormatOne(String fingerprint, List<Step> history, Map<String, double[]> arrays)
    implements Stored {
  /**
   * The step, the least residual, the steps since, the differences, and whether a trial follows.
   */
  private static final int MIXER_HEAD = 5;

  static FormatOne read(HdfFile hdf) throws CheckpointFile.DamagedException {
    Checksum checksum = new Checksum();
    List<Object> data = new ArrayList<>();
    for (String name : List.of("fingerprint", "history", "names", "state")) {
      data.add(hdf.getDatasetByPath(name).getData());
      checksum.add(data.getLast());
    }
    checksum.verify(hdf);
    double[] state = (double[]) data.get(3);
    Map<String, double[]> arrays = new TreeMap<>();
    int next = 0;
    for (String name : new String((byte[]) data.get(2), StandardCharsets.UTF_8).lines().toList()) {
      int length = (int) state[next++];
      arrays.put(name, Arrays.copyOfRange(state, next, next + length));
      next += length;
    }
    return new FormatOne(
        new String((byte[]) data.get(0), StandardCharsets.UTF_8),
        Arrays.stream((double[][]) data.get(1)).map(Step::ofRow).toList(),
        arrays);
  }

  /**
   * The same in today's format, given the problem that it came from; empty if it does not fit that.
   */
  public Optional<Checkpoint> migrate(Symmetry symmetry, BasisPlan basis) {
    FieldSpace space = FieldSpace.of(symmetry, basis, Team.SOLO);
    Field freeAtoms = new AtomicDensities(space, new Rayleigh(space)).freeAtoms(Team.SOLO);
    double[] density = arrays.get("density");
    double[] counters = arrays.get("counters");
    double[] mixer = arrays.get("mixer");
    if (density == null
        || counters == null
        || mixer == null
        || density.length != freeAtoms.length()) {
      return Optional.empty();
    }
    Freezing freezing = new Freezing((int) counters[3], (int) counters[4], List.of());
    LoopState loop = new LoopState((int) counters[0], counters[1] > 0, (int) counters[2], freezing);
    Snapshot state =
        new Snapshot(
            FieldLayout.of(space),
            Density.of(freeAtoms.withValues(density, 0)),
            freeAtoms,
            Optional.of(new Snapshot.Position(loop, mixer(mixer, density.length))));
    return Optional.of(new Checkpoint(fingerprint, history, state));
  }

  /** After its head, the array has a point, a residual and that residual's dual for each step. */
  private static Mixer.Memory mixer(double[] saved, int length) {
    IntFunction<double[]> vector =
        i -> Arrays.copyOfRange(saved, MIXER_HEAD + i * length, MIXER_HEAD + (i + 1) * length);
    int differences = (int) saved[3];
    List<AndersonMixer.Trial> trials =
        IntStream.range(0, differences + (int) saved[4])
            .mapToObj(i -> new AndersonMixer.Trial(vector.apply(3 * i), vector.apply(3 * i + 1)))
            .toList();
    List<AndersonMixer.Difference> history = new ArrayList<>();
    for (int i = 0; i < differences; i++) {
      double[] dual = vector.apply(3 * i + 2);
      double[] products =
          trials.subList(i, differences).stream()
              .mapToDouble(older -> Doubles.dot(older.residual(), dual))
              .toArray();
      history.add(new AndersonMixer.Difference(trials.get(i), products));
    }
    return new Mixer.Memory(
        saved[0],
        saved[1],
        (int) saved[2],
        new AndersonMixer.Memory(history, trials.stream().skip(differences).findFirst()));
  }
}
