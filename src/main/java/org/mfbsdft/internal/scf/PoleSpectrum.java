package org.mfbsdft.internal.scf;

import java.util.Comparator;
import java.util.function.Function;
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
  /**
   * The spectrum. Collective on the poles' grid.
   *
   * @param characters gives those of the frozen states and then the poles', from the poles' states
   */
  public KSpectrum with(Occupancy occupancy, Function<TiledMatrix, Characters> characters) {
    TiledMatrix states = poles.states(_ -> 1);
    IntToDoubleFunction empty = n -> n >= occupancy.fullBands() ? 1 : 0;
    double[] shown = ofFrozen(n -> frozen[n] + shifts[n]);
    int[] rising =
        IntStream.range(0, shown.length)
            .boxed()
            .sorted(Comparator.comparingDouble(n -> shown[n]))
            .mapToInt(n -> n)
            .toArray();
    return new KSpectrum(
        k,
        Doubles.join(ofFrozen(n -> shown[rising[n]]), poles.energies()),
        Doubles.join(ofFrozen(_ -> 1), poles.weights()),
        Doubles.join(frozen, active),
        Doubles.join(ofFrozen(n -> n), states.squaredNorms(n -> frozen.length + n)),
        Doubles.join(
            ofFrozen(empty), states.squaredNorms(n -> empty.applyAsDouble(frozen.length + n))),
        characters.apply(states).startingWith(rising),
        poles.dropped(),
        poles.lowestMetric());
  }

  private double[] ofFrozen(IntToDoubleFunction value) {
    return IntStream.range(0, frozen.length).mapToDouble(value).toArray();
  }
}
