package org.mfbsdft.internal.workflow.relax;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.Atom;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.io.input.Edits;
import org.mfbsdft.internal.io.input.Input;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.io.input.Settings;
import org.mfbsdft.internal.io.output.Text;
import org.mfbsdft.internal.math.Vec3;

/**
 * Moves a defect and its neighbours off their symmetric places, on which a relaxation would
 * otherwise stay.
 */
final class Shake {
  /** The default for a defect that the input builds, in Å. */
  private static final double USUAL = 0.05;

  private Shake() {}

  /** Each goes the same distance, in a direction that is the same in every run. */
  static Input of(Input input) {
    Settings settings = input.settings();
    double distance =
        settings.find(Keys.SHAKE).orElse(Edits.areAsked(settings) ? USUAL : 0)
            / Units.BOHR_ANGSTROM;
    if (distance == 0) {
      return input;
    }
    Set<Integer> shaken =
        input.defects().stream()
            .flatMap(own -> own.points().stream())
            .flatMap(point -> Stream.concat(point.atom().stream(), point.neighbours().stream()))
            .collect(Collectors.toSet());
    if (shaken.isEmpty()) {
      return input;
    }
    Random random = new Random(1);
    Crystal crystal = input.crystal();
    List<Vec3> positions = new ArrayList<>();
    for (Atom atom : crystal.atoms()) {
      Vec3 direction =
          new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
      double length = shaken.contains(positions.size()) ? distance / direction.norm() : 0;
      positions.add(
          atom.position()
              .plus(crystal.lattice().fractional(atom.freedom().allowed(direction.times(length)))));
    }
    String note =
        Text.count(shaken.size(), "atom")
            + " at the defect start "
            + Text.fixed(distance * Units.BOHR_ANGSTROM, 2)
            + " Å off their places. To keep the symmetry, set relax.shake = 0.";
    return input.writtenOut(crystal.withPositions(positions)).saying(List.of(note), List.of());
  }
}
