package org.mfbsdft.internal.crystal;

import java.util.ArrayList;
import java.util.List;
import org.mfbsdft.internal.core.Packaged;

/**
 * One of the 530 tabulated settings of the space groups.
 *
 * @param choice its axes and origin, such as "b1", "2cab" or "R"; empty if there is no choice
 * @param rotations the order of its point group
 * @param symbols its Hermann-Mauguin symbols, such as "P 6_3 m c": the usual one, then others
 */
public record Setting(int number, String choice, int rotations, String hall, List<String> symbols) {
  private static final List<Setting> TABLE = readTable();

  /** All settings, in order of their number, with the standard one first for each. */
  public static List<Setting> all() {
    return TABLE;
  }

  /** Its operations, centring included. */
  public List<AffineMap> operations() {
    return AffineMap.generate(HallSymbol.generators(hall), 4 * rotations).orElseThrow();
  }

  char centring() {
    return hall.charAt(hall.startsWith("-") ? 1 : 0);
  }

  private static List<Setting> readTable() {
    List<Setting> table = new ArrayList<>();
    for (List<String> cells : Packaged.rows(Setting.class, "space-groups.csv")) {
      table.add(
          new Setting(
              Integer.parseInt(cells.get(0)),
              cells.get(1),
              Integer.parseInt(cells.get(2)),
              cells.get(3),
              cells.subList(4, cells.size())));
    }
    return List.copyOf(table);
  }
}
