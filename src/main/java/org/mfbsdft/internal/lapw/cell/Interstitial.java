package org.mfbsdft.internal.lapw.cell;

import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.List;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.lapw.fourier.Box;
import org.mfbsdft.internal.lapw.fourier.PlaneWaves;
import org.mfbsdft.internal.lapw.fourier.PlaneWaves.Cutoff;
import org.mfbsdft.internal.lapw.fourier.RealFourier;
import org.mfbsdft.internal.lapw.fourier.Slab;
import org.mfbsdft.internal.lapw.fourier.WaveSheets;
import org.mfbsdft.internal.linalg.Scratch;
import org.mfbsdft.internal.parallel.Team;

/**
 * The region between the spheres, by its {@link StepFunction} Θ. That is kept as far as the waves
 * of a field and those of its product with Θ reach together, so the product is exact.
 */
public final class Interstitial {
  /** So many sheets of Θ are made and passed round at a time, which bounds their memory. */
  private static final int SHEETS_AT_ONCE = 16;

  /** Θ(G) for the G of a potential. */
  public final double[] step;

  private final PlaneWaves waves;
  private final double cellVolume;
  private final Mask ofPotential;
  private final Mask ofDensity;
  private final Mask ofLongWaves;

  /**
   * Θ on the least grid that takes some fields to some results.
   *
   * @param planes the values on this rank's planes
   */
  private record Mask(int[] highest, Cutoff result, Slab slab, double[][] planes) {}

  /** Collective. */
  Interstitial(Geometry geometry, PlaneWaves waves, Team team) {
    this.waves = waves;
    cellVolume = geometry.lattice().volume();
    step = new double[2 * waves.count()];
    ofPotential = blank(Cutoff.POTENTIAL, Cutoff.DENSITY, team);
    ofDensity = blank(Cutoff.DENSITY, Cutoff.DENSITY, team);
    ofLongWaves = blank(Cutoff.DENSITY, Cutoff.LONG, team);
    // The margin covers the strains of the stress.
    double cutoff = waves.longest + waves.longestOfDensity + 1e-3;
    fill(new StepFunction(geometry, ofPotential.highest, cutoff), team);
  }

  public double volume() {
    return cellVolume * step[0];
  }

  /** The integral of a field over the region. */
  public double integral(double[] coefficients) {
    return cellVolume * Doubles.dot(coefficients, step);
  }

  /** The coefficients of Θ times a field, for the G of a density. Collective. */
  public double[] masked(double[] coefficients, Team team) {
    return masked(
        coefficients,
        waves.cutoffOf(coefficients) == Cutoff.DENSITY ? ofDensity : ofPotential,
        team);
  }

  /** The same of −v · ∇Θ, the flux of a vector field into the spheres. Collective. */
  public double[] intoSpheres(List<double[]> vector, Team team) {
    double[] flux = masked(waves.divergence(vector), team);
    Doubles.add(-1, waves.divergence(vector.stream().map(own -> masked(own, team)).toList()), flux);
    return flux;
  }

  /** The long waves of Θ times a field. Collective. */
  public double[] longWaves(double[] coefficients, Team team) {
    return waves.cutoffOf(coefficients) == Cutoff.DENSITY
        ? masked(coefficients, ofLongWaves, team)
        : Arrays.copyOf(masked(coefficients, team), 2 * waves.sheets(Cutoff.LONG).count());
  }

  private double[] masked(double[] coefficients, Mask mask, Team team) {
    PlaneWaves.PlaneFunction product =
        (plane, values) -> {
          Doubles.multiply(values[0], mask.planes[plane - mask.slab.firstPlane()], values[0]);
          return values;
        };
    return waves
        .throughGrid(List.of(coefficients), mask.slab.grid(), product, 1, mask.result, team)[0];
  }

  private Mask blank(Cutoff field, Cutoff result, Team team) {
    int[] highest = new int[3];
    Arrays.setAll(
        highest,
        axis -> waves.sheets(field).highest()[axis] + waves.sheets(result).highest()[axis]);
    Slab slab = Slab.own(Box.upTo(highest), team);
    return new Mask(highest, result, slab, new double[slab.planes()][slab.area()]);
  }

  /** Fills the masks and the coefficients. */
  private void fill(StepFunction function, Team team) {
    int[] all = ofPotential.highest;
    List<Mask> masks = List.of(ofPotential, ofDensity, ofLongWaves);
    List<int[]> places = masks.stream().map(mask -> WaveSheets.within(mask.highest, all)).toList();
    WaveSheets listed = waves.sheets(Cutoff.POTENTIAL);
    int[] ofListed = WaveSheets.within(listed.highest(), all);
    try (Arena arena = Scratch.open()) {
      List<RealFourier> steps =
          masks.stream().map(mask -> new RealFourier(arena, mask.highest, mask.slab)).toList();
      for (int start = 0; start <= all[1]; start += SHEETS_AT_ONCE) {
        int first = start;
        List<double[]> sheets =
            team.share(
                Math.min(SHEETS_AT_ONCE, all[1] + 1 - first), i -> function.sheet(first + i));
        team.each(
            sheets.size(),
            i -> {
              int k = first + i;
              for (int m = 0; m < masks.size() && k <= masks.get(m).highest[1]; m++) {
                steps.get(m).setSheet(k, places.get(m), sheets.get(i));
              }
              if (k < listed.places().length) {
                keep(sheets.get(i), ofListed, listed.places()[k]);
              }
            });
      }
      for (int m = 0; m < masks.size(); m++) {
        RealFourier own = steps.get(m);
        double[][] planes = masks.get(m).planes;
        team.each(planes.length, p -> own.readPlane(p, planes[p], 0));
      }
    }
    waves.addOpposites(step);
  }

  private void keep(double[] sheet, int[] from, int[] to) {
    for (int i = 0; i < to.length; i++) {
      if (to[i] >= 0) {
        step[2 * to[i]] = sheet[2 * from[i]];
        step[2 * to[i] + 1] = sheet[2 * from[i] + 1];
      }
    }
  }
}
