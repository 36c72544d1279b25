package org.mfbsdft.internal.crystal;

import java.util.ArrayList;
import java.util.List;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/** One of the 230 space groups, with its short standard symbol, such as "P6_3mc" or "Fd-3m". */
public record SpaceGroup(int number, String symbol) {
  /** The other way to name the axes of a cubic cell, which matters for Pa-3. */
  private static final Mat3 SWAP =
      new Mat3(new Vec3(0, 1, 0), new Vec3(1, 0, 0), new Vec3(0, 0, -1));

  /** The group of the crystal itself, also where its cell or {@link Symmetry#none} hides some. */
  public static SpaceGroup of(Symmetry symmetry) {
    Symmetry whole = symmetry.whole();
    ConventionalCell first = ConventionalCell.of(whole);
    for (ConventionalCell cell : List.of(first, first.in(SWAP))) {
      char centring = cell.centring();
      Setting standard = Setting.all().getFirst();
      for (Setting setting : Setting.all()) {
        standard = setting.number() == standard.number() ? standard : setting;
        if (setting.rotations() == whole.primitiveOperations().size()
            && setting.centring() == centring
            && matches(setting, cell, whole.primitiveOperations())) {
          return new SpaceGroup(setting.number(), standard.symbols().getFirst().replace(" ", ""));
        }
      }
    }
    throw new IllegalStateException("The operations match no space group.");
  }

  /** Whether one shift s of the origin solves (R - 1) s = t - t' (mod 1) for each generator. */
  private static boolean matches(
      Setting setting, ConventionalCell cell, List<SymmetryOperation> group) {
    AffineMap toPrimitive = new AffineMap(cell.basis().transpose(), Vec3.ZERO);
    List<Congruence> congruences = new ArrayList<>();
    for (AffineMap generator : HallSymbol.generators(setting.hall())) {
      AffineMap wanted = generator.inCoordinates(toPrimitive);
      int before = congruences.size();
      for (SymmetryOperation found : group) {
        if (Matrices.equal(found.rotation(), wanted.rotation())) {
          for (int i = 0; i < 3; i++) {
            congruences.add(
                new Congruence(
                    found.rotation().row(i).minus(Mat3.IDENTITY.row(i)),
                    wanted.translation().get(i) - found.translation().get(i)));
          }
        }
      }
      if (congruences.size() == before) {
        return false;
      }
    }
    return solvable(congruences);
  }

  /** The condition factors · s = value (mod 1), with whole factors. */
  private record Congruence(Vec3 factors, double value) {}

  /** Euclid's algorithm leaves one condition for each unknown; the rest must read 0 = 0. */
  private static boolean solvable(List<Congruence> congruences) {
    for (int axis = 0; axis < 3; axis++) {
      Congruence pivot = new Congruence(Vec3.ZERO, 0);
      for (int i = 0; i < congruences.size(); i++) {
        while (congruences.get(i).factors().get(axis) != 0) {
          Congruence row = congruences.get(i);
          double quotient = Math.rint(pivot.factors().get(axis) / row.factors().get(axis));
          congruences.set(
              i,
              new Congruence(
                  pivot.factors().minus(row.factors().times(quotient)),
                  pivot.value() - quotient * row.value()));
          pivot = row;
        }
      }
    }
    for (Congruence rest : congruences) {
      if (Math.abs(rest.value() - Math.rint(rest.value())) > 1e-4) {
        return false;
      }
    }
    return true;
  }
}
