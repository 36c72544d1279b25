package org.mfbsdft.internal.crystal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

class CollinearOrderTest {
  private static final Element IRON = Element.find("Fe").orElseThrow();

  /** The doublings of fcc have q at L or at X: the antiferromagnets of type II and I. */
  @Test
  void anFccLatticeHasThreeOrders() {
    Mat3 fcc = new Mat3(new Vec3(0, 1, 1), new Vec3(1, 0, 1), new Vec3(1, 1, 0)).times(3.5);
    Crystal cell =
        new Crystal(new Lattice(fcc), List.of(new Atom(IRON, Vec3.ZERO))).withMoments(List.of(2.0));
    assertEquals(
        List.of(225, 123, 166),
        CollinearOrder.of(cell, Periodicity.BULK).stream()
            .map(order -> SpaceGroup.of(Symmetry.find(order.on(cell))).number())
            .toList());
  }

  @Property(tries = 20, seed = "1")
  void anyCellHasFewDistinctOrdersOfTheSameSolid(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 5) int count) {
    Random random = new Random(seed);
    List<Atom> atoms = new ArrayList<>();
    for (int a = 0; a < count; a++) {
      atoms.add(
          new Atom(IRON, new Vec3((double) a / count, random.nextDouble(), random.nextDouble())));
    }
    Mat3 vectors =
        new Mat3(new Vec3(5 * count, 0, 0), new Vec3(1, 6, 0), new Vec3(random.nextDouble(), 2, 7));
    Crystal cell =
        new Crystal(new Lattice(vectors), atoms).withMoments(Collections.nCopies(count, 3.0));
    List<CollinearOrder> orders = CollinearOrder.of(cell, Periodicity.BULK);
    assertEquals(CollinearOrder.FERRO, orders.getFirst());
    assertEquals(CollinearOrder.MOST, Set.copyOf(orders).size());
    for (CollinearOrder order : orders) {
      Crystal ordered = order.on(cell);
      assertTrue(ordered.atoms().size() <= CollinearOrder.MOST);
      assertEquals(
          cell.lattice().volume() / count,
          ordered.lattice().volume() / ordered.atoms().size(),
          1e-3);
      assertEquals(
          Neighbours.shortest(cell).distance(), Neighbours.shortest(ordered).distance(), 2e-3);
      assertTrue(!order.doubles() || ordered.moments().stream().mapToDouble(m -> m).sum() == 0);
    }
  }
}
