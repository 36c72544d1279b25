package org.mfbsdft.internal.scf;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.mfbsdft.internal.lapw.bands.Characters;
import org.mfbsdft.internal.lapw.bands.Projections;
import org.mfbsdft.internal.lapw.bands.StateVectors;
import org.mfbsdft.internal.lapw.plan.BasisPlan;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.linalg.Op;
import org.mfbsdft.internal.linalg.tiled.TiledMatrix;
import org.mfbsdft.internal.scf.mesh.KSpectrum;

/**
 * The poles of one k-point with their states.
 *
 * @param parts those of spin up and down for spinors, and else one
 * @param bare the poles' energies before any rigid shift, to which their matrix elements belong
 */
public record PoleStates(KSpectrum spectrum, List<Part> parts, double[] bare) {
  /**
   * One component of the states.
   *
   * @param amplitudes a row for each of the bands, and a column for each pole. A pole's columns in
   *     all parts have norm 1.
   */
  public record Part(StateVectors bands, TiledMatrix amplitudes) {
    private TiledMatrix amongPoles(TiledMatrix matrix) {
      boolean real = matrix.numbers() == Numbers.REAL && amplitudes.numbers() == Numbers.REAL;
      TiledMatrix states = real ? amplitudes : amplitudes.asComplex();
      return states.times(Op.ADJOINT, Op.PLAIN, (real ? matrix : matrix.asComplex()).times(states));
    }
  }

  /**
   * The matrices among the poles of some operators that leave the spin alone, whole on every rank.
   * Collective on the states' grid.
   *
   * @param operators gives them among some bands
   */
  public List<Matrix> matrices(Function<StateVectors, List<TiledMatrix>> operators) {
    Part first = parts.getFirst();
    List<TiledMatrix> ofFirst = operators.apply(first.bands);
    List<TiledMatrix> sums = ofFirst.stream().map(first::amongPoles).toList();
    if (parts.size() == 1) {
      return sums.stream().map(TiledMatrix::whole).toList();
    }
    Part last = parts.getLast();
    List<TiledMatrix> ofLast =
        last.bands.spheres().equals(first.bands.spheres()) ? ofFirst : operators.apply(last.bands);
    return IntStream.range(0, sums.size())
        .mapToObj(i -> sums.get(i).plus(1, last.amongPoles(ofLast.get(i))).whole())
        .toList();
  }

  /** The same states at other energies, or under the name of another point. */
  public PoleStates with(KSpectrum other) {
    return new PoleStates(other, parts, bare);
  }

  /**
   * The spectrum with its characters, by spin too if that is asked for. Collective on the states'
   * grid.
   */
  public KSpectrum withCharacters(BasisPlan plan, boolean bySpin) {
    return withCharacters(
        part -> Projections.characters(part.bands, part.amplitudes, plan), bySpin);
  }

  /** The same with any shares. */
  public KSpectrum withCharacters(Function<Part, Characters> shares, boolean bySpin) {
    List<Characters> each = parts.stream().map(shares).toList();
    return spectrum.with(
        bySpin
            ? Characters.ofSpins(
                parts.getFirst().amplitudes.squaredNorms(_ -> 1),
                each.getFirst(),
                parts.getLast().amplitudes.squaredNorms(_ -> 1),
                each.getLast())
            : each.stream().reduce(Characters::plus).orElseThrow());
  }
}
