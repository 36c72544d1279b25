package org.mfbsdft.internal.crystal;

import java.util.List;
import java.util.Random;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/** Crystals for the tests. */
final class Samples {
  private Samples() {}

  static Atom atom(String symbol, double x, double y, double z) {
    return new Atom(Elements.named(symbol), new Vec3(x, y, z));
  }

  static Crystal silicon() {
    Mat3 fcc = StandardCell.Bravais.FCC.primitive().times(10.26);
    return new Crystal(
        new Lattice(fcc), List.of(atom("Si", 0, 0, 0), atom("Si", 0.25, 0.25, 0.25)));
  }

  static Crystal wurtzite() {
    Mat3 cell =
        new Mat3(
            new Vec3(6.14, 0, 0), new Vec3(-3.07, 3.07 * Math.sqrt(3), 0), new Vec3(0, 0, 9.84));
    return new Crystal(
        new Lattice(cell),
        List.of(
            atom("Zn", 1. / 3, 2. / 3, 0),
            atom("Zn", 2. / 3, 1. / 3, 0.5),
            atom("O", 1. / 3, 2. / 3, 0.382),
            atom("O", 2. / 3, 1. / 3, 0.882)));
  }

  static Crystal oneAtom(Mat3 vectors) {
    return new Crystal(new Lattice(vectors), List.of(atom("Cu", 0, 0, 0)));
  }

  static Vec3 noise(Random random, double size) {
    return new Vec3(
        random.nextDouble(-size, size),
        random.nextDouble(-size, size),
        random.nextDouble(-size, size));
  }

  /** The same crystal in a sheared cell. */
  static Crystal skewed(Crystal crystal, Random random) {
    Mat3 basis = Mat3.IDENTITY;
    for (int i = 0; i < 4; i++) {
      basis =
          new Mat3(basis.b(), basis.c(), basis.a().plus(basis.b().times(random.nextInt(-2, 3))));
    }
    return crystal.inBasis(basis);
  }
}
