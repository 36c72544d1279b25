package org.mfbsdft.internal.lapw.bands;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mfbsdft.internal.lapw.cell.Density;
import org.mfbsdft.internal.lapw.cell.Field;
import org.mfbsdft.internal.lapw.cell.Rayleigh;
import org.mfbsdft.internal.lapw.plan.BasisOptions;
import org.mfbsdft.internal.lapw.plan.Precision;
import org.mfbsdft.internal.lapw.potential.AtomicDensities;
import org.mfbsdft.internal.lapw.potential.CoreStates;
import org.mfbsdft.internal.linalg.tiled.ProcessGrid;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.testing.FirstPotential;
import org.mfbsdft.internal.testing.Solids;

/** ∫ τ against Σ ε − ∫ n V, in light atoms, where relativity parts them by under 0.2 %. */
class KineticEnergyTest {
  @ParameterizedTest
  @CsvSource({"c, 0.1, 0.2, 0.37", "bn, 0.1, 0.2, 0.37", "sic, 0.1, 0.2, 0.37", "sic, 0.5, 0, 0"})
  void ofTheBands(String solid, double k1, double k2, double k3) {
    FirstPotential start =
        FirstPotential.of(Solids.named(solid), BasisOptions.of(Precision.FAST), Team.SOLO);
    States bands =
        start.hamiltonian().solve(BandRequest.dense(new Vec3(k1, k2, k3), 7), ProcessGrid.SOLO);
    DensitySum sum = new DensitySum(start.hamiltonian(), true);
    sum.add(bands.vectors());
    assertKinetic(start, sum.total(Team.SOLO), Arrays.stream(bands.energies()).sum());
  }

  @Test
  void ofTheCore() {
    FirstPotential start =
        FirstPotential.of(Solids.named("c"), BasisOptions.of(Precision.FAST), Team.SOLO);
    AtomicDensities atomic = new AtomicDensities(start.space(), new Rayleigh(start.space()));
    CoreStates core = CoreStates.of(start.space(), atomic, start.potential(), true, Team.SOLO);
    assertKinetic(
        start,
        core.density(),
        core.kineticEnergy()
            + start.space().dual(start.potential(), Team.SOLO).dot(core.density().charge()));
  }

  /** The integral sees the spherical parts alone. This checks the others too. */
  @Test
  void planeWavesHaveAUniformOne() {
    FirstPotential empty = EmptyLatticeTest.empty(new Vec3(0.1, 0.7, 0.2), false);
    Vec3 k = new Vec3(0.21, -0.13, 0.3);
    States bands = empty.hamiltonian().solve(BandRequest.dense(k, 3), ProcessGrid.SOLO);
    DensitySum sum = new DensitySum(empty.hamiltonian(), true);
    sum.add(bands.vectors());
    Field tau = sum.total(Team.SOLO).get(Density.Component.KINETIC_ENERGY);
    double volume = empty.space().geometry().volume();
    Field error =
        tau.times(volume / Arrays.stream(bands.energies()).sum())
            .plus(-1, empty.space().uniform(1));
    assertEquals(0, Math.sqrt(empty.space().dual(error, Team.SOLO).dot(error) / volume), 0.02);
  }

  private static void assertKinetic(FirstPotential start, Density density, double bandEnergy) {
    double kinetic =
        bandEnergy - start.space().dual(start.potential(), Team.SOLO).dot(density.charge());
    assertEquals(
        kinetic,
        start.space().integral(density.get(Density.Component.KINETIC_ENERGY)),
        2e-3 * kinetic);
  }
}
