package org.mfbsdft.internal.lapw.bands;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.mfbsdft.internal.core.Units.HARTREE_EV;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.Lattice;
import org.mfbsdft.internal.crystal.MomentAxis;
import org.mfbsdft.internal.crystal.Symmetry;
import org.mfbsdft.internal.lapw.cell.Field;
import org.mfbsdft.internal.lapw.plan.BasisOptions;
import org.mfbsdft.internal.lapw.plan.Precision;
import org.mfbsdft.internal.lapw.potential.ExchangeCorrelation;
import org.mfbsdft.internal.linalg.tiled.ProcessGrid;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.testing.FirstPotential;
import org.mfbsdft.internal.testing.Solids;
import org.mfbsdft.internal.xc.Functionals;

/** The coupling between two spins whose exchange potentials differ by some share. */
class MagneticSpinOrbitTest {
  private static final Vec3 ANYWHERE = new Vec3(0.13, 0.29, -0.37);
  private static final Vec3 ASKEW = new Vec3(2, -3, 6).times(1.0 / 7);
  private static final Mat3 FCC = new Mat3(new Vec3(0, 1, 1), new Vec3(1, 0, 1), new Vec3(1, 1, 0));
  private static final Crystal GAAS = Solids.named("gaas-spin-orbit");
  private static final List<Hamiltonian> MAGNET = spins(Symmetry.find(GAAS), 0.1);
  private static final int BANDS = 30;

  /** The lowest so many levels are compared. */
  private static final int LEVELS = 36;

  private static final List<List<States>> IMAGES =
      Symmetry.find(GAAS).kRotations().stream()
          .map(map -> bands(MAGNET, map.times(ANYWHERE)))
          .toList();

  /** Zincblende has no inversion, so time reversal shows. Its 24 operations give 48 images. */
  @ParameterizedTest
  @CsvSource({"0, 0, 1, 8", "1, 1, 1, 6", "1, 1, 0, 4", "1, 1, 3, 2", "2, -3, 6, 1"})
  void justTheOperationsThatKeepTheAxisKeepTheLevels(double x, double y, double z, int kept) {
    Symmetry symmetry = Symmetry.find(GAAS);
    MomentAxis axis = MomentAxis.of(symmetry, new Vec3(x, y, z));
    assertEquals(kept, axis.symmetry().kRotations().size());
    SpinOrbit coupling = new SpinOrbit(MAGNET, axis.direction(), 1, Team.SOLO);
    double[] own = levels(coupling, IMAGES.getFirst());
    for (int i = 0; i < IMAGES.size(); i++) {
      double[] other = levels(coupling, IMAGES.get(i));
      double most =
          IntStream.range(0, LEVELS).mapToDouble(n -> Math.abs(own[n] - other[n])).max().orElse(0);
      Mat3 map = symmetry.kRotations().get(i);
      if (axis.symmetry().kRotations().contains(map)) {
        assertEquals(0, most, 1e-9, map.toString());
      } else {
        assertNotEquals(0, most, 1e-5, map.toString());
      }
    }
  }

  @Test
  void anAxisThatIsNearlySymmetricIsMadeSo() {
    MomentAxis axis = MomentAxis.of(Symmetry.find(GAAS), new Vec3(0.577, 0.5774, 0.5772));
    assertEquals(6, axis.symmetry().kRotations().size());
    assertEquals(1, axis.direction().dot(new Vec3(1, 1, 1)) / Math.sqrt(3), 1e-14);
  }

  @Test
  void turningTheCrystalWithItsAxisChangesNothing() {
    Vec3 x = new Vec3(3, 6, 2).times(1.0 / 7);
    Mat3 turn = new Mat3(x, ASKEW.cross(x), ASKEW);
    Crystal turned =
        new Crystal(new Lattice(GAAS.lattice().vectors().times(turn.transpose())), GAAS.atoms());
    assertArrayEquals(
        levels(MAGNET, ASKEW, ANYWHERE),
        levels(spins(Symmetry.find(turned), 0.1), SpinOrbit.USUAL_AXIS, ANYWHERE),
        2e-5);
  }

  /** With symmetry, an inversion pairs the two atoms into real numbers. */
  @Test
  void symmetryChangesNoLevel() {
    Symmetry found =
        Symmetry.find(Solids.of("Sn", FCC.times(6.13), Vec3.ZERO, new Vec3(0.25, 0.25, 0.25)));
    assertArrayEquals(
        levels(spins(Symmetry.none(found.crystal()), 0.1), ASKEW, ANYWHERE),
        levels(spins(found, 0.1), ASKEW, ANYWHERE),
        2e-5);
  }

  @Test
  void withoutMomentsTheLevelsAreThoseOfNoMagnetInAnyRadialFunctions() {
    BasisOptions fast = BasisOptions.of(Precision.FAST);
    BasisOptions more =
        new BasisOptions(
            Precision.FAST,
            null,
            null,
            Map.of(),
            null,
            fast.radiusScale(),
            Map.of(),
            Map.of(),
            Map.of(Solids.element("As"), Map.of(1, List.of(-0.2, 0.15, 1.3, 4.0))));
    Hamiltonian one = FirstPotential.of(GAAS, fast, Team.SOLO).hamiltonian();
    Hamiltonian other = FirstPotential.of(GAAS, more, Team.SOLO).hamiltonian();
    assertNotEquals(one.functions.localStarts()[2], other.functions.localStarts()[2]);
    double[] plain = levels(List.of(one), SpinOrbit.USUAL_AXIS, ANYWHERE);
    assertArrayEquals(plain, levels(List.of(one, one), ASKEW, ANYWHERE), 1e-12);
    assertArrayEquals(plain, levels(List.of(one, other), ASKEW, ANYWHERE), 0.003 / HARTREE_EV);
  }

  /** A p shell under ξ L · S + Δ S_z has the levels (ξ ± Δ)/2 and −ξ/4 ± √(Δ² ± Δ ξ + 9 ξ²/4)/2. */
  @Test
  void aFreeAtomGoesFromZeemanToPaschenBack() {
    Symmetry argon = Symmetry.find(Solids.of("Ar", FCC.times(6.5), Vec3.ZERO));
    List<Hamiltonian> plain = spins(argon, 0);
    int first = plain.getFirst().basis.plan().valenceElectrons() - 6;
    double[] shell = Arrays.copyOfRange(levels(plain, ASKEW, Vec3.ZERO), first, first + 6);
    double centre = DoubleStream.of(shell).average().orElseThrow();
    double xi = (shell[5] - shell[0]) / 1.5;
    // The Ar⁺ ion's 3p shell is split by 0.177 eV.
    assertEquals(0.177, 1.5 * xi * HARTREE_EV, 0.02);
    for (double share : new double[] {0.001, 0.004, 0.012}) {
      List<Hamiltonian> spins = spins(argon, share);
      List<States> bands = bands(spins, Vec3.ZERO);
      double delta = bands.getLast().energies()[first / 2] - bands.getFirst().energies()[first / 2];
      double wide = Math.sqrt(delta * delta + delta * xi + 2.25 * xi * xi);
      double narrow = Math.sqrt(delta * delta - delta * xi + 2.25 * xi * xi);
      assertArrayEquals(
          DoubleStream.of(wide, -wide, narrow, -narrow, 1.5 * xi + delta, 1.5 * xi - delta)
              .map(twice -> centre - xi / 4 + twice / 2)
              .sorted()
              .toArray(),
          Arrays.copyOfRange(levels(spins, ASKEW, Vec3.ZERO), first, first + 6),
          0.001 / HARTREE_EV);
    }
  }

  private static List<Hamiltonian> spins(Symmetry symmetry, double share) {
    FirstPotential start = FirstPotential.of(symmetry, BasisOptions.of(Precision.FAST), Team.SOLO);
    Field exchange =
        ExchangeCorrelation.of(
                start.space(), start.density(), Functionals.exchangeOnly(), Team.SOLO)
            .potentials()
            .getFirst();
    return DoubleStream.of(share, -share)
        .mapToObj(own -> start.potential().plus(own, exchange))
        .map(own -> new Hamiltonian(start.space(), start.basis(), start.density(), own, Team.SOLO))
        .toList();
  }

  private static List<States> bands(List<Hamiltonian> spins, Vec3 k) {
    return spins.stream().map(h -> h.solve(BandRequest.dense(k, BANDS), ProcessGrid.SOLO)).toList();
  }

  private static double[] levels(List<Hamiltonian> spins, Vec3 axis, Vec3 k) {
    return levels(new SpinOrbit(spins, axis, 1, Team.SOLO), bands(spins, k));
  }

  private static double[] levels(SpinOrbit coupling, List<States> bands) {
    return Arrays.copyOf(coupling.among(bands, false).spinors(0, BANDS).energies(), LEVELS);
  }
}
