package org.mfbsdft.internal.lapw.cell;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.mfbsdft.internal.crystal.Symmetry;
import org.mfbsdft.internal.lapw.fourier.PlaneWaves;
import org.mfbsdft.internal.lapw.plan.BasisOptions;
import org.mfbsdft.internal.lapw.plan.BasisPlan;
import org.mfbsdft.internal.lapw.plan.Precision;
import org.mfbsdft.internal.math.Bessel;
import org.mfbsdft.internal.math.Harmonics;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.testing.Solids;

/** The sums that run as matrix products, against the same sums wave by wave. */
class FieldSumsTest {
  private static final Symmetry ZNO = Symmetry.none(Solids.named("zno"));
  private static final FieldSpace SPACE =
      FieldSpace.of(ZNO, BasisPlan.of(ZNO.crystal(), BasisOptions.of(Precision.FAST)), Team.SOLO);
  private static final PlaneWaves WAVES = SPACE.waves();

  @Test
  void theStepFunctionIsTheSumOverTheSpheres() {
    for (int g = 0; g < WAVES.count(); g += 37) {
      assertEquals(step(WAVES.vectors.fractional(g))[0], SPACE.interstitial().step[2 * g], 1e-13);
      assertEquals(
          step(WAVES.vectors.fractional(g))[1], SPACE.interstitial().step[2 * g + 1], 1e-13);
    }
  }

  @Test
  void eachMaskIsTheConvolutionWithIt() {
    double[] density = random(WAVES.densityCount);
    double[] potential = random(WAVES.count());
    assertConvolution(density, SPACE.interstitial().masked(density, Team.SOLO));
    assertConvolution(potential, SPACE.interstitial().masked(potential, Team.SOLO));
    assertConvolution(density, SPACE.interstitial().longWaves(density, Team.SOLO));
  }

  @Test
  void theSurfaceValuesAndTheLongWavesAreRayleighsExpansion() {
    double[] field = random(WAVES.count());
    double[][] surfaces = new Rayleigh(SPACE).onSurfaces(field, Team.SOLO);
    LongWaves few = new LongWaves(SPACE);
    assertTrue(few.count() > 10);
    for (int s = 0; s < surfaces.length; s++) {
      Site site = SPACE.sites().get(s);
      int point = site.mesh().size() - 1 - 20 * s;
      double[] all = expansion(field, 0, WAVES.count(), site, site.mesh().outer());
      double[] inside = expansion(field, 1, few.count(), site, site.mesh().radii()[point]);
      HarmonicExpansion found = few.inSphere(s, field);
      for (int lm = 0; lm < all.length; lm++) {
        assertEquals(all[lm], surfaces[s][lm], 1e-10);
        assertEquals(inside[lm], found.get(lm, point), 1e-12);
      }
    }
  }

  private static void assertConvolution(double[] field, double[] found) {
    for (int g : new int[] {0, found.length / 2 - 2, found.length / 2 - 1}) {
      double re = 0;
      double im = 0;
      for (int other = 0; other < field.length / 2; other++) {
        double[] step = step(WAVES.vectors.fractional(g).minus(WAVES.vectors.fractional(other)));
        re += step[0] * field[2 * other] - step[1] * field[2 * other + 1];
        im += step[0] * field[2 * other + 1] + step[1] * field[2 * other];
      }
      assertEquals(re, found[2 * g], 1e-12);
      assertEquals(im, found[2 * g + 1], 1e-12);
    }
  }

  private static double[] step(Vec3 g) {
    double length = SPACE.geometry().lattice().reciprocal().cartesian(g).norm();
    double[] step = {length == 0 ? 1 : 0, 0};
    double[] bessels = new double[3];
    for (Site site : SPACE.sites()) {
      double radius = site.species().radius();
      Bessel.spherical(length * radius, bessels);
      double hole =
          4
              * Math.PI
              / 3
              * Math.pow(radius, 3)
              * (bessels[0] + bessels[2])
              / SPACE.geometry().volume();
      step[0] -= hole * Math.cos(2 * Math.PI * g.dot(site.position()));
      step[1] += hole * Math.sin(2 * Math.PI * g.dot(site.position()));
    }
    return step;
  }

  private static double[] expansion(double[] field, int from, int to, Site site, double radius) {
    double[] sums = new double[Harmonics.count(SPACE.lmax())];
    double[] harmonics = new double[sums.length];
    double[] bessels = new double[SPACE.lmax() + 1];
    for (int g = from; g < to; g++) {
      Harmonics.evaluate(SPACE.lmax(), WAVES.cartesian(g), harmonics, 0);
      Bessel.spherical(WAVES.length(g) * radius, bessels);
      for (int l = 0; l < bessels.length; l++) {
        double angle = 2 * Math.PI * (WAVES.vectors.fractional(g).dot(site.position()) + l / 4.0);
        double term =
            4
                * Math.PI
                * bessels[l]
                * (field[2 * g] * Math.cos(angle) - field[2 * g + 1] * Math.sin(angle));
        for (int lm = l * l; lm < Harmonics.count(l); lm++) {
          sums[lm] += term * harmonics[lm];
        }
      }
    }
    return sums;
  }

  /** The coefficients of a real field. */
  private static double[] random(int count) {
    double[] field = new Random(count).doubles(2L * count, -1, 1).toArray();
    field[1] = 0;
    WAVES.addOpposites(field);
    return field;
  }
}
