package org.mfbsdft.internal.io.structure.codes;

import java.util.List;
import org.mfbsdft.internal.io.structure.source.Fields;
import org.mfbsdft.internal.io.structure.source.Line;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/**
 * The cell that the namelist {@code &lattice} of FLEUR's input generator stands for, in Bohr.
 *
 * @param axes the vectors to which the positions refer
 */
record FleurLattice(Mat3 vectors, Mat3 axes) {
  private static final double SINE = Math.sqrt(0.75);

  /** In units of a, a and c. */
  private static final Mat3 HEXAGONAL =
      new Mat3(new Vec3(0.5, -SINE, 0), new Vec3(0.5, SINE, 0), new Vec3(0, 0, 1));

  private static final Mat3 HEXAGONAL_60 =
      new Mat3(new Vec3(-SINE, 0.5, 0), new Vec3(-SINE, -0.5, 0), new Vec3(0, 0, 1));

  /** In units of the vectors' distance from the threefold axis and their height along it. */
  private static final Mat3 STAR =
      new Mat3(new Vec3(0, -1, 1), new Vec3(SINE, 0.5, 1), new Vec3(-SINE, 0.5, 1));

  /** Which lengths and angles a lattice leaves free. */
  private enum Shape {
    ORTHOGONAL,
    HEXAGONAL,
    RHOMBOHEDRAL,
    RHOMBOHEDRAL_IN_HEXAGONAL,
    MONOCLINIC,
    TRICLINIC
  }

  private record Kind(Shape shape, Mat3 rows, String names) {}

  private static final List<Kind> KINDS =
      List.of(
          new Kind(
              Shape.ORTHOGONAL,
              Mat3.IDENTITY,
              "cub cp sc cubic-p simple-cubic tet tp st tetragonal-p simple-tetragonal orp op orthorhombic-p simple-orthorhombic"),
          new Kind(
              Shape.ORTHOGONAL,
              Bravais.FACE_CENTRED,
              "fcc cf cubic-f face-centered-cubic orf of orthorhombic-f face-centered-orthorhombic"),
          new Kind(
              Shape.ORTHOGONAL,
              Bravais.BODY_CENTRED,
              "bcc ci cubic-i body-centered-cubic bct ti tetragonal-i body-centered-tetragonal ori oi orthorhombic-i body-centered-orthorhombic"),
          new Kind(
              Shape.ORTHOGONAL,
              Bravais.C_CENTRED,
              "orc oc os orthorhombic-c orthorhombic-s base-centered-orthorhombic"),
          new Kind(
              Shape.ORTHOGONAL,
              Bravais.A_CENTRED,
              "ora oa orthorhombic-a base-centered-orthorhombic2"),
          new Kind(
              Shape.ORTHOGONAL,
              Bravais.B_CENTRED,
              "orb ob orthorhombic-b base-centered-orthorhombic3"),
          new Kind(Shape.HEXAGONAL, HEXAGONAL, "hcp hp hexagonal-p hexagonal"),
          new Kind(Shape.HEXAGONAL, HEXAGONAL_60, "hdp hexagonal-2 hexagonal2"),
          new Kind(Shape.RHOMBOHEDRAL, STAR, "rho hr r hexagonal-r rhombohedral trigonal"),
          new Kind(
              Shape.RHOMBOHEDRAL_IN_HEXAGONAL,
              STAR,
              "trg hr2 r2 hexagonal-r2 rhombohedral2 trigonal2"),
          new Kind(Shape.MONOCLINIC, Mat3.IDENTITY, "mop mp monoclinic-p simple-monoclinic"),
          new Kind(Shape.MONOCLINIC, Bravais.A_CENTRED, "moa ma monoclinic-a centered-monoclinic2"),
          new Kind(Shape.MONOCLINIC, Bravais.B_CENTRED, "mob mb monoclinic-b centered-monoclinic3"),
          new Kind(Shape.MONOCLINIC, Bravais.BODY_CENTRED, "moi mi monoclinic-i"),
          new Kind(Shape.TRICLINIC, Mat3.IDENTITY, "tcl ap triclinic"));

  /** With {@code cartesian}, or with hR2, the positions refer to the conventional cell. */
  static FleurLattice of(Namelist list, boolean cartesian) {
    list.allowOnly("latsys", "a0", "a", "b", "c", "alpha", "beta", "gamma");
    Line name =
        list.find("latsys").orElseThrow(() -> list.start().error("latsys is missing. Add it."));
    Kind kind =
        KINDS.stream()
            .filter(known -> List.of(known.names().split(" ", -1)).contains(name.lower()))
            .findFirst()
            .orElseThrow(
                () ->
                    name.error(
                        "latsys "
                            + name.quoted()
                            + " is not supported. Give the three lattice vectors."));
    double a = value(list, "a", 1);
    Vec3 lengths =
        new Vec3(a, value(list, "b", a), value(list, "c", a)).times(value(list, "a0", 1));
    Vec3 angles =
        Bravais.checkedAngles(
            new Vec3(angle(list, "alpha"), angle(list, "beta"), angle(list, "gamma")), name);
    if (!fits(kind.shape(), lengths, angles)) {
      throw name.error(
          "latsys "
              + name.quoted()
              + " cannot have these lengths and angles. Correct them; a monoclinic angle is gamma.");
    }
    Mat3 units =
        switch (kind.shape()) {
          case ORTHOGONAL, MONOCLINIC, TRICLINIC -> Fields.axes(lengths, angles);
          case HEXAGONAL -> Bravais.diagonal(lengths);
          case RHOMBOHEDRAL -> {
            double radius = Math.sqrt(2 * (1 - Math.cos(Math.toRadians(angles.x()))) / 3);
            double height = Math.sqrt(Math.max(0, 1 - radius * radius));
            yield Bravais.diagonal(new Vec3(radius, radius, height).times(lengths.x()));
          }
          case RHOMBOHEDRAL_IN_HEXAGONAL -> {
            double radius = lengths.x() / Math.sqrt(3);
            yield Bravais.diagonal(new Vec3(radius, radius, lengths.z() / 3));
          }
        };
    Mat3 vectors = kind.rows().times(units);
    if (cartesian && kind.shape() != Shape.ORTHOGONAL && kind.shape() != Shape.MONOCLINIC) {
      throw name.unsupported(
          "cartesian=t with this latsys", "Give the lattice vectors, or internal coordinates.");
    } else if (kind.shape() == Shape.RHOMBOHEDRAL_IN_HEXAGONAL) {
      return new FleurLattice(vectors, HEXAGONAL.times(Bravais.diagonal(lengths)));
    }
    return new FleurLattice(vectors, cartesian ? units : vectors);
  }

  private static boolean fits(Shape shape, Vec3 lengths, Vec3 angles) {
    boolean upright = angles.x() == 90 && angles.y() == 90;
    return switch (shape) {
      case ORTHOGONAL -> upright && angles.z() == 90;
      case HEXAGONAL, RHOMBOHEDRAL_IN_HEXAGONAL ->
          upright && lengths.x() == lengths.y() && (angles.z() == 90 || angles.z() == 120);
      case RHOMBOHEDRAL ->
          lengths.x() == lengths.y()
              && lengths.x() == lengths.z()
              && (angles.y() == 90 || angles.y() == angles.x())
              && (angles.z() == 90 || angles.z() == angles.x());
      case MONOCLINIC -> upright;
      case TRICLINIC -> true;
    };
  }

  /** In degrees. One up to π is in radians, whose rounding must not hide 60°, 90° or 120°. */
  private static double angle(Namelist list, String key) {
    double written = value(list, key, 90);
    if (written > Math.PI) {
      return written;
    }
    double degrees = Math.toDegrees(written);
    double plain = 30 * Math.rint(degrees / 30);
    return Math.abs(degrees - plain) < 0.005 ? plain : degrees;
  }

  /** Zero stands for the default too. */
  private static double value(Namelist list, String key, double fallback) {
    return list.find(key)
        .filter(word -> Arithmetic.value(word) != 0)
        .map(FreeForm::positive)
        .orElse(fallback);
  }
}
