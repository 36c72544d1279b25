package org.mfbsdft.internal.crystal;

import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.math.Vec3;

/**
 * An atom at a fractional position.
 *
 * @param moment the up less the down electrons that it starts with
 */
public record Atom(Element element, Vec3 position, double moment) {
  /** An atom without a moment. */
  public Atom(Element element, Vec3 position) {
    this(element, position, 0);
  }

  /** The same atom at another position. */
  public Atom at(Vec3 other) {
    return new Atom(element, other, moment);
  }

  /** Whether a symmetry operation may take this atom to the other. */
  boolean isLike(Atom other) {
    return element.equals(other.element) && moment == other.moment;
  }
}
