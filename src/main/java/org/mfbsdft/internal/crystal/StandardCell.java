package org.mfbsdft.internal.crystal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/**
 * The standard cell of Setyawan and Curtarolo, in the crystal's own orientation.
 *
 * @param axes the conventional vectors a, b and c (rows, Bohr)
 */
record StandardCell(Bravais bravais, Mat3 axes) {
  /** The 14 Bravais lattices, each with its primitive vectors in units of a, b and c. */
  enum Bravais {
    CUB,
    FCC,
    BCC,
    TET,
    BCT,
    ORC,
    ORCF,
    ORCI,
    ORCC,
    HEX,
    RHL,
    MCL,
    MCLC,
    TRI;

    Mat3 primitive() {
      return switch (this) {
        case FCC, ORCF -> halves(new Vec3(0, 1, 1), new Vec3(1, 0, 1), new Vec3(1, 1, 0));
        case BCC, BCT, ORCI -> halves(new Vec3(-1, 1, 1), new Vec3(1, -1, 1), new Vec3(1, 1, -1));
        case ORCC -> halves(new Vec3(1, -1, 0), new Vec3(1, 1, 0), new Vec3(0, 0, 2));
        case MCLC -> halves(new Vec3(1, 1, 0), new Vec3(-1, 1, 0), new Vec3(0, 0, 2));
        default -> Mat3.IDENTITY;
      };
    }

    private static Mat3 halves(Vec3 a, Vec3 b, Vec3 c) {
      return new Mat3(a, b, c).times(0.5);
    }
  }

  static StandardCell of(Symmetry symmetry) {
    ConventionalCell cell = ConventionalCell.of(symmetry.whole());
    char centring = cell.centring();
    Mat3 v = cell.vectors();
    return switch (cell.family()) {
      case CUBIC ->
          new StandardCell(
              centring == 'P' ? Bravais.CUB : centring == 'F' ? Bravais.FCC : Bravais.BCC,
              alongXyz(v));
      case TETRAGONAL -> new StandardCell(centring == 'P' ? Bravais.TET : Bravais.BCT, v);
      case HEXAGONAL -> centring == 'P' ? new StandardCell(Bravais.HEX, v) : rhombohedral(v);
      case ORTHORHOMBIC -> orthorhombic(v, centring);
      case MONOCLINIC -> monoclinic(v, centring);
      case TRICLINIC -> triclinic(v);
    };
  }

  Lattice primitive() {
    return new Lattice(bravais.primitive().times(axes));
  }

  /** Equivalent axes, named and signed to lie nearest to x, y and z. */
  private static Mat3 alongXyz(Mat3 v) {
    List<Vec3> left = new ArrayList<>(List.of(v.a(), v.b(), v.c()));
    Vec3[] axes = new Vec3[2];
    for (int i = 0; i < 2; i++) {
      int nearest = 0;
      for (int j = 1; j < left.size(); j++) {
        nearest = Math.abs(left.get(j).get(i)) > Math.abs(left.get(nearest).get(i)) ? j : nearest;
      }
      Vec3 axis = left.remove(nearest);
      axes[i] = axis.times(axis.get(i) < 0 ? -1 : 1);
    }
    return rightHanded(axes[0], axes[1], left.getFirst());
  }

  private static StandardCell rhombohedral(Mat3 hexagonal) {
    Mat3 thirds = new Mat3(new Vec3(2, 1, 1), new Vec3(-1, 1, 1), new Vec3(-1, -2, 1));
    return new StandardCell(Bravais.RHL, thirds.times(1.0 / 3).times(hexagonal));
  }

  /** With a < b < c, but a centred face is always that of a and b. */
  private static StandardCell orthorhombic(Mat3 v, char centring) {
    List<Vec3> axes = new ArrayList<>(List.of(v.a(), v.b(), v.c()));
    int face = "ABC".indexOf(centring);
    if (face >= 0) {
      axes.add(axes.remove(face));
    }
    axes.subList(0, face >= 0 ? 2 : 3).sort(Comparator.comparingDouble(Vec3::norm));
    Bravais bravais =
        switch (centring) {
          case 'P' -> Bravais.ORC;
          case 'F' -> Bravais.ORCF;
          case 'I' -> Bravais.ORCI;
          default -> Bravais.ORCC;
        };
    return new StandardCell(bravais, rightHanded(axes.get(0), axes.get(1), axes.get(2)));
  }

  /** With a as the unique axis, an acute angle between b and c, and any centring in a and b. */
  private static StandardCell monoclinic(Mat3 v, char centring) {
    Vec3 b =
        switch (centring) {
          case 'A' -> v.c();
          case 'I' -> v.a().dot(v.c()) > 0 ? v.c().minus(v.a()) : v.c().plus(v.a());
          default -> v.a();
        };
    Vec3 c = centring == 'A' || centring == 'I' ? v.a() : v.c();
    c = c.times(c.dot(b) < 0 ? -1 : 1);
    Mat3 axes = new Mat3(v.b().times(Math.signum(v.b().dot(b.cross(c)))), b, c);
    return new StandardCell(centring == 'P' ? Bravais.MCL : Bravais.MCLC, axes);
  }

  /** The reciprocal cell is reduced, all acute or all obtuse, and nearest to square in a and b. */
  private static StandardCell triclinic(Mat3 v) {
    Lattice reciprocal = new Lattice(v).reciprocal();
    Mat3 k = LatticeReduction.basis(reciprocal).times(reciprocal.vectors());
    Mat3 turned = k;
    for (int i = 0; i < 2; i++) {
      turned = new Mat3(turned.b(), turned.c(), turned.a());
      k = Math.abs(turned.a().dot(turned.b())) < Math.abs(k.a().dot(k.b())) ? turned : k;
    }
    Vec3 a = k.a().times(k.a().dot(k.c()) > 0 ? -1 : 1);
    Vec3 b = k.b().times(k.b().dot(k.c()) > 0 ? -1 : 1);
    boolean acute = a.dot(b) > ZoneShape.EQUAL * a.norm() * b.norm();
    Mat3 signed = new Mat3(a, b, k.c().times(acute ? -1 : 1));
    Lattice standard = new Lattice(signed.times(Math.signum(signed.determinant())));
    return new StandardCell(Bravais.TRI, standard.reciprocal().vectors());
  }

  private static Mat3 rightHanded(Vec3 a, Vec3 b, Vec3 c) {
    return new Mat3(a, b, c.times(Math.signum(a.dot(b.cross(c)))));
  }
}
