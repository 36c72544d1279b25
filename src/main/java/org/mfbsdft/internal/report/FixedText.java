package org.mfbsdft.internal.report;

import static org.mfbsdft.internal.io.output.Text.fixed;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.io.input.Input;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.results.Setup;

/** The fixed atoms of a relaxation in words. */
final class FixedText {
  private FixedText() {}

  /** What a relaxation of an input would fix, or why it would be refused. */
  static Optional<String> of(Input input) {
    try {
      Crystal cell = input.withFixedAtoms().crystal();
      int atoms = cell.atoms().size();
      String larger =
          atoms == input.crystal().atoms().size()
              ? ""
              : " (in the cell of " + atoms + " atoms that these flags need)";
      return Setup.Fixed.of(cell).map(all -> of(all) + larger);
    } catch (InputException e) {
      return Optional.of("refused. " + e.getMessage());
    }
  }

  /** Such as "atoms 1-4, 7: no move; atom 5: only along z". */
  static String of(List<Setup.Fixed> all) {
    Map<String, List<Integer>> groups = new LinkedHashMap<>();
    all.forEach(
        own ->
            groups
                .computeIfAbsent(moves(own.freeDirections()), _ -> new ArrayList<>())
                .add(own.atom()));
    return groups.entrySet().stream()
        .map(group -> atoms(group.getValue()) + ": " + group.getKey())
        .collect(Collectors.joining("; "));
  }

  private static String moves(List<Vec3> free) {
    return switch (free.size()) {
      case 0 -> "no move";
      case 1 -> "only along " + direction(free.getFirst());
      default -> "only normal to " + direction(free.get(0).cross(free.get(1)));
    };
  }

  private static String direction(Vec3 unit) {
    for (int axis = 0; axis < 3; axis++) {
      if (Math.abs(unit.get(axis)) > 1 - 1e-7) {
        return "xyz".substring(axis, axis + 1);
      }
    }
    return String.format(
        "(%s, %s, %s)", fixed(unit.x(), 3), fixed(unit.y(), 3), fixed(unit.z(), 3));
  }

  private static String atoms(List<Integer> rising) {
    List<String> ranges = new ArrayList<>();
    for (int first = 0, last = 0; last < rising.size(); last++) {
      if (last + 1 == rising.size() || rising.get(last + 1) != rising.get(last) + 1) {
        ranges.add(rising.get(first) + (last > first ? "-" + rising.get(last) : ""));
        first = last + 1;
      }
    }
    return (rising.size() == 1 ? "atom " : "atoms ") + String.join(", ", ranges);
  }
}
