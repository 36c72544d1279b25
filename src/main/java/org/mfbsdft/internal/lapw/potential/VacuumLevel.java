package org.mfbsdft.internal.lapw.potential;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mfbsdft.internal.crystal.VacuumGap;
import org.mfbsdft.internal.lapw.cell.FieldSpace;
import org.mfbsdft.internal.lapw.cell.PlaneAverage;
import org.mfbsdft.internal.parallel.Team;

/**
 * The electrostatic potential far from a sheet, wire or molecule. Energies are in Hartree.
 *
 * @param levels one; or those below and above a sheet
 * @param profile the means over planes at equal steps across a sheet, from the middle of the vacuum
 *     to its next image; else empty
 * @param height that of those steps together, Bohr
 */
public record VacuumLevel(List<Double> levels, double[] profile, double height) {
  /** The step of the profile, Bohr. */
  private static final double STEP = 0.15;

  /** That of the side from which an electron leaves most easily. */
  public double lowest() {
    return Collections.min(levels);
  }

  /** The same on another zero of energy. */
  public VacuumLevel raised(double energy) {
    return new VacuumLevel(
        levels.stream().map(level -> level + energy).toList(),
        Arrays.stream(profile).map(mean -> mean + energy).toArray(),
        height);
  }

  /**
   * None unless the cell is neutral, and each lattice vector that crosses a vacuum also crosses an
   * empty plane. Collective.
   */
  public static Optional<VacuumLevel> of(
      FieldSpace space, Coulomb.Electrostatics coulomb, Team team) {
    List<VacuumGap> gaps = space.geometry().gaps();
    if (gaps.isEmpty()
        || space.geometry().charge() != 0
        || !gaps.stream().allMatch(VacuumGap::isOpen)) {
      return Optional.empty();
    }
    // A quadrupole shifts the mean of each plane, but not that of all together.
    double middle =
        gaps.stream()
            .mapToDouble(gap -> new PlaneAverage(space, gap).at(coulomb.potential().waves(), 0))
            .average()
            .orElseThrow();
    if (gaps.size() > 1) {
      return Optional.of(new VacuumLevel(List.of(middle), new double[0], 0));
    }
    VacuumGap gap = gaps.getFirst();
    int steps = (int) Math.ceil(gap.height() / STEP);
    double[] heights =
        IntStream.rangeClosed(0, steps).mapToDouble(i -> gap.height() * i / steps).toArray();
    return Optional.of(
        new VacuumLevel(
            List.of(middle - coulomb.step() / 2, middle + coulomb.step() / 2),
            new PlaneAverage(space, gap).of(coulomb.potential(), heights, team),
            gap.height()));
  }
}
