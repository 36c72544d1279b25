package org.mfbsdft.internal.job;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.corrections.Corrected;
import org.mfbsdft.internal.crystal.Symmetry;
import org.mfbsdft.internal.io.folder.Folder;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.io.output.XsfGrid;
import org.mfbsdft.internal.lapw.cell.Field;
import org.mfbsdft.internal.lapw.cell.FieldSampler;
import org.mfbsdft.internal.lapw.cell.FieldSpace;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.parallel.Timings;
import org.mfbsdft.internal.results.StateMap;
import org.mfbsdft.internal.scf.Problem;
import org.mfbsdft.internal.spectrum.states.StateReader;

/**
 * The files of output.states, which docs/defects.md describes, and what the results say of them.
 */
public record StateFiles(List<StateMap> states, List<String> warnings) {
  static final StateFiles NONE = new StateFiles(List.of(), List.of());

  /** A picture has no more points along a side. */
  private static final int SIDE = 48;

  /** All that a plan may write, without their endings. */
  public static List<String> stems(Plan plan) {
    return wishes(plan).stream()
        .flatMap(wish -> StateReader.names(wish).stream())
        .map(StateMap::stem)
        .toList();
  }

  /** Collective. The rank that holds the folder writes. */
  static StateFiles write(Plan plan, Corrected end, Team team, Folder folder, Timings timings) {
    return wishes(plan).isEmpty()
        ? NONE
        : timings.time("states", () -> write(plan, end, team, folder));
  }

  private static StateFiles write(Plan plan, Corrected end, Team team, Folder folder) {
    Problem problem = plan.problem();
    FieldSampler sampler =
        new FieldSampler(FieldSpace.of(problem.symmetry(), problem.basis(), team));
    XsfGrid grid = new XsfGrid(problem.symmetry().crystal(), sampler.sizes());
    List<StateMap> maps = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    for (Object wish : wishes(plan)) {
      List<Supplier<StateReader.State>> states = end.states().states(wish, end.levels());
      if (states.isEmpty()) {
        warnings.add(
            "output.states asks for "
                + (wish instanceof Integer
                    ? "band " + wish + ", which lies over 6 eV above the gap. Choose a lower one."
                    : "\""
                        + wish
                        + "\", but this cell has no "
                        + (wish.equals("defects") ? "level in the gap of a host." : "gap.")));
      }
      for (Supplier<StateReader.State> next : states) {
        StateReader.State state = next.get();
        Field density = state.density().collected(team).times(Math.pow(Units.BOHR_ANGSTROM, -3));
        maps.add(
            team.fromFirst(
                () -> {
                  double[] values = sampler.values(density);
                  String file = StateMap.stem(state.name()) + ".xsf";
                  folder.write(file, grid.of("per_A3", values));
                  int[] sizes =
                      plan.cell().isReduced() ? new int[] {SIDE, SIDE, SIDE} : sampler.sizes();
                  double[] shown =
                      plan.cell().isReduced()
                          ? resampled(values, sampler.sizes(), plan.cell().basis().inverse())
                          : values;
                  int axis = view(plan.cell().shown(), shown, sizes);
                  return new StateMap(
                      state.name(),
                      file,
                      plan.cell().shownImage(state.k()),
                      (state.energy() - end.spectrum().zero()) * Units.HARTREE_EV,
                      state.degeneracy(),
                      axis + 1,
                      picture(shown, sizes, axis));
                }));
      }
    }
    return new StateFiles(maps, warnings);
  }

  /** On a coarse grid of the user's cell, whose vectors are these rows of the working ones. */
  private static double[] resampled(double[] values, int[] sizes, Mat3 vectors) {
    return IntStream.range(0, SIDE * SIDE * SIDE)
        .mapToDouble(
            i -> {
              Vec3 place =
                  vectors.combine(
                      Vec3.fromArray(
                          IntStream.of(i % SIDE, i / SIDE % SIDE, i / SIDE / SIDE)
                              .mapToDouble(n -> (double) n / SIDE)
                              .toArray()));
              IntUnaryOperator index =
                  axis -> Math.floorMod(Math.round(place.get(axis) * sizes[axis]), sizes[axis]);
              return values[
                  index.applyAsInt(0)
                      + sizes[0] * (index.applyAsInt(1) + sizes[1] * index.applyAsInt(2))];
            })
        .toArray();
  }

  private static List<Object> wishes(Plan plan) {
    return plan.input().settings().find(Keys.STATES).orElse(List.of()).stream().distinct().toList();
  }

  /**
   * Of the vectors that cross a vacuum, or else of all, the one along which the state looks widest.
   */
  private static int view(Symmetry symmetry, double[] values, int[] sizes) {
    List<Integer> axes = symmetry.vacuumAxes().isEmpty() ? List.of(0, 1, 2) : symmetry.vacuumAxes();
    return Collections.max(
        axes.reversed(),
        Comparator.comparingLong(
            axis ->
                Math.round(
                    20
                        * Math.log(
                            picture(values, sizes, axis).stream()
                                .flatMapToInt(IntStream::of)
                                .average()
                                .orElseThrow()))));
  }

  private static List<int[]> picture(double[] values, int[] sizes, int axis) {
    int down = (axis + 1) % 3;
    int across = (axis + 2) % 3;
    double[][] sums = new double[sizes[down]][sizes[across]];
    for (int i = 0; i < values.length; i++) {
      int[] place = {i % sizes[0], i / sizes[0] % sizes[1], i / sizes[0] / sizes[1]};
      sums[place[down]][place[across]] += values[i];
    }
    double[][] map = new double[Math.min(SIDE, sizes[down])][Math.min(SIDE, sizes[across])];
    for (int row = 0; row < map.length; row++) {
      for (int column = 0; column < map[row].length; column++) {
        map[row][column] =
            sums[Math.round((float) row * sizes[down] / map.length)][
                Math.round((float) column * sizes[across] / map[row].length)];
      }
    }
    double most = Arrays.stream(map).flatMapToDouble(Arrays::stream).max().orElseThrow();
    return Arrays.stream(map)
        .map(
            row ->
                Arrays.stream(row)
                    .mapToInt(sum -> (int) Math.round(1000 * Math.max(0, sum) / most))
                    .toArray())
        .toList();
  }
}
