package org.mfbsdft.internal.crystal;

import java.util.Map;
import org.mfbsdft.internal.math.Mat3;

/**
 * The variant of a Brillouin zone and the parameters of its points, from Setyawan and Curtarolo,
 * Comput. Mater. Sci. 49, 299 (2010).
 */
record ZoneShape(String name, Map<String, Double> parameters) {
  /** Dimensionless numbers this close count as equal, which selects a borderline variant. */
  static final double EQUAL = 1e-6;

  static ZoneShape of(StandardCell cell) {
    Mat3 axes = cell.axes();
    double a = axes.a().norm();
    double b = axes.b().norm();
    double c = axes.c().norm();
    double cos = axes.b().dot(axes.c()) / (b * c);
    return switch (cell.bravais()) {
      case BCT -> centredTetragonal(a * a / (c * c));
      case ORCF -> faceCentred(a * a, b * b, c * c);
      case ORCI -> bodyCentred(a * a / (c * c), b * b / (c * c));
      case ORCC -> new ZoneShape("ORCC", Map.of("ζ", (1 + a * a / (b * b)) / 4));
      case RHL -> rhombohedral(cos);
      case MCL -> monoclinic(b / c, cos);
      case MCLC -> centredMonoclinic(b * b / (a * a), b / c, cos);
      case TRI -> triclinic(cell.primitive().reciprocal().vectors());
      default -> new ZoneShape(cell.bravais().name(), Map.of());
    };
  }

  private static ZoneShape centredTetragonal(double a2OverC2) {
    return a2OverC2 > 1
        ? new ZoneShape("BCT1", Map.of("η", (1 + 1 / a2OverC2) / 4))
        : new ZoneShape("BCT2", Map.of("η", (1 + a2OverC2) / 4, "ζ", a2OverC2 / 2));
  }

  private static ZoneShape faceCentred(double a2, double b2, double c2) {
    double excess = a2 / b2 + a2 / c2 - 1;
    double lower = (1 + a2 / b2 - a2 / c2) / 4;
    if (excess > EQUAL) {
      double phi = (1 + c2 / b2 - c2 / a2) / 4;
      double delta = (1 + b2 / a2 - b2 / c2) / 4;
      return new ZoneShape("ORCF2", Map.of("η", lower, "φ", phi, "δ", delta));
    }
    return new ZoneShape(
        excess < -EQUAL ? "ORCF1" : "ORCF3", Map.of("ζ", lower, "η", (2 + excess) / 4));
  }

  /** The squares of a and b are in units of c. */
  private static ZoneShape bodyCentred(double a2, double b2) {
    return new ZoneShape(
        "ORCI",
        Map.of("ζ", (1 + a2) / 4, "η", (1 + b2) / 4, "δ", (b2 - a2) / 4, "μ", (a2 + b2) / 4));
  }

  private static ZoneShape rhombohedral(double cos) {
    double eta = cos > 0 ? (1 + 4 * cos) / (2 + 4 * cos) : (1 + cos) / (2 - 2 * cos);
    return new ZoneShape(cos > 0 ? "RHL1" : "RHL2", Map.of("η", eta, "ν", 0.75 - eta / 2));
  }

  static ZoneShape monoclinic(double bOverC, double cos) {
    double eta = (1 - bOverC * cos) / (2 * (1 - cos * cos));
    return new ZoneShape("MCL", Map.of("η", eta, "ν", 0.5 - eta * cos / bOverC));
  }

  private static ZoneShape centredMonoclinic(double b2OverA2, double bOverC, double cos) {
    double sin2 = 1 - cos * cos;
    double width = b2OverA2 * sin2;
    double lean = bOverC * cos;
    double slope = cos / bOverC;
    if (width > 1 - EQUAL) {
      double zeta = (2 - lean) / (4 * sin2);
      double psi = 0.75 - 1 / (4 * width);
      return new ZoneShape(
          width > 1 + EQUAL ? "MCLC1" : "MCLC2",
          Map.of("ζ", zeta, "η", 0.5 + 2 * zeta * slope, "ψ", psi, "φ", psi + (0.75 - psi) * lean));
    }
    double zeta = (b2OverA2 + (1 - lean) / sin2) / 4;
    double eta = 0.5 + 2 * zeta * slope;
    if (lean + width < 1 + EQUAL) {
      double mu = (1 + b2OverA2) / 4;
      double delta = b2OverA2 * slope / 2;
      return new ZoneShape(
          lean + width < 1 - EQUAL ? "MCLC3" : "MCLC4",
          Map.of(
              "ζ",
              zeta,
              "η",
              eta,
              "μ",
              mu,
              "δ",
              delta,
              "φ",
              1 + zeta - 2 * mu,
              "ψ",
              eta - 2 * delta));
    }
    double mu = eta / 2 + b2OverA2 / 4 - b2OverA2 * slope / 2;
    double nu = 2 * mu - zeta;
    double omega = (4 * nu - 1 - width) / (2 * lean);
    double delta = zeta * slope + omega / 2 - 0.25;
    double rho = 1 - zeta / b2OverA2;
    return new ZoneShape(
        "MCLC5", Map.of("ζ", zeta, "η", eta, "μ", mu, "ν", nu, "ω", omega, "δ", delta, "ρ", rho));
  }

  private static ZoneShape triclinic(Mat3 k) {
    double cos = k.a().dot(k.b()) / (k.a().norm() * k.b().norm());
    return new ZoneShape(cos > EQUAL ? "TRI1b" : cos < -EQUAL ? "TRI1a" : "TRI2a", Map.of());
  }
}
