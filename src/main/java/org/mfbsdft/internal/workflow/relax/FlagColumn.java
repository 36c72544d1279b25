package org.mfbsdft.internal.workflow.relax;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.Freedom;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/**
 * The column of the trajectory that tells which atoms are fixed.
 *
 * @param property its part of Properties
 * @param axes the directions that get a flag each
 */
record FlagColumn(String property, List<Vec3> axes) {
  private static final FlagColumn NONE = new FlagColumn("", List.of());

  /** ASE's where that can hold the crystal's flags, else pymatgen's, and else none. */
  static FlagColumn fitting(Crystal crystal) {
    List<Freedom> freedoms = crystal.freedoms();
    if (freedoms.stream().allMatch(Freedom::isFull)) {
      return NONE;
    } else if (freedoms.stream().allMatch(Freedom::isAllOrNothing)) {
      return new FlagColumn(":move_mask:L:1", List.of(Mat3.IDENTITY.a()));
    }
    return Stream.of(
            along("move_mask", Mat3.IDENTITY),
            along("selective_dynamics", crystal.lattice().vectors()))
        .filter(column -> freedoms.stream().allMatch(column::holds))
        .findFirst()
        .orElse(NONE);
  }

  /** An atom's flags, each after a space. */
  String of(Freedom freedom) {
    return axes.stream()
        .map(axis -> freedom.allows(axis) ? " T" : " F")
        .collect(Collectors.joining());
  }

  private boolean holds(Freedom freedom) {
    return axes.stream().filter(freedom::allows).count() == freedom.directions().size();
  }

  private static FlagColumn along(String name, Mat3 rows) {
    return new FlagColumn(":" + name + ":L:3", List.of(rows.a(), rows.b(), rows.c()));
  }
}
