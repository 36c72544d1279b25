package org.mfbsdft.internal.scf;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.mfbsdft.internal.crystal.Symmetry;
import org.mfbsdft.internal.lapw.cell.Density;
import org.mfbsdft.internal.lapw.cell.Field;
import org.mfbsdft.internal.lapw.cell.FieldSpace;
import org.mfbsdft.internal.lapw.plan.BasisOptions;
import org.mfbsdft.internal.lapw.plan.BasisPlan;
import org.mfbsdft.internal.lapw.plan.Precision;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.testing.Solids;

class MixerTest {
  /**
   * The map's error in the magnetisation decays on its own, and τ is a function of the two others.
   */
  @Test
  void anySetOfComponentsReachesTheFixedPointOfALinearMap() {
    Symmetry symmetry = Symmetry.find(Solids.named("c"));
    FieldSpace space =
        FieldSpace.of(
            symmetry, BasisPlan.of(symmetry.crystal(), BasisOptions.of(Precision.FAST)), Team.SOLO);
    Field one = space.uniform(0.01);
    UnaryOperator<Density> map =
        input -> {
          Field spin = input.get(Density.Component.MAGNETISATION);
          return new Density(
              Map.of(
                  Density.Component.CHARGE, one.times(4).plus(-3, input.charge()),
                  Density.Component.MAGNETISATION, one.plus(0.5, spin),
                  Density.Component.KINETIC_ENERGY, input.charge().plus(1, spin)));
        };
    Density density =
        map.apply(
            new Density(
                Map.of(
                    Density.Component.CHARGE, one.times(0), Density.Component.MAGNETISATION, one)));
    Mixer mixer = new Mixer(space, 0.5, Team.SOLO);
    for (int step = 0; step < 3; step++) {
      density =
          mixer.next(
              density, mixer.residual(density, map.apply(density)), UnaryOperator.identity());
      Mixer successor = new Mixer(space, 0.1, Team.SOLO);
      successor.restore(mixer.memory(density), density);
      mixer = successor;
    }
    assertArrayEquals(one.vector(), density.charge().vector(), 1e-10);
    assertArrayEquals(
        one.times(2).vector(), density.get(Density.Component.MAGNETISATION).vector(), 1e-10);
    // τ is still off, but only the two others count.
    assertEquals(0, mixer.residual(density, map.apply(density)).norm(), 1e-9);
  }
}
