package org.mfbsdft.internal.scf;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.crystal.ZonePatch;
import org.mfbsdft.internal.lapw.reduced.ReducedBands.Detail;
import org.mfbsdft.internal.linalg.tiled.ProcessGrid;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.scf.mesh.KPointWorkers;
import org.mfbsdft.internal.scf.mesh.KSpectrum;
import org.mfbsdft.internal.scf.mesh.Occupancy;

/**
 * The poles at any k-point, for a fixed density, window and frozen count, and how they are filled.
 *
 * @param elements in the order of {@link KSpectrum#characters}
 * @param occupancy how the electrons fill the bands, frozen ones included, core states not
 * @param frozenBands the bands at the bottom that keep their M1 energies; 0 for Kohn-Sham
 * @param poleCount the number P of poles per active state; 1 for Kohn-Sham
 * @param filling the share of a band's electrons that an active pole of some weight holds
 * @param fermiLevel the level up to which the loop filled the poles, Hartree
 * @param smearing the Fermi-Dirac kT, Hartree
 */
public record BandModel(
    Solver solver,
    List<Element> elements,
    Occupancy occupancy,
    int frozenBands,
    int poleCount,
    DoubleUnaryOperator filling,
    double fermiLevel,
    double smearing) {
  /**
   * What is asked of a reduced basis.
   *
   * @param ceiling it has the bands up to this energy, Hartree
   * @param refinements how often it has proved too small
   * @param patches how many such bases are kept at once
   */
  public record Reduction(double ceiling, int refinements, int patches) {}

  /** Finds the poles. */
  public interface Solver {
    /**
     * Solves one k-point. Thread-safe, and collective on the grid.
     *
     * @param ceiling every M1 band below this energy (Hartree) is included, besides those that the
     *     method needs; negative infinity asks for no more than those
     * @param characters whether to fill {@link KSpectrum#characters}
     */
    KSpectrum at(Vec3 k, double ceiling, boolean characters, ProcessGrid grid);

    /**
     * The same bands near one point, all in the plane waves of that point. They are smooth, where
     * these make a tiny step whenever a wave enters the basis.
     */
    Solver anchoredAt(Vec3 k);

    /** The same poles as {@link #at} gives, with their states in at least this detail. */
    PoleStates states(Vec3 k, double ceiling, Detail detail, ProcessGrid grid);

    /**
     * The same bands to some meV in one patch of the zone, where each point then takes one worker
     * and far less time. None if the basis is too small to gain, or the memory too small.
     * Collective.
     */
    Optional<Solver> within(ZonePatch patch, Reduction reduction, KPointWorkers workers);
  }

  /** The same electrons in other poles. */
  public BandModel with(Solver other, double level) {
    return new BandModel(
        other, elements, occupancy, frozenBands, poleCount, filling, level, smearing);
  }

  /** The same poles, counted otherwise. */
  public BandModel with(Occupancy other) {
    return new BandModel(
        solver, elements, other, frozenBands, poleCount, filling, fermiLevel, smearing);
  }

  /** The electrons that an active pole of this weight holds when it is filled. */
  public double capacity(double weight) {
    return occupancy.perBand() * filling.applyAsDouble(weight);
  }
}
