package org.mfbsdft.internal.corrections;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.KMesh;
import org.mfbsdft.internal.lapw.bands.StateVectors;
import org.mfbsdft.internal.lapw.bands.States;
import org.mfbsdft.internal.lapw.cell.Field;
import org.mfbsdft.internal.lapw.cell.FieldSpace;
import org.mfbsdft.internal.lapw.potential.DensityFunctions;
import org.mfbsdft.internal.lapw.reduced.ReducedBands.Detail;
import org.mfbsdft.internal.linalg.tiled.ProcessGrid;
import org.mfbsdft.internal.linalg.tiled.TiledMatrix;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.scf.FixedDensityBands;
import org.mfbsdft.internal.scf.SpinChannel;
import org.mfbsdft.internal.scf.mesh.KPointWorkers;
import org.mfbsdft.internal.scf.mesh.MeshDensity;
import org.mfbsdft.internal.spectrum.points.ZoneSolver;

/**
 * The derivative discontinuity of the response potential of Gritsenko, van Leeuwen, van Lenthe and
 * Baerends, without its prefactor (Kuisma et al., Phys. Rev. B 82, 115106):
 *
 * <pre>
 * Δ = Σ_i w_i f_i (√(ε_c − ε_i) − √(ε_v − ε_i)) ⟨ψ_c| |ψ_i|²/n |ψ_c⟩.
 * </pre>
 *
 * i runs over the filled bands of the mesh, and ψ_c is the state at the conduction bottom.
 */
public final class Discontinuity {
  /** The states this close to the conduction bottom are averaged. */
  private static final double DEGENERATE = 1e-3 / Units.HARTREE_EV;

  private interface Source {
    States bands(int point, ProcessGrid grid);
  }

  private Discontinuity() {}

  /**
   * Δ of an insulator's scalar Kohn-Sham bands, in √Hartree. Collective.
   *
   * @param solver for the mesh. The filled bands of a reduced basis are good enough.
   * @param place the k of the conduction bottom
   */
  public static double of(
      SpinChannel channel,
      ZoneSolver solver,
      KMesh mesh,
      double valenceTop,
      double conductionBottom,
      Vec3 place,
      KPointWorkers workers) {
    FixedDensityBands model = FixedDensityBands.of(channel);
    int filled = channel.bands().occupancy().filledBands();
    DoubleUnaryOperator factor =
        level -> Math.sqrt(conductionBottom - level) - Math.sqrt(Math.max(0, valenceTop - level));
    List<Vec3> points = mesh.points();
    Source filledBands =
        (k, grid) -> {
          ZoneSolver.Place at = solver.place(k, points.get(k));
          return ((FixedDensityBands) at.solver()).bands(at.k(), valenceTop, Detail.ALL, grid);
        };
    Field weighted =
        density(
            model,
            points.size(),
            filledBands,
            solver.isReduced()
                ? KPointWorkers.of(workers.team(), KPointWorkers.ThreadUse.APART)
                : workers,
            (bands, k) -> {
              double electrons = mesh.weights()[k] * channel.bands().occupancy().perBand();
              return part(
                  bands,
                  0,
                  Arrays.stream(bands.energies(), 0, filled)
                      .map(level -> electrons * factor.applyAsDouble(level)));
            });
    Field edge =
        density(
            model,
            1,
            (_, grid) ->
                model.bands(place.centred(), conductionBottom + DEGENERATE, Detail.ALL, grid),
            workers,
            (bands, _) -> {
              double[] levels = bands.energies();
              int first = channel.bands().occupancy().firstConduction();
              long count =
                  Arrays.stream(levels)
                      .skip(first)
                      .filter(level -> level < levels[first] + DEGENERATE)
                      .count();
              return part(bands, first, DoubleStream.generate(() -> 1.0 / count).limit(count));
            });
    FieldSpace space = model.hamiltonian.space;
    Field response =
        DensityFunctions.quotient(
            space,
            weighted,
            model.charge,
            Math.sqrt(conductionBottom - valenceTop),
            workers.team());
    return space.integral(response, edge, workers.team());
  }

  private static Field density(
      FixedDensityBands model,
      int points,
      Source source,
      KPointWorkers workers,
      BiFunction<States, Integer, StateVectors> chosen) {
    int[] own = workers.groups().deal(DoubleStream.generate(() -> 1).limit(points).toArray());
    KPointWorkers.Task<StateVectors> states =
        (grid, i) -> chosen.apply(source.bands(own[i], grid), own[i]);
    return MeshDensity.of(model.hamiltonian, workers, own.length, states);
  }

  /** A run of the bands, with these squared norms. */
  private static StateVectors part(States bands, int first, DoubleStream squaredNorms) {
    double[] norms = squaredNorms.map(Math::sqrt).toArray();
    return bands
        .vectors()
        .combined(
            TiledMatrix.of(
                bands.grid(),
                bands.numbers(),
                bands.count(),
                norms.length,
                (n, j) -> n == first + j ? norms[j] : 0));
  }
}
