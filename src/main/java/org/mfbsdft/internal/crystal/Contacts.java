package org.mfbsdft.internal.crystal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.math.Vec3;

/** Which atoms of a crystal touch, by a chemical bond or a van der Waals one. */
final class Contacts {
  /**
   * Two atoms touch up to this far beyond their covalent radii: 1.8 Å for a van der Waals contact,
   * and 1.4 Å more for the layers that PBE leaves too far apart.
   */
  private static final double REACH = 3.2 / Units.BOHR_ANGSTROM;

  private final Crystal crystal;

  /** Cartesian, each next to an atom that it touches. */
  private final Vec3[] joined;

  private final List<Vec3> along = new ArrayList<>();

  Contacts(Crystal crystal) {
    this.crystal = crystal;
    double[] radii = crystal.atoms().stream().mapToDouble(a -> Bonds.extent(a.element())).toArray();
    Neighbours neighbours =
        new Neighbours(crystal, 2 * Arrays.stream(radii).max().orElseThrow() + REACH);
    joined = new Vec3[radii.length];
    Queue<Integer> waiting = new ArrayDeque<>();
    for (int first = 0; first < joined.length; first++) {
      if (joined[first] == null) {
        joined[first] = crystal.lattice().cartesian(crystal.atoms().get(first).position());
        waiting.add(first);
      }
      while (!waiting.isEmpty() && along.size() < 3) {
        for (Neighbours.Pair pair : neighbours.of(waiting.remove())) {
          if (pair.distance() > radii[pair.first()] + radii[pair.second()] + REACH) {
            continue;
          }
          Vec3 reached = joined[pair.first()].plus(pair.bond());
          if (joined[pair.second()] == null) {
            joined[pair.second()] = reached;
            waiting.add(pair.second());
          } else {
            Periodicity.extend(along, reached.minus(joined[pair.second()]), 1e-4);
          }
        }
      }
    }
  }

  /** The directions in which a chain of contacts leads from an atom to one of its images. */
  Periodicity periodicity() {
    return Periodicity.spannedBy(along);
  }

  /** The atoms in another lattice, with no contact cut by the first one's faces. */
  Crystal in(Lattice other) {
    return new Crystal(other, crystal.atoms())
        .withPositions(Arrays.stream(joined).map(other::fractional).toList());
  }
}
