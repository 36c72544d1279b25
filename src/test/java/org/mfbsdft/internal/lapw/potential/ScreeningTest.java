package org.mfbsdft.internal.lapw.potential;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.crystal.Symmetry;
import org.mfbsdft.internal.lapw.cell.Field;
import org.mfbsdft.internal.lapw.cell.FieldSpace;
import org.mfbsdft.internal.lapw.cell.HarmonicExpansion;
import org.mfbsdft.internal.lapw.cell.LongWaves;
import org.mfbsdft.internal.lapw.plan.BasisOptions;
import org.mfbsdft.internal.lapw.plan.BasisPlan;
import org.mfbsdft.internal.lapw.plan.Precision;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.testing.Solids;

class ScreeningTest {
  private static final Team TEAM = Team.alone(1);
  private static final Symmetry ZNO = Symmetry.find(Solids.named("zno"));
  private static final FieldSpace SPACE =
      FieldSpace.of(ZNO, BasisPlan.of(ZNO.crystal(), BasisOptions.of(Precision.NORMAL)), TEAM);
  private static final LongWaves LONG_WAVES = new LongWaves(SPACE);
  private static final Screening SCREENING = new Screening(SPACE);

  @AfterAll
  static void close() {
    TEAM.close();
  }

  @Test
  void aPureWaveLosesKerkersShareEverywhere() {
    double[] waves = new double[2 * SPACE.waves().densityCount];
    // The screw axis forbids the longest wave, so this is the second star.
    waves[6] = 1;
    waves[8] = 1;
    double[] star = SPACE.waves().symmetrised(waves);
    List<HarmonicExpansion> spheres =
        IntStream.range(0, SPACE.sites().size())
            .mapToObj(s -> LONG_WAVES.inSphere(s, star))
            .toList();
    Field wave = new Field(spheres, star);
    double g = SPACE.waves().length(3);
    double share = 0.95 * (1 - Math.pow(g / 1.8, 4)) * 0.64 / (g * g + 0.64);
    assertTrue(share > 0.1 && norm(wave) > 1);
    assertEquals(0, norm(SCREENING.damped(wave, TEAM).plus(share - 1, wave)), 2e-3 * norm(wave));
  }

  @Test
  void whatThePlaneWavesHoldInsideASphereMovesNothingElse() {
    double[] bump = new double[2 * SPACE.waves().densityCount];
    Vec3 centre = SPACE.sites().getFirst().position();
    double[] phases = SPACE.waves().vectors.phases(centre.times(-1));
    for (int i = 0; i < bump.length; i++) {
      double g = SPACE.waves().length(i / 2);
      // The Laplacian of a narrow Gaussian, which has no multipoles.
      bump[i] = phases[i] * g * g * Math.exp(-0.09 * g * g);
    }
    double[] waves = SPACE.waves().symmetrised(bump);
    Field hidden = new Field(SPACE.uniform(0).spheres(), waves);
    double everywhere = Math.sqrt(SPACE.geometry().volume() * Doubles.dot(waves, waves));
    assertTrue(norm(hidden) < 0.02 * everywhere);
    assertTrue(norm(SCREENING.damped(hidden, TEAM).plus(-1, hidden)) < 0.1 * norm(hidden));
  }

  private static double norm(Field field) {
    return Math.sqrt(Math.abs(SPACE.dual(field, TEAM).dot(field)));
  }
}
