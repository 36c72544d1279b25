package org.mfbsdft.internal.scf;

import java.util.Comparator;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.lapw.bands.Characters;
import org.mfbsdft.internal.linalg.tiled.TiledMatrix;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.moments.Poles;
import org.mfbsdft.internal.scf.mesh.KSpectrum;
import org.mfbsdft.internal.scf.mesh.Occupancy;

/**
 * The frozen levels of one k-point, and the poles of its active ones.
 *
 * @param shifts what the spectrum adds to each frozen level
 * @param active the levels of the first moment that the poles' amplitudes belong to
 */
public record PoleSpectrum(Vec3 k, double[] frozen, double[] shifts, double[] active, Poles poles) {
  /** The spectrum, without characters. Collective on the poles' grid. */
  public KSpectrum spectrum(Occupancy occupancy) {
    TiledMatrix states = poles.states(_ -> 1);
    IntToDoubleFunction empty = n -> n >= occupancy.fullBands() ? 1 : 0;
    int[] rising = rising();
    return new KSpectrum(
        k,
        Doubles.join(ofFrozen(n -> frozen[rising[n]] + shifts[rising[n]]), poles.energies()),
        Doubles.join(ofFrozen(_ -> 1), poles.weights()),
        Doubles.join(frozen, active),
        Doubles.join(ofFrozen(n -> n), states.squaredNorms(n -> frozen.length + n)),
        Doubles.join(
            ofFrozen(empty), states.squaredNorms(n -> empty.applyAsDouble(frozen.length + n))),
        Characters.NONE,
        poles.dropped(),
        poles.lowestMetric());
  }

  /**
   * The amplitudes of the spectrum's states among all bands of one spin. Collective on the poles'
   * grid.
   *
   * @param ofFrozen those of the frozen levels among the frozen bands, if there are any
   * @param ofPoles those of the poles among the active bands
   */
  public TiledMatrix amplitudes(Optional<TiledMatrix> ofFrozen, TiledMatrix ofPoles) {
    int first = ofFrozen.map(TiledMatrix::rows).orElse(0);
    TiledMatrix all = ofPoles.blank(first + ofPoles.rows(), frozen.length + ofPoles.columns());
    ofFrozen.ifPresent(
        block -> all.setBlock(0, 0, block.select(IntStream.range(0, first).toArray(), rising())));
    all.setBlock(first, frozen.length, ofPoles);
    return all;
  }

  /** The frozen levels, in the order in which they are shown. */
  private int[] rising() {
    return IntStream.range(0, frozen.length)
        .boxed()
        .sorted(Comparator.comparingDouble(n -> frozen[n] + shifts[n]))
        .mapToInt(n -> n)
        .toArray();
  }

  private double[] ofFrozen(IntToDoubleFunction value) {
    return IntStream.range(0, frozen.length).mapToDouble(value).toArray();
  }
}
