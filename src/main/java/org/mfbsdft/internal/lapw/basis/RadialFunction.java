package org.mfbsdft.internal.lapw.basis;

import org.mfbsdft.internal.core.Doubles;

/**
 * A radial function R(r) of a sphere's basis.
 *
 * @param p r R
 * @param slope r dR/dr
 */
public record RadialFunction(int l, double[] p, double[] slope) {
  /** The combination a · this + b · other. */
  RadialFunction combine(double a, double b, RadialFunction other) {
    RadialFunction sum = new RadialFunction(l, Doubles.scaled(a, p), Doubles.scaled(a, slope));
    Doubles.add(b, other.p, sum.p);
    Doubles.add(b, other.slope, sum.slope);
    return sum;
  }

  RadialFunction times(double factor) {
    return combine(factor, 0, this);
  }

  /** Its last point alone. */
  RadialFunction onSurface() {
    return new RadialFunction(l, new double[] {edge()}, new double[] {edgeSlope()});
  }

  /** The value of r R on the surface. */
  public double edge() {
    return p[p.length - 1];
  }

  /** The value of r dR/dr on the surface. */
  public double edgeSlope() {
    return slope[slope.length - 1];
  }
}
