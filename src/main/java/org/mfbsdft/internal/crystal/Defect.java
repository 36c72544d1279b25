package org.mfbsdft.internal.crystal;

import java.util.List;
import java.util.Optional;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.core.Shell;
import org.mfbsdft.internal.math.Vec3;

/**
 * A point at which a cell differs from its host.
 *
 * @param lost the host's element there; none for an interstitial
 * @param found the cell's; none for a vacancy
 * @param position fractional
 * @param atom the atom there, counted from 0
 * @param neighbours the nearest atoms
 */
public record Defect(
    Optional<Element> lost,
    Optional<Element> found,
    Vec3 position,
    Optional<Integer> atom,
    List<Integer> neighbours) {
  /** Such as "O vacancy" or "Al in place of Zn". */
  public String name() {
    return found.isEmpty()
        ? lost.orElseThrow() + " vacancy"
        : found.get() + lost.map(host -> " in place of " + host).orElse(" interstitial");
  }

  /** Whether an atom stands in for one with as many outer electrons, as Mg does for Zn. */
  public boolean isIsovalent() {
    return lost.map(Defect::outerElectrons).equals(found.map(Defect::outerElectrons));
  }

  /** The atoms whose bonds may be broken: its own, or else those around it. */
  public List<Integer> centre() {
    return atom.map(List::of).orElse(neighbours);
  }

  /** Those of the outermost shell, and of any open one below. */
  private static double outerElectrons(Element element) {
    int outermost = element.shells().getLast().n();
    return element.shells().stream()
        .filter(shell -> shell.n() == outermost || shell.unpaired() > 0)
        .mapToDouble(Shell::electrons)
        .sum();
  }
}
