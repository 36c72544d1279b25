package org.mfbsdft.internal.lapw.reduced;

import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mfbsdft.internal.lapw.bands.Hamiltonian;
import org.mfbsdft.internal.lapw.bands.StateVectors;
import org.mfbsdft.internal.lapw.basis.Combinations;
import org.mfbsdft.internal.lapw.basis.Matching;
import org.mfbsdft.internal.lapw.basis.SphereBasis;
import org.mfbsdft.internal.lapw.basis.SphereFunctions;
import org.mfbsdft.internal.lapw.basis.WaveBasis;
import org.mfbsdft.internal.lapw.fourier.WaveVectors;
import org.mfbsdft.internal.linalg.Blas;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.NativeMatrix;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.linalg.Op;
import org.mfbsdft.internal.linalg.Scratch;
import org.mfbsdft.internal.math.Harmonics;
import org.mfbsdft.internal.math.Vec3;

/**
 * Functions that keep their coefficients while k varies: those of a fixed set of plane waves k + G,
 * and then those of the local orbitals. A function is a row of their conjugates.
 *
 * <p>As the waves' values A on a surface change with k, so do the local orbitals that give the
 * least energy. So what is kept is c − T A, with T = −h_ll (h_ll² + η²)⁻¹ h_ls from the site's
 * matrix.
 */
final class PeriodicParts {
  /** The l up to which orbital characters and spin-orbit coupling go. */
  static final int INNER = 3;

  /** η in Hartree. It leaves out the orbitals that lie near the bands. */
  private static final double DAMPING = 0.7;

  /** Spheres are matched together up to so many functions. */
  private static final int BATCH = 640;

  private final SphereFunctions functions;
  private final WaveVectors waves;

  /** For each site, the transpose of T. */
  private final List<Matrix> following;

  /** Has all the waves of some points, and an energy near the bands that matter. */
  PeriodicParts(Hamiltonian operator, List<Vec3> points, double energy) {
    functions = operator.functions;
    waves =
        WaveVectors.union(points.stream().map(k -> operator.basis.wavesAt(k).vectors()).toList());
    following =
        IntStream.range(0, functions.sites().size())
            .mapToObj(
                s ->
                    following(
                        functions.sites().get(s), operator.terms.sites.get(s).whole(), energy))
            .toList();
  }

  private static Matrix following(SphereBasis site, Matrix hamiltonian, double energy) {
    int surface = site.surfaceSize();
    Matrix.Eigen locals =
        hamiltonian.block(surface, surface, site.localSize(), site.localSize()).eigen();
    double[] factors =
        Arrays.stream(locals.values())
            .map(level -> level - energy)
            .map(h -> -h / (h * h + DAMPING * DAMPING))
            .toArray();
    return hamiltonian
        .block(0, surface, Harmonics.count(INNER), site.localSize())
        .times(locals.vectors().scaleColumns(factors))
        .times(Op.PLAIN, Op.TRANSPOSE, locals.vectors());
  }

  WaveBasis at(Vec3 k) {
    return new WaveBasis(functions.geometry(), k, waves, new int[0]);
  }

  int waveCount() {
    return waves.count();
  }

  /** The coefficients of a function. */
  int size() {
    return waves.count() + functions.localStarts()[functions.geometry().atoms()];
  }

  /** The functions of all spheres together. */
  int sphereSize() {
    return start(functions.geometry().atoms());
  }

  /** Where an atom's begin among them. */
  int start(int atom) {
    return functions.surfaceStarts()[atom] + functions.localStarts()[atom];
  }

  /** The rows of some states, whole on each of their ranks. Collective. */
  Matrix of(StateVectors states) {
    Numbers numbers = functions.geometry().numbers();
    Matrix own = states.withoutTimeReversal().bras();
    Matrix rows = Matrix.zeros(numbers, states.count(), size());
    int count = states.waves().size();
    int[] byPlace = waves.byPlace();
    int[] places =
        Arrays.stream(states.waves().vectors().placesIn(waves.box()))
            .map(place -> byPlace[place])
            .toArray();
    rows.place(states.own(), places, own.columns(0, count));
    List<SphereBasis> spheres = functions.byAtom();
    for (int atom = 0; atom < spheres.size() && own.rows() > 0; atom++) {
      SphereBasis sphere = spheres.get(atom);
      int first = waves.count() + functions.localStarts()[atom];
      Matrix followed =
          own.columns(count + start(atom), Harmonics.count(INNER))
              .times(followingOf(atom).as(numbers));
      rows.place(
          states.own(),
          IntStream.range(first, first + sphere.localSize()).toArray(),
          own.columns(count + start(atom) + sphere.surfaceSize(), sphere.localSize())
              .plus(-1, followed));
    }
    states.grid().team().total(rows.data());
    return rows;
  }

  /**
   * The coefficients of some functions in all spheres, at k. Surface functions beyond some l are
   * left zero.
   */
  NativeMatrix inSpheres(Arena arena, NativeMatrix rows, Vec3 k, int lmax) {
    NativeMatrix all = rows.alike(arena, rows.rows(), sphereSize()).cleared();
    Matching matching = new Matching(functions, at(k), lmax);
    Combinations each = Combinations.single(waves.count());
    List<SphereBasis> spheres = functions.byAtom();
    int[] starts = new int[spheres.size() + 1];
    for (int atom = 0; atom < spheres.size(); atom++) {
      starts[atom + 1] =
          starts[atom] + Harmonics.count(matching.lmax(spheres.get(atom).site.species()));
    }
    for (int first = 0, end = 1; end <= spheres.size(); end++) {
      if (starts[end] - starts[first] >= BATCH || end == spheres.size()) {
        try (Arena scope = Scratch.open()) {
          NativeMatrix matched = rows.alike(scope, waves.count(), starts[end] - starts[first]);
          for (int atom = first; atom < end; atom++) {
            matching.write(
                atom,
                each,
                matched.columns(starts[atom] - starts[first], starts[atom + 1] - starts[atom]));
          }
          NativeMatrix values =
              Blas.product(scope, rows.columns(0, waves.count()), Op.PLAIN, matched, Op.PLAIN);
          for (int atom = first; atom < end; atom++) {
            fill(
                scope,
                atom,
                rows,
                values.columns(starts[atom] - starts[first], starts[atom + 1] - starts[atom]),
                all);
          }
        }
        first = end;
      }
    }
    return all;
  }

  private void fill(
      Arena arena, int atom, NativeMatrix rows, NativeMatrix values, NativeMatrix all) {
    Matrix follows = followingOf(atom);
    all.columns(start(atom), values.columns()).set(values);
    NativeMatrix locals = all.columns(start(atom + 1) - follows.columns(), follows.columns());
    locals.set(rows.columns(waves.count() + functions.localStarts()[atom], follows.columns()));
    Blas.multiply(
        1,
        values.columns(0, follows.rows()).asReal(),
        Op.PLAIN,
        follows.in(arena, rows.digits()),
        Op.PLAIN,
        1,
        locals.asReal());
  }

  private Matrix followingOf(int atom) {
    return following.get(functions.geometry().spheres().get(atom).site());
  }
}
