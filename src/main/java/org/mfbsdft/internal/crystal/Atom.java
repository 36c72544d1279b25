package org.mfbsdft.internal.crystal;

import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.math.Vec3;

/** An atom at a fractional position. */
public record Atom(Element element, Vec3 position) {}
