package org.mfbsdft.internal.report.paper;

import java.util.EnumMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.job.Outcome;
import org.mfbsdft.internal.linalg.tiled.ProcessGrid;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.scf.BandModel;
import org.mfbsdft.internal.scf.mesh.KSpectrum;
import org.mfbsdft.internal.spectrum.dos.DensityOfStates;

/** Puts numbers to what the paper says in words about nickel's band width and satellite. */
final class Nickel {
  /** The paper finds too much weight below this energy, eV from the Fermi level. */
  static final double DEEP = -4;

  /** The satellite's peak is looked for from this energy up to {@link #DEEP}. */
  static final double PEAK_FROM = -10;

  /** The standard deviation of the Gaussian that smooths the DOS for that search, eV. */
  static final double SMOOTHING = 0.2;

  /** X of the face-centred lattice in inputs/ni.toml. */
  private static final Vec3 X = new Vec3(0.5, 0.5, 0);

  private static final int OUTER_ELECTRONS = 10;

  private Nickel() {}

  static Map<Measure, Double> measure(Outcome outcome, DensityOfStates dos) {
    Map<Measure, Double> numbers = new EnumMap<>(Measure.class);
    BandModel bands = outcome.solution().bands();
    int semicore =
        (int) (bands.occupancy().bands() - OUTER_ELECTRONS / bands.occupancy().perBand());
    numbers.put(Measure.DEEP_ELECTRONS, deepElectrons(outcome, semicore));
    if (bands.poleCount() <= 2) {
      dBandWidth(bands.solver().at(X, Double.NEGATIVE_INFINITY, false, ProcessGrid.SOLO), semicore)
          .ifPresent(width -> numbers.put(Measure.D_BAND_WIDTH, width));
    } else {
      highestPeak(dos.energies(), dos.total())
          .ifPresent(energy -> numbers.put(Measure.SATELLITE_PEAK, energy));
    }
    return numbers;
  }

  /** X5 − X1, if the quasiparticles at X rise as X1, X3, X2 and the twofold X5. */
  static OptionalDouble dBandWidth(KSpectrum atX, int semicore) {
    double[] levels =
        IntStream.range(semicore, atX.energies().length)
            .filter(j -> atX.weights()[j] > 0.5)
            .mapToDouble(j -> atX.energies()[j] * Units.HARTREE_EV)
            .toArray();
    return levels.length > 4 && levels[4] - levels[3] < 1e-3
        ? OptionalDouble.of(levels[4] - levels[0])
        : OptionalDouble.empty();
  }

  /** The energy of the highest local maximum of the smoothed DOS in the satellite's range. */
  static OptionalDouble highestPeak(double[] energies, double[] dos) {
    int[] range =
        IntStream.range(0, energies.length)
            .filter(i -> energies[i] >= PEAK_FROM && energies[i] <= DEEP)
            .toArray();
    double[] smooth = IntStream.of(range).mapToDouble(i -> smoothed(energies, dos, i)).toArray();
    OptionalDouble peak = OptionalDouble.empty();
    double height = 0;
    for (int i = 1; i < range.length - 1; i++) {
      if (smooth[i] > height && smooth[i] > smooth[i - 1] && smooth[i] >= smooth[i + 1]) {
        height = smooth[i];
        peak = OptionalDouble.of(energies[range[i]]);
      }
    }
    return peak;
  }

  private static double smoothed(double[] energies, double[] dos, int at) {
    return IntStream.range(0, energies.length)
        .mapToDouble(
            i -> dos[i] * Math.exp(-Math.pow((energies[i] - energies[at]) / SMOOTHING, 2) / 2))
        .sum();
  }

  private static double deepElectrons(Outcome outcome, int semicore) {
    double limit = outcome.spectrum().fermiLevel() + DEEP / Units.HARTREE_EV;
    double[] weights = outcome.plan().problem().mesh().weights();
    double sum = 0;
    for (int k = 0; k < weights.length; k++) {
      KSpectrum poles = outcome.solution().mesh().get(k);
      for (int j = semicore; j < poles.energies().length && poles.energies()[j] < limit; j++) {
        sum += weights[k] * outcome.solution().bands().capacity(poles.weights()[j]);
      }
    }
    return sum;
  }
}
