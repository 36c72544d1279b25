package org.mfbsdft.internal.io.input;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mfbsdft.internal.crystal.Defects;

/** The electrons that a charge or a defect may leave unpaired. */
public final class Unpaired {
  private Unpaired() {}

  /**
   * Whether a charge or a defect leaves an odd or a fractional number of electrons, in a cell that
   * is no likely magnet anyway.
   */
  public static boolean areCertain(Input input) {
    return LikelyMagnet.elements(input.crystal()).isEmpty()
        && isOdd(input)
        && (input.settings().charge() != 0 || input.defects().isPresent());
  }

  /**
   * The moments of a doublet, or else those of a triplet on a defect's broken bonds. None if there
   * can be neither.
   */
  static Optional<List<Double>> moments(Input input) {
    boolean charged = input.settings().charge() != 0;
    Optional<Defects> defects = input.defects();
    Set<Integer> centres =
        defects.stream()
            .flatMap(own -> own.points().stream())
            .filter(point -> charged || !point.isIsovalent())
            .flatMap(point -> point.centre().stream())
            .collect(Collectors.toSet());
    if (centres.isEmpty() && !(isOdd(input) && (charged || defects.isPresent()))) {
      return Optional.empty();
    }
    int atoms = input.crystal().atoms().size();
    double each =
        Math.ceil(1000.0 * (isOdd(input) ? 1 : 2) / (centres.isEmpty() ? atoms : centres.size()))
            / 1000;
    return Optional.of(
        IntStream.range(0, atoms)
            .mapToObj(a -> centres.isEmpty() || centres.contains(a) ? each : 0.0)
            .toList());
  }

  private static boolean isOdd(Input input) {
    return (input.crystal().atoms().stream().mapToInt(atom -> atom.element().number()).sum()
                - input.settings().charge())
            % 2
        != 0;
  }
}
