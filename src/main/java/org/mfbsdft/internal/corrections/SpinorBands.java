package org.mfbsdft.internal.corrections;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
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
import org.mfbsdft.internal.scf.method.PoleRule;

/**
 * The poles at any k-point with spin-orbit coupling, in the potentials of a scalar loop. The frozen
 * and the active bands each get a second variation of their own.
 *
 * @param spins up and down in a magnet, and else one that stands for both
 */
public record SpinorBands(List<Scalar> spins, SpinOrbit coupling, Occupancy occupancy)
    implements BandModel.Solver {
  /**
   * Every point has the bands up to this far above the first empty one, whatever is asked of it, so
   * that all are equally converged.
   */
  private static final double RANGE = 16 / Units.HARTREE_EV;

  /** The bands of one channel, whose empty ones are raised by a shift before they are coupled. */
  public record Scalar(FixedDensityBands bands, int filled, double shift) {}

  /** The same with the usual axis, and no shifts. */
  public static Solution couple(
      Solution solution, KMesh mesh, double strength, KPointWorkers workers) {
    List<Double> none = Collections.nCopies(solution.channels().size(), 0.0);
    return couple(solution, mesh, SpinOrbit.USUAL_AXIS, none, strength, workers);
  }

  /**
   * Solves a mesh with the coupling, and fills its poles. Collective.
   *
   * @param mesh in a magnet, reduced by no more symmetry than the axis leaves
   * @param axis the Cartesian unit vector of a magnet's moments
   * @param shifts for each channel, what its empty bands are raised by
   * @param strength 1, but for a check
   */
  public static Solution couple(
      Solution solution,
      KMesh mesh,
      Vec3 axis,
      List<Double> shifts,
      double strength,
      KPointWorkers workers) {
    List<Scalar> spins = new ArrayList<>();
    for (SpinChannel channel : solution.channels()) {
      spins.add(
          new Scalar(
              FixedDensityBands.of(channel),
              channel.bands().occupancy().filledBands(),
              shifts.get(spins.size())));
    }
    List<Hamiltonian> operators = spins.stream().map(own -> own.bands.hamiltonian).toList();
    Occupancy.Kind kind =
        spins.size() == 1 ? Occupancy.Kind.SPINORS : Occupancy.Kind.MAGNETIC_SPINORS;
    SpinorBands spinors =
        new SpinorBands(
            spins,
            new SpinOrbit(operators, axis, strength, workers.team()),
            new Occupancy(solution.electrons(), kind));
    BandModel plain = solution.bands();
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
    double bottom = spins.stream().mapToDouble(own -> own.bands.meshBottom).max().orElseThrow();
    List<States> bands =
        spins.stream()
            .map(own -> own.bands.states(k, Math.max(ceiling, bottom + RANGE), grid))
            .toList();
    try {
      int frozen = rule().freezing().bands();
      SecondVariation variation = raised(coupling.among(bands));
      Spinors active = variation.spinors(frozen, Integer.MAX_VALUE);
      Optional<Spinors> below =
          frozen == 0 ? Optional.empty() : Optional.of(variation.spinors(0, frozen));
      double[] frozenLevels = below.map(Spinors::energies).orElse(new double[0]);
      double[] scalar = rule().frozenShifts(bands.getFirst());
      double[] shifts = below.map(own -> own.means(scalar)).orElse(scalar);
      return new PoleSpectrum(
              k, frozenLevels, shifts, active.energies(), rule().poles(bands.getFirst(), active))
          .with(
              occupancy(),
              states -> characters ? characters(bands, below, active, states) : Characters.NONE);
    } catch (CalculationException e) {
      throw Hamiltonian.located(k, e);
    }
  }

  @Override
  public SpinorBands anchoredAt(Vec3 k) {
    return new SpinorBands(
        spins.stream()
            .map(own -> new Scalar(own.bands.anchoredAt(k), own.filled, own.shift))
            .toList(),
        coupling,
        occupancy);
  }

  private SecondVariation raised(SecondVariation plain) {
    return new SecondVariation(
        IntStream.range(0, spins.size())
            .mapToObj(s -> plain.spins().get(s).raised(spins.get(s).filled, spins.get(s).shift))
            .toList());
  }

  /** Those of the frozen spinors, and of some states that are made of the active ones. */
  private Characters characters(
      List<States> bands, Optional<Spinors> frozen, Spinors active, TiledMatrix states) {
    TiledMatrix up = amplitudes(frozen.map(Spinors::up), active.up().times(states));
    TiledMatrix down = amplitudes(frozen.map(Spinors::down), active.down().times(states));
    Characters ofUp = characters(bands.getFirst(), up);
    Characters ofDown = characters(bands.getLast(), down);
    return spins.size() == 1
        ? ofUp.plus(ofDown)
        : Characters.ofSpins(up.squaredNorms(_ -> 1), ofUp, down.squaredNorms(_ -> 1), ofDown);
  }

  /** Those among all bands of one spin, from those among the frozen and among the active ones. */
  private TiledMatrix amplitudes(Optional<TiledMatrix> frozen, TiledMatrix active) {
    int first = rule().freezing().bands();
    TiledMatrix all = active.blank(first + active.rows(), frozenBands() + active.columns());
    frozen.ifPresent(block -> all.setBlock(0, 0, block));
    all.setBlock(first, frozenBands(), active);
    return all;
  }

  private Characters characters(States bands, TiledMatrix amplitudes) {
    return Projections.characters(
        bands.vectors().asComplex().combined(amplitudes),
        spins.getFirst().bands.hamiltonian.basis.plan());
  }

  private PoleRule rule() {
    return spins.getFirst().bands.rule;
  }

  private int frozenBands() {
    return occupancy.splitting() * rule().freezing().bands();
  }
}
