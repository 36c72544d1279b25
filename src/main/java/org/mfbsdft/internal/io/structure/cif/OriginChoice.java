package org.mfbsdft.internal.io.structure.cif;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.mfbsdft.internal.crystal.Bonds;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.io.structure.source.Line;
import org.mfbsdft.internal.io.structure.source.Source;

/** Decides between the settings that a CIF's symbol leaves open, by what else the file says. */
final class OriginChoice {
  /** A reading is ruled out if it has a bond shorter than this share of the covalent length, ... */
  private static final double SHORT = 0.9;

  /** ... and that share is less than this part of another reading's. */
  private static final double CRUSHED = 0.85;

  /** A reading of the symmetry and the cell that it gives. */
  record Candidate(CifSymmetry.Reading reading, Expansion expansion) {
    Crystal crystal() {
      return expansion.crystal();
    }
  }

  private OriginChoice() {}

  /** The one that is meant. {@code statedAtoms} tests a cell against the file's formula and Z. */
  static Candidate among(
      List<Candidate> candidates, Predicate<Crystal> statedAtoms, Source source) {
    List<Candidate> left = prefer(candidates, c -> c.expansion().multiplicitiesAgree());
    left = prefer(left, c -> statedAtoms.test(c.crystal()));
    if (areAlike(left)) {
      return left.getFirst();
    }
    Line line = left.getFirst().reading().line();
    double best = left.stream().mapToDouble(c -> Bonds.tightest(c.crystal())).max().orElseThrow();
    left = prefer(left, c -> Bonds.tightest(c.crystal()) >= Math.min(SHORT, CRUSHED * best));
    if (!areAlike(left)) {
      throw line.error(
          "%s leaves the origin open, and the choices give different crystals. Write %s, or list"
              + " the operations.",
          line.quoted(),
          left.stream()
              .map(c -> "'" + c.reading().name() + "' (" + c.crystal().atoms().size() + " atoms)")
              .collect(Collectors.joining(" or ")));
    }
    source.warn(
        line,
        line.quoted()
            + " leaves the origin open. It was taken as '"
            + left.getFirst().reading().name()
            + "', since any other gives bonds that are too short.");
    return left.getFirst();
  }

  private static boolean areAlike(List<Candidate> candidates) {
    return candidates.stream()
        .skip(1)
        .allMatch(c -> Bonds.alike(c.crystal(), candidates.getFirst().crystal()));
  }

  private static List<Candidate> prefer(List<Candidate> candidates, Predicate<Candidate> test) {
    List<Candidate> passed = candidates.stream().filter(test).toList();
    return passed.isEmpty() ? candidates : passed;
  }
}
