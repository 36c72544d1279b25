package org.mfbsdft.internal.advice;

import static org.mfbsdft.internal.core.Units.BOHR_ANGSTROM;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.mfbsdft.internal.crystal.Periodicity;
import org.mfbsdft.internal.crystal.Symmetry;
import org.mfbsdft.internal.crystal.VacuumGap;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.io.input.Settings;
import org.mfbsdft.internal.io.output.Text;

/** What can be said against a cell with vacuum before it is computed. */
final class VacuumWarnings {
  /** The least room between the covalent spheres of two images, Å. */
  private static final double ENOUGH = 6;

  private VacuumWarnings() {}

  /** As sentences. */
  static List<String> of(Symmetry symmetry, Settings settings) {
    List<String> warnings = new ArrayList<>();
    int dimensions = symmetry.periodicity().dimensions();
    List<VacuumGap> narrow =
        VacuumGap.of(symmetry.crystal(), symmetry.periodicity()).stream()
            .filter(gap -> gap.clearance() * BOHR_ANGSTROM < ENOUGH)
            .toList();
    if (!narrow.isEmpty()) {
      warnings.add(
          "There is too little vacuum: this is "
              + Periodicity.name(dimensions)
              + ", and it feels its images, which shifts the gap and the vacuum level. Raise the cell's height "
              + narrow.stream().map(VacuumWarnings::cure).collect(Collectors.joining(", "))
              + ". More does no harm. If a bulk crystal is meant, set structure.bulk = true.");
    }
    if (dimensions == 0 && settings.find(Keys.BAND_PATH).isPresent()) {
      warnings.add("output.band_path has no effect: a molecule has levels, and no bands.");
    }
    return warnings;
  }

  private static String cure(VacuumGap gap) {
    double height = gap.height() * BOHR_ANGSTROM;
    return String.format(
        "along vector %s from %s Å to %s Å",
        gap.axis() + 1,
        Text.fixed(height, 1),
        (int) Math.ceil(height + ENOUGH - gap.clearance() * BOHR_ANGSTROM));
  }
}
