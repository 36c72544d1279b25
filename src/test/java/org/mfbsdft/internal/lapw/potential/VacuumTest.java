package org.mfbsdft.internal.lapw.potential;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mfbsdft.internal.crystal.Atom;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.Elements;
import org.mfbsdft.internal.crystal.Lattice;
import org.mfbsdft.internal.crystal.Symmetry;
import org.mfbsdft.internal.crystal.VacuumGap;
import org.mfbsdft.internal.lapw.cell.Field;
import org.mfbsdft.internal.lapw.cell.FieldSpace;
import org.mfbsdft.internal.lapw.cell.LongWaves;
import org.mfbsdft.internal.lapw.cell.PlaneAverage;
import org.mfbsdft.internal.lapw.cell.Rayleigh;
import org.mfbsdft.internal.lapw.fourier.PlaneWaves;
import org.mfbsdft.internal.lapw.plan.BasisOptions;
import org.mfbsdft.internal.lapw.plan.BasisPlan;
import org.mfbsdft.internal.lapw.plan.Precision;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.parallel.Team;

/** Fields in the cell of a polar sheet: B and N, 0.5 Bohr apart in height. */
class VacuumTest {
  private static final double HEIGHT = 24;
  private static final Mat3 CELL =
      new Mat3(
          new Vec3(4.7, 0, 0), new Vec3(-2.35, 2.35 * Math.sqrt(3), 0), new Vec3(0, 0, HEIGHT));
  private static final Symmetry SHEET =
      Symmetry.find(
          new Crystal(
              new Lattice(CELL),
              List.of(
                  new Atom(Elements.named("B"), new Vec3(1. / 3, 2. / 3, 0.1)),
                  new Atom(Elements.named("N"), new Vec3(2. / 3, 1. / 3, 0.1 + 0.5 / HEIGHT)))));
  private static final FieldSpace SPACE =
      FieldSpace.of(
          SHEET, BasisPlan.of(SHEET.crystal(), BasisOptions.of(Precision.NORMAL)), Team.SOLO);
  private static final LongWaves LONG_WAVES = new LongWaves(SPACE);
  private static final VacuumGap GAP = SPACE.geometry().gaps().getFirst();

  /** A plate of electrons with a Gaussian profile, and the nuclei: the step is 4π p/A. */
  @Test
  void theVacuumIsFlatOnBothSidesOfADipole() {
    double centre = 0.1 * HEIGHT + 0.4;
    double[] plate = new double[2 * LONG_WAVES.count()];
    for (int g = 0; g < LONG_WAVES.count(); g++) {
      Vec3 wave = SPACE.waves().cartesian(g);
      double size =
          Math.hypot(wave.x(), wave.y()) > 1e-9
              ? 0
              : 12 / SPACE.geometry().volume() * Math.exp(-2 * wave.dot(wave));
      plate[2 * g] = size * Math.cos(wave.z() * centre);
      plate[2 * g + 1] = -size * Math.sin(wave.z() * centre);
    }
    Field density = LONG_WAVES.added(SPACE.uniform(0), 1, plate, Team.SOLO);
    Coulomb.Electrostatics coulomb =
        new Coulomb(SPACE, new Rayleigh(SPACE)).solve(density, Team.SOLO);
    double step = 4 * Math.PI * (12 * 0.4 - 7 * 0.5) / (SPACE.geometry().volume() / HEIGHT);
    assertEquals(step, coulomb.step(), 0.01 * step);
    VacuumLevel level = VacuumLevel.of(SPACE, coulomb, Team.SOLO).orElseThrow();
    PlaneAverage planes = new PlaneAverage(SPACE, GAP);
    for (double height : new double[] {2.5, 3.5}) {
      assertEquals(
          level.levels().getFirst(), planes.at(coulomb.potential().waves(), height), 0.02 * step);
      assertEquals(
          level.levels().getLast(), planes.at(coulomb.potential().waves(), -height), 0.02 * step);
    }
  }

  @Test
  void theMeanOverAPlaneGoesThroughTheSpheres() {
    Random random = new Random(3);
    double[] waves = new double[2 * LONG_WAVES.count()];
    for (int i = 2; i < waves.length; i += 4) {
      for (int part = 0; part < 2; part++) {
        waves[i + part] = random.nextGaussian();
        waves[i + 2 + part] = (1 - 2 * part) * waves[i + part];
      }
    }
    Field field =
        LONG_WAVES.added(SPACE.uniform(0), 1, SPACE.waves().symmetrised(waves), Team.SOLO);
    double[] heights = IntStream.range(0, 40).mapToDouble(i -> i * HEIGHT / 40).toArray();
    PlaneAverage planes = new PlaneAverage(SPACE, GAP);
    double[] expected = Arrays.stream(heights).map(height -> planes.at(waves, height)).toArray();
    double largest = Arrays.stream(expected).map(Math::abs).max().orElseThrow();
    assertArrayEquals(expected, planes.of(field, heights, Team.SOLO), 0.01 * largest);
  }

  @Test
  void aUniformDensityOfStatesScreensAsThomasAndFermiSay() {
    Field wave = longestWave();
    double g = SPACE.waves().length(1);
    double fade = Math.pow(1 - Math.pow(g / PlaneWaves.LONG_CUTOFF, 2), 4);
    Field damped = new LocalScreening(SPACE).damped(wave, SPACE.uniform(0.05), Team.SOLO);
    assertEquals(g * g / (g * g + 4 * Math.PI * 0.05 * fade), damped.waves()[2], 1e-3);
  }

  @Test
  void itMovesNextToNoChargeInTheVacuumWhereKerkerMovesMuch() {
    Field wave = longestWave();
    Rayleigh rayleigh = new Rayleigh(SPACE);
    Field states = new AtomicDensities(SPACE, rayleigh).freeAtoms(Team.SOLO);
    Field drawn = new LocalScreening(SPACE).damped(wave, states, Team.SOLO).plus(-1, wave);
    PlaneAverage planes = new PlaneAverage(SPACE, GAP);
    double most =
        IntStream.range(0, 48)
            .mapToDouble(i -> Math.abs(planes.at(drawn.waves(), i / 2.0)))
            .max()
            .orElseThrow();
    assertTrue(most > 1);
    Field everywhere = new Screening(SPACE).damped(wave, Team.SOLO).plus(-1, wave);
    assertTrue(
        Math.abs(planes.at(drawn.waves(), 0)) < 0.03 * Math.abs(planes.at(everywhere.waves(), 0)));
    assertEquals(0, SPACE.integral(drawn), 1e-3 * most);
  }

  private static Field longestWave() {
    return LONG_WAVES.added(
        SPACE.uniform(0),
        1,
        Arrays.copyOf(new double[] {0, 0, 1, 0, 1, 0}, 2 * LONG_WAVES.count()),
        Team.SOLO);
  }
}
