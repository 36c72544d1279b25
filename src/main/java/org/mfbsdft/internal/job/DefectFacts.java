package org.mfbsdft.internal.job;

import static org.mfbsdft.internal.core.Units.HARTREE_EV;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.mfbsdft.internal.results.HostLevels;
import org.mfbsdft.internal.scf.SpinChannel;
import org.mfbsdft.internal.spectrum.Spectrum;
import org.mfbsdft.internal.spectrum.states.DefectLevels;

/** What the results say of the levels in a host's gap. */
final class DefectFacts {
  /** An atom is named if it holds this share of what the fullest does, up to so many. */
  private static final double NAMED = 0.4;

  private static final int MOST_NAMED = 18;

  private DefectFacts() {}

  static HostLevels of(DefectLevels found, double hostGap, Spectrum spectrum, boolean twoSpins) {
    DoubleUnaryOperator shown = energy -> (energy - spectrum.zero()) * HARTREE_EV;
    return new HostLevels(
        hostGap * HARTREE_EV,
        found.levels().stream().map(own -> level(own, shown, twoSpins)).toList(),
        new HostLevels.Filling(
            shown.applyAsDouble(found.fermiLevel()),
            rounded(found.electrons()),
            rounded(found.holes())));
  }

  private static HostLevels.Level level(
      DefectLevels.Level level, DoubleUnaryOperator shown, boolean twoSpins) {
    Map<String, HostLevels.Spin> spins = new LinkedHashMap<>();
    level
        .bands()
        .forEach(
            own ->
                spins.put(
                    SpinChannel.NAMES.get(own.channel()),
                    new HostLevels.Spin(
                        shown.applyAsDouble(own.energy()), rounded(own.occupation()))));
    DefectLevels.Band fullest =
        Collections.max(level.bands(), Comparator.comparingDouble(DefectLevels.Band::occupation));
    double[] shares = fullest.shares();
    double most = Arrays.stream(shares).max().orElseThrow();
    return new HostLevels.Level(
        shown.applyAsDouble(level.energy()),
        rounded(level.occupation()),
        List.of(shown.applyAsDouble(fullest.low()), shown.applyAsDouble(fullest.high())),
        IntStream.range(0, shares.length)
            .filter(a -> shares[a] >= NAMED * most)
            .boxed()
            .sorted(Comparator.comparingDouble(a -> -rounded(shares[a])))
            .limit(MOST_NAMED)
            .map(a -> a + 1)
            .toList(),
        rounded(1 - Arrays.stream(shares).sum()),
        Optional.of(spins).filter(_ -> twoSpins));
  }

  private static double rounded(double electrons) {
    return Math.round(1e4 * electrons) / 1e4;
  }
}
