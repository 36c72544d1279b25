package org.mfbsdft.internal.lapw.bands;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.Symmetry;
import org.mfbsdft.internal.lapw.plan.BasisOptions;
import org.mfbsdft.internal.lapw.plan.Precision;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.linalg.tiled.ProcessGrid;
import org.mfbsdft.internal.math.AngularMomentum;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.testing.FirstPotential;
import org.mfbsdft.internal.testing.Solids;

class SpinOrbitTest {
  private static final Vec3 ANYWHERE = new Vec3(0.13, 0.29, -0.37);

  /** Trigonal tellurium: three atoms on a screw, with no inversion. */
  private static final Crystal TELLURIUM =
      Solids.of(
          "Te",
          new Mat3(
              new Vec3(8.42, 0, 0), new Vec3(-4.21, 4.21 * Math.sqrt(3), 0), new Vec3(0, 0, 11.2)),
          new Vec3(0.2636, 0, 1.0 / 3),
          new Vec3(0, 0.2636, 2.0 / 3),
          new Vec3(-0.2636, -0.2636, 0));

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void theAngularMomentumObeysItsAlgebra(int l) {
    List<Matrix> k =
        Arrays.stream(AngularMomentum.overI(l))
            .map(rows -> Matrix.real(2 * l + 1, Doubles.join(rows)).adjoint())
            .toList();
    Matrix square =
        Matrix.identity(Numbers.REAL, 2 * l + 1)
            .scaleRows(DoubleStream.generate(() -> l * (l + 1)).limit(2 * l + 1).toArray());
    for (int axis = 0; axis < 3; axis++) {
      Matrix x = k.get(axis);
      Matrix y = k.get((axis + 1) % 3);
      assertArrayEquals(
          k.get((axis + 2) % 3).data(), x.times(y).plus(-1, y.times(x)).data(), 1e-12);
      square = square.plus(1, x.times(x));
    }
    assertArrayEquals(new double[square.data().length], square.data(), 1e-12);
  }

  /**
   * With symmetry, each atom has a frame of its own, and an inversion pairs them into real numbers.
   */
  @ParameterizedTest
  @CsvSource({"Te, 0.13, 0.29, -0.37", "Te, 0.5, 0, 0", "Sn, 0.13, 0.29, -0.37"})
  void symmetryChangesNoLevel(String element, double k1, double k2, double k3) {
    Crystal crystal = element.equals("Te") ? TELLURIUM : tin();
    Vec3 k = new Vec3(k1, k2, k3);
    Symmetry found = Symmetry.find(crystal);
    assertArrayEquals(levels(Symmetry.none(found.crystal()), k, 24), levels(found, k, 24), 2e-5);
  }

  @Test
  void kramersPairsHoldWithAnInversionAndSplitWithout() {
    double[] paired = levels(Symmetry.find(tin()), ANYWHERE, 24);
    double[] split = levels(Symmetry.find(TELLURIUM), ANYWHERE, 24);
    for (int n = 0; n < paired.length; n += 2) {
      assertEquals(paired[n], paired[n + 1], 1e-8 / Units.HARTREE_EV);
      assertNotEquals(split[n], split[n + 1], 1e-7);
    }
  }

  /** With all bands of the basis, the second variation is exact. */
  @Test
  void fewBandsAndTheLocalOrbitalsGiveWhatAllBandsGive() {
    Symmetry symmetry = Symmetry.find(Solids.named("pbte-spin-orbit"));
    FirstPotential start = FirstPotential.of(symmetry, BasisOptions.of(Precision.FAST), Team.SOLO);
    int filled = start.basis().plan().valenceElectrons();
    double[] all = levels(start, ANYWHERE, start.basis().wavesAt(ANYWHERE).size());
    double[] few = levels(start, ANYWHERE, filled / 2 + 22);
    for (int n = filled - 6; n < filled + 6; n++) {
      assertEquals(all[n], few[n], 0.015 / Units.HARTREE_EV);
    }
  }

  private static Crystal tin() {
    return Solids.of(
        "Sn",
        new Mat3(new Vec3(0, 1, 1), new Vec3(1, 0, 1), new Vec3(1, 1, 0)).times(6.13),
        Vec3.ZERO,
        new Vec3(0.25, 0.25, 0.25));
  }

  private static double[] levels(Symmetry symmetry, Vec3 k, int bands) {
    return levels(
        FirstPotential.of(symmetry, BasisOptions.of(Precision.FAST), Team.SOLO), k, bands);
  }

  private static double[] levels(FirstPotential start, Vec3 k, int count) {
    States bands = start.hamiltonian().solve(BandRequest.dense(k, count), ProcessGrid.SOLO);
    return new SpinOrbit(List.of(start.hamiltonian()), SpinOrbit.USUAL_AXIS, 1, Team.SOLO)
        .among(List.of(bands), false)
        .spinors(0, count)
        .energies();
  }
}
