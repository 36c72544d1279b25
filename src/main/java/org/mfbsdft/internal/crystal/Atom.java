package org.mfbsdft.internal.crystal;

import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/**
 * An atom at a fractional position.
 *
 * @param moment the up less the down electrons that it starts with
 * @param freedom full, unless the atom belongs to a relaxation
 */
public record Atom(Element element, Vec3 position, double moment, Freedom freedom) {
  /** A free atom without a moment. */
  public Atom(Element element, Vec3 position) {
    this(element, position, 0, Freedom.FULL);
  }

  /** The same atom at another position. */
  public Atom at(Vec3 other) {
    return new Atom(element, other, moment, freedom);
  }

  /** Whether a symmetry operation with this rotation may take this atom to the other. */
  boolean isLike(Atom other, Mat3 rotation, Lattice lattice) {
    return element.equals(other.element)
        && moment == other.moment
        && freedom.turned(rotation, lattice).isLike(other.freedom);
  }
}
