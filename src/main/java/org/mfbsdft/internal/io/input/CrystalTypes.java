package org.mfbsdft.internal.io.input;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.core.Shell;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.Atom;
import org.mfbsdft.internal.crystal.CrystalChecks;
import org.mfbsdft.internal.crystal.Elements;
import org.mfbsdft.internal.crystal.Lattice;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/** The types of the keys that describe a crystal and its elements. */
final class CrystalTypes {
  /** What follows the symbol in "Si4+", "Fe1" or "Zn_pv". */
  private static final String LABEL_TAIL = "(?<=\\p{Alpha})[\\d_+-][\\w+-]*+$";

  private static final ValueType<List<Double>> TRIPLE =
      ValueType.number(-Double.MAX_VALUE, Double.MAX_VALUE).list(3, 3);

  static final ValueType<Element> ELEMENT =
      new ValueType<>("element", value -> Elements.named(ValueType.cast(String.class, value)));

  static final ValueType<String> CHANNEL =
      ValueType.choice(Shell.LETTERS.chars().mapToObj(Character::toString).toList())
          .called("s, p, d or f");

  static final ValueType<String> SHELL =
      new ValueType<>("a shell such as \"2p\"", CrystalTypes::shell);

  static final ValueType<Lattice> LATTICE =
      new ValueType<>("three rows of three numbers", CrystalTypes::lattice);

  static final ValueType<List<Atom>> ATOMS =
      new ValueType<>("[\"element\", x, y, z]", CrystalTypes::atom)
          .list(1, CrystalChecks.MAX_ATOMS);

  /** Three whole numbers, or three rows of them. */
  static final ValueType<List<?>> SUPERCELL =
      new ValueType<>(
          "three whole numbers from 1 to 100, or three rows of three from -100 to 100",
          CrystalTypes::supercell);

  /** Each row is an Integer and an Element. */
  static final ValueType<List<List<Object>>> SUBSTITUTIONS =
      new ValueType<>("[atom, \"element\"]", CrystalTypes::substitution)
          .list(0, CrystalChecks.MAX_ATOMS);

  /** Rows as those of structure.atoms. */
  static final ValueType<List<List<Object>>> ADDITIONS =
      new ValueType<List<Object>>(
              "[\"element\", x, y, z]", value -> Input.rows(List.of(atom(value))).getFirst())
          .list(0, CrystalChecks.MAX_ATOMS);

  /** A String or an Integer. */
  static final ValueType<Object> BLOCK =
      new ValueType<>(
          "a name or a whole number",
          value ->
              value instanceof Number
                  ? ValueType.whole(-Integer.MAX_VALUE, Integer.MAX_VALUE).read(value)
                  : ValueType.text(200).read(value));

  private CrystalTypes() {}

  /** The last three entries of a row such as ["X", 0.5, 0, 0.5], which starts with a name. */
  static Vec3 namedVector(Object value) {
    List<?> row = ValueType.cast(List.class, value);
    if (row.size() != 4 || !(row.getFirst() instanceof String)) {
      throw new ValueType.Mismatch(value);
    }
    return vector(TRIPLE.read(row.subList(1, 4)));
  }

  private static List<?> supercell(Object value) {
    if (!(value instanceof List<?> rows && !rows.isEmpty() && rows.getFirst() instanceof List)) {
      return ValueType.whole(1, 100).list(3, 3).read(value);
    }
    List<List<Integer>> matrix = ValueType.whole(-100, 100).list(3, 3).list(3, 3).read(value);
    if (Math.abs(multiples(matrix).determinant()) < 0.5) {
      throw new ValueType.Mismatch(value, "its rows span no volume");
    }
    return matrix;
  }

  /** The matrix of a value of {@link #SUPERCELL}. */
  static Mat3 multiples(List<?> value) {
    return Mat3.ofRows(
        IntStream.range(0, 3)
            .mapToObj(
                i ->
                    value.get(i) instanceof Integer n
                        ? Mat3.IDENTITY.row(i).times(n)
                        : vector(TRIPLE.read(value.get(i))))
            .toList());
  }

  private static List<Object> substitution(Object value) {
    if (!(value instanceof List<?> row && row.size() == 2)) {
      throw new ValueType.Mismatch(value);
    }
    return List.of(
        ValueType.whole(1, CrystalChecks.MAX_ATOMS).read(row.getFirst()),
        ELEMENT.read(row.getLast()));
  }

  private static String shell(Object value) {
    String name = ValueType.cast(String.class, value).strip().toLowerCase(Locale.ROOT);
    if (!name.matches("[1-7][" + Shell.LETTERS + "]")) {
      throw new ValueType.Mismatch(value);
    }
    return name;
  }

  private static Lattice lattice(Object value) {
    List<Vec3> rows = TRIPLE.list(3, 3).read(value).stream().map(CrystalTypes::vector).toList();
    Lattice lattice =
        new Lattice(new Mat3(rows.get(0), rows.get(1), rows.get(2)).times(1 / Units.BOHR_ANGSTROM));
    CrystalChecks.checkLattice(lattice);
    return lattice;
  }

  static Atom atom(Object value) {
    Vec3 position = namedVector(value);
    String label = ((List<?>) value).getFirst().toString().strip();
    return new Atom(ELEMENT.read(label.replaceFirst(LABEL_TAIL, "")), position);
  }

  private static Vec3 vector(List<Double> components) {
    return new Vec3(components.get(0), components.get(1), components.get(2));
  }
}
