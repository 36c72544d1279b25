package org.mfbsdft.internal.io.input;

import java.util.ArrayList;
import java.util.List;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.NearSymmetry;
import org.mfbsdft.internal.crystal.Slips;
import org.mfbsdft.internal.crystal.SpaceGroup;
import org.mfbsdft.internal.crystal.Symmetry;
import org.mfbsdft.internal.crystal.WorkingCell;

/** The warnings about a crystal itself, by whichever way it came. */
final class CrystalDoubts {
  private CrystalDoubts() {}

  static List<String> of(Crystal given, Symmetry symmetry, Settings settings) {
    List<String> warnings = new ArrayList<>();
    Slips.warning(given).ifPresent(warnings::add);
    double tolerance = InputReader.symmetryTolerance(settings);
    // Whoever switches symmetry off, or tightens it, means the atoms as they are.
    if (settings.get(Keys.SYMMETRY) && tolerance >= Symmetry.TOLERANCE) {
      // How the images of a sheet are stacked does not count.
      Symmetry own =
          symmetry.periodicity().isBulk()
              ? symmetry
              : WorkingCell.of(
                      symmetry,
                      WorkingCell.reducedBasis(symmetry),
                      cell -> Symmetry.find(cell, tolerance))
                  .working();
      NearSymmetry.of(symmetry.periodicity().isBulk() ? given : own.crystal(), own, tolerance)
          .ifPresent(near -> warnings.add(missed(own, near)));
    }
    return warnings;
  }

  private static String missed(Symmetry symmetry, NearSymmetry near) {
    SpaceGroup found = SpaceGroup.of(symmetry);
    SpaceGroup higher = SpaceGroup.of(near.symmetry());
    return String.format(
        "The crystal just misses a higher symmetry. It has %s (%s), but %s = %s gives %s (%s)%s."
            + " Set that, unless the distortion is meant.",
        found.symbol(),
        found.number(),
        Keys.SYMMETRY_TOLERANCE.name(),
        near.toleranceAngstrom(),
        higher.symbol(),
        higher.number(),
        higher.equals(found) ? " with a smaller primitive cell" : "");
  }
}
