package org.mfbsdft.internal.corrections;

import java.util.List;
import java.util.Optional;
import org.mfbsdft.internal.core.CalculationException;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.KMesh;
import org.mfbsdft.internal.lapw.bands.Characters;
import org.mfbsdft.internal.lapw.bands.Hamiltonian;
import org.mfbsdft.internal.lapw.bands.Projections;
import org.mfbsdft.internal.lapw.bands.SecondVariation;
import org.mfbsdft.internal.lapw.bands.SpinOrbit;
import org.mfbsdft.internal.lapw.bands.Spinors;
import org.mfbsdft.internal.lapw.bands.States;
import org.mfbsdft.internal.linalg.tiled.ProcessGrid;
import org.mfbsdft.internal.linalg.tiled.TiledMatrix;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.scf.BandModel;
import org.mfbsdft.internal.scf.FixedDensityBands;
import org.mfbsdft.internal.scf.PoleSpectrum;
import org.mfbsdft.internal.scf.Solution;
import org.mfbsdft.internal.scf.SpinChannel;
import org.mfbsdft.internal.scf.mesh.FermiDirac;
import org.mfbsdft.internal.scf.mesh.KPointWorkers;
import org.mfbsdft.internal.scf.mesh.KSpectrum;
import org.mfbsdft.internal.scf.mesh.Occupancy;

/**
 * The poles at any k-point with spin-orbit coupling, in the potentials of a scalar loop. The frozen
 * and the active bands each get a second variation of their own.
 */
public record SpinorBands(FixedDensityBands scalar, SpinOrbit coupling, Occupancy occupancy)
    implements BandModel.Solver {
  /**
   * Every point has the bands up to this far above the first empty one, whatever is asked of it, so
   * that all are equally converged.
   */
  private static final double RANGE = 16 / Units.HARTREE_EV;

  /**
   * Solves the loop's mesh again with the coupling, and fills its poles. Collective.
   *
   * @param strength 1, but for a check
   */
  public static Solution couple(
      Solution solution, KMesh mesh, double strength, KPointWorkers workers) {
    FixedDensityBands scalar = FixedDensityBands.of(solution.channels().getFirst());
    SpinOrbit coupling = new SpinOrbit(scalar.hamiltonian, strength, workers.team());
    BandModel plain = solution.bands();
    SpinorBands spinors = new SpinorBands(scalar, coupling, plain.occupancy().inSpinors());
    BandModel bands =
        new BandModel(
            spinors,
            plain.elements(),
            spinors.occupancy,
            spinors.frozenBands(),
            plain.poleCount(),
            plain.filling(),
            plain.fermiLevel(),
            plain.smearing());
    List<KSpectrum> spectra =
        workers.share(
            mesh.points().size(),
            (grid, i) -> spinors.at(mesh.points().get(i), Double.NEGATIVE_INFINITY, false, grid));
    FermiDirac filling =
        FermiDirac.filling(
            spectra,
            mesh.weights(),
            bands.occupancy(),
            bands.frozenBands(),
            bands::capacity,
            bands.smearing());
    return solution.with(List.of(SpinChannel.of(bands.with(spinors, filling.level()), spectra)));
  }

  @Override
  public KSpectrum at(Vec3 k, double ceiling, boolean characters, ProcessGrid grid) {
    States bands = scalar.states(k, Math.max(ceiling, scalar.meshBottom + RANGE), grid);
    try {
      int frozen = scalar.rule.freezing().bands();
      SecondVariation variation = coupling.among(bands);
      Spinors active = variation.spinors(frozen, bands.count() - frozen);
      Optional<Spinors> below =
          frozen == 0 ? Optional.empty() : Optional.of(variation.spinors(0, frozen));
      double[] frozenLevels = below.map(Spinors::energies).orElse(new double[0]);
      return new PoleSpectrum(k, frozenLevels, active.energies(), scalar.rule.poles(bands, active))
          .with(
              occupancy(),
              states ->
                  characters
                      ? characters(bands, below.map(Spinors::up), active.up().times(states))
                          .plus(
                              characters(
                                  bands, below.map(Spinors::down), active.down().times(states)))
                      : Characters.NONE);
    } catch (CalculationException e) {
      throw Hamiltonian.located(k, e);
    }
  }

  @Override
  public SpinorBands anchoredAt(Vec3 k) {
    return new SpinorBands(scalar.anchoredAt(k), coupling, occupancy);
  }

  /** Those of one spin, from its amplitudes among the frozen and among the active bands. */
  private Characters characters(States bands, Optional<TiledMatrix> frozen, TiledMatrix active) {
    TiledMatrix all = active.blank(bands.count(), frozenBands() + active.columns());
    frozen.ifPresent(block -> all.setBlock(0, 0, block));
    all.setBlock(scalar.rule.freezing().bands(), frozenBands(), active);
    return Projections.characters(
        bands.vectors().asComplex().combined(all), scalar.hamiltonian.basis.plan());
  }

  private int frozenBands() {
    return occupancy.splitting() * scalar.rule.freezing().bands();
  }
}
