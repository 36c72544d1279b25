package org.mfbsdft.internal.lapw.hubbard;

import java.util.OptionalInt;
import org.mfbsdft.internal.core.Element;

/**
 * The d or f shell of an element that gets a Hubbard term.
 *
 * @param u U − J, Hartree
 */
public record HubbardShell(int l, double u) {
  /** The l of the shell that is being filled from Sc to Zn, Y to Cd and La to Hg. */
  public static OptionalInt openShell(Element element) {
    int z = element.number();
    if (z >= 57 && z <= 70) {
      return OptionalInt.of(3);
    }
    return (z >= 21 && z <= 30) || (z >= 39 && z <= 48) || (z >= 71 && z <= 80)
        ? OptionalInt.of(2)
        : OptionalInt.empty();
  }

  public int orbitals() {
    return 2 * l + 1;
  }
}
