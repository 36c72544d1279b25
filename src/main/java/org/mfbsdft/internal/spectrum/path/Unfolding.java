package org.mfbsdft.internal.spectrum.path;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.BandPath;
import org.mfbsdft.internal.lapw.bands.StateVectors;
import org.mfbsdft.internal.lapw.basis.WaveBasis;
import org.mfbsdft.internal.lapw.reduced.ReducedBands.Detail;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.Op;
import org.mfbsdft.internal.linalg.tiled.TiledMatrix;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.scf.PoleStates;
import org.mfbsdft.internal.scf.mesh.KSpectrum;
import org.mfbsdft.internal.spectrum.points.EnergyFrame;
import org.mfbsdft.internal.spectrum.points.ZoneSolver;

/**
 * Unfolds the bands of a supercell. A state's weight at a point k of the parent's zone is the share
 * of its plane waves that differ from k by a vector of the parent's reciprocal lattice (Rubel et
 * al., Phys. Rev. B 90, 115202).
 *
 * @param multiples the supercell's vectors (rows) as whole multiples of the parent's
 * @param path in the supercell's coordinates
 */
public record Unfolding(Mat3 multiples, BandPath path) {
  /** Weaker poles are left out. */
  private static final double FAINT = 1e-3;

  /** Poles that lie nearer than this may be mixed by the errors of a reduced basis. */
  private static final double MIXED = 0.01 / Units.HARTREE_EV;

  private record Poles(double[] energies, double[] weights) {}

  /**
   * Solves one channel along the lines of the path. Collective.
   *
   * @param held gives the energies to show for a point's
   */
  public List<UnfoldedBands.Point> along(
      List<PathLine> lines,
      ZoneSolver solver,
      double ceiling,
      EnergyFrame frame,
      UnaryOperator<KSpectrum> held) {
    List<Vec3> points = PathLine.points(lines);
    Iterator<Poles> found =
        solver
            .each(
                points,
                at -> {
                  PoleStates states = at.solver().states(at.k(), ceiling, Detail.WAVES, at.grid());
                  Vec3 k = points.get(at.index());
                  return shown(
                      held.apply(states.spectrum()),
                      states.matrices(bands -> overlaps(bands, at.rotation(), k)),
                      frame);
                })
            .iterator();
    List<UnfoldedBands.Point> all = new ArrayList<>();
    double start = 0;
    for (PathLine line : lines) {
      for (int step = 0; step <= line.steps(); step++) {
        Poles poles = found.next();
        all.add(
            new UnfoldedBands.Point(
                (start + step * line.length() / line.steps()) / Units.BOHR_ANGSTROM,
                multiples.inverse().times(line.at(step)),
                step == 0 ? line.from().label() : step == line.steps() ? line.to().label() : "",
                poles.energies,
                poles.weights));
      }
      start += line.length();
    }
    return all;
  }

  /**
   * Those in the plane waves that belong to k, and in the others, of the bands at its image under a
   * rotation.
   */
  private List<TiledMatrix> overlaps(StateVectors bands, Mat3 rotation, Vec3 k) {
    StateVectors plain = bands.withoutTimeReversal();
    WaveBasis waves = plain.waves();
    Mat3 back = multiples.inverse().times(rotation.inverse());
    Vec3 start = back.times(waves.k()).minus(multiples.inverse().times(k));
    IntPredicate belongs =
        g -> start.plus(back.times(waves.vectors().fractional(g))).centred().norm() < 1e-6;
    return Stream.of(belongs, belongs.negate())
        .map(which -> plain.overlaps(IntStream.range(0, waves.size()).filter(which).toArray()))
        .toList();
  }

  private static Poles shown(KSpectrum spectrum, List<Matrix> overlaps, EnergyFrame frame) {
    double[] energies = spectrum.energies();
    int[] rising =
        IntStream.range(0, energies.length)
            .filter(j -> spectrum.weights()[j] >= FAINT && energies[j] <= frame.top())
            .boxed()
            .sorted(Comparator.comparingDouble(j -> energies[j]))
            .mapToInt(j -> j)
            .toArray();
    double[] weights = new double[energies.length];
    for (int first = 0, end = 1; end <= rising.length; end++) {
      if (end == rising.length || energies[rising[end]] - energies[rising[end - 1]] > MIXED) {
        int[] group = Arrays.copyOfRange(rising, first, end);
        Matrix shares =
            shares(
                overlaps.getFirst().select(group, group), overlaps.getLast().select(group, group));
        for (int i = 0; i < group.length; i++) {
          weights[group[i]] = spectrum.weights()[group[i]] * shares.re(i, i);
        }
        first = end;
      }
    }
    int[] kept = Arrays.stream(rising).filter(j -> weights[j] >= FAINT).toArray();
    return new Poles(
        Arrays.stream(kept)
            .mapToDouble(j -> (energies[j] - frame.zero()) * Units.HARTREE_EV)
            .toArray(),
        Arrays.stream(kept).mapToDouble(j -> weights[j]).toArray());
  }

  /**
   * A d state has far less norm in its plane waves than an s state. So those of states that may be
   * mixed are made orthonormal together, in Löwdin's way.
   */
  private static Matrix shares(Matrix inside, Matrix outside) {
    Matrix.Eigen norms = inside.plus(1, outside).eigen();
    double least = 1e-9 * norms.values()[inside.rows() - 1];
    Matrix root =
        norms
            .vectors()
            .scaleColumns(
                Arrays.stream(norms.values())
                    .map(norm -> norm > least ? 1 / Math.sqrt(norm) : 0)
                    .toArray())
            .times(Op.PLAIN, Op.ADJOINT, norms.vectors());
    return root.times(inside).times(root);
  }
}
