package org.mfbsdft.internal.corrections;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.CalculationException;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.ZonePatch;
import org.mfbsdft.internal.lapw.bands.Hamiltonian;
import org.mfbsdft.internal.lapw.bands.SecondVariation;
import org.mfbsdft.internal.lapw.bands.SpinOrbit;
import org.mfbsdft.internal.lapw.bands.Spinors;
import org.mfbsdft.internal.lapw.bands.States;
import org.mfbsdft.internal.lapw.reduced.ReducedBands.Detail;
import org.mfbsdft.internal.linalg.tiled.ProcessGrid;
import org.mfbsdft.internal.linalg.tiled.TiledMatrix;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.scf.BandModel;
import org.mfbsdft.internal.scf.FixedDensityBands;
import org.mfbsdft.internal.scf.PoleSpectrum;
import org.mfbsdft.internal.scf.PoleStates;
import org.mfbsdft.internal.scf.Solution;
import org.mfbsdft.internal.scf.SpinChannel;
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

  /** Those of a loop, with the usual axis and no shifts. Collective. */
  public static SpinorBands of(Solution solution, double strength, Team team) {
    List<Double> none = Collections.nCopies(solution.channels().size(), 0.0);
    return of(solution, SpinOrbit.USUAL_AXIS, none, strength, team);
  }

  /**
   * Those of a loop. Collective.
   *
   * @param axis the Cartesian unit vector of a magnet's moments
   * @param shifts for each channel, what its empty bands are raised by
   * @param strength 1, but for a check
   */
  static SpinorBands of(
      Solution solution, Vec3 axis, List<Double> shifts, double strength, Team team) {
    List<Scalar> spins = new ArrayList<>();
    for (SpinChannel channel : solution.channels()) {
      spins.add(
          new Scalar(
              FixedDensityBands.of(channel),
              ShiftedBands.firstRaised(channel),
              shifts.get(spins.size())));
    }
    List<Hamiltonian> operators = spins.stream().map(own -> own.bands.hamiltonian).toList();
    Occupancy.Kind kind =
        spins.size() == 1 ? Occupancy.Kind.SPINORS : Occupancy.Kind.MAGNETIC_SPINORS;
    return new SpinorBands(
        spins,
        new SpinOrbit(operators, axis, strength, team),
        new Occupancy(solution.electrons(), kind));
  }

  /** The same on top of other bands of a single channel. */
  SpinorBands over(BandModel.Solver scalar) {
    Scalar own = spins.getFirst();
    return new SpinorBands(
        List.of(new Scalar((FixedDensityBands) scalar, own.filled, own.shift)),
        coupling,
        occupancy);
  }

  /** These poles, filled up to the level of the loop that they come from. */
  BandModel model(Solution scalar) {
    BandModel plain = scalar.bands();
    return new BandModel(
        this,
        plain.elements(),
        occupancy,
        frozenBands(),
        plain.poleCount(),
        plain.filling(),
        plain.fermiLevel(),
        plain.smearing());
  }

  @Override
  public KSpectrum at(Vec3 k, double ceiling, boolean characters, ProcessGrid grid) {
    Coupled coupled = solve(k, ceiling, Detail.CHARACTERS, grid);
    return characters
        ? coupled
            .states(occupancy)
            .withCharacters(spins.getFirst().bands.hamiltonian.basis.plan(), spins.size() > 1)
        : coupled.levels.spectrum(occupancy);
  }

  @Override
  public PoleStates states(Vec3 k, double ceiling, Detail detail, ProcessGrid grid) {
    return solve(k, ceiling, detail, grid).states(occupancy);
  }

  @Override
  public Optional<BandModel.Solver> within(
      ZonePatch patch, BandModel.Reduction reduction, KPointWorkers workers) {
    List<Scalar> reduced = new ArrayList<>();
    for (Scalar own : spins) {
      own.bands
          .within(patch, reduction, workers)
          .ifPresent(
              bands -> reduced.add(new Scalar((FixedDensityBands) bands, own.filled, own.shift)));
    }
    return reduced.size() == spins.size()
        ? Optional.of(new SpinorBands(reduced, coupling, occupancy))
        : Optional.empty();
  }

  /** The bands of each spin at one point, their spinors, and the poles of those. */
  private record Coupled(
      List<States> bands, Optional<Spinors> frozen, Spinors active, PoleSpectrum levels) {
    PoleStates states(Occupancy occupancy) {
      TiledMatrix states = levels.poles().states(_ -> 1);
      KSpectrum spectrum = levels.spectrum(occupancy);
      return new PoleStates(
          spectrum,
          List.of(
              new PoleStates.Part(
                  bands.getFirst().vectors(),
                  levels.amplitudes(frozen.map(Spinors::up), active.up().times(states))),
              new PoleStates.Part(
                  bands.getLast().vectors(),
                  levels.amplitudes(frozen.map(Spinors::down), active.down().times(states)))),
          spectrum.energies());
    }
  }

  private Coupled solve(Vec3 k, double ceiling, Detail detail, ProcessGrid grid) {
    double bottom = spins.stream().mapToDouble(own -> own.bands.meshBottom).max().orElseThrow();
    List<States> bands =
        spins.stream()
            .map(own -> own.bands.bands(k, Math.max(ceiling, bottom + RANGE), detail, grid))
            .toList();
    try {
      int frozen = rule().freezing().bands();
      SecondVariation variation = raised(coupling.among(bands, spins.getFirst().bands.isReduced()));
      Spinors active = variation.spinors(frozen, Integer.MAX_VALUE);
      Optional<Spinors> below =
          frozen == 0 ? Optional.empty() : Optional.of(variation.spinors(0, frozen));
      double[] frozenLevels = below.map(Spinors::energies).orElse(new double[0]);
      double[] scalar = rule().frozenShifts(bands.getFirst());
      double[] shifts = below.map(own -> own.means(scalar)).orElse(scalar);
      return new Coupled(
          bands,
          below,
          active,
          new PoleSpectrum(
              k, frozenLevels, shifts, active.energies(), rule().poles(bands.getFirst(), active)));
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

  private PoleRule rule() {
    return spins.getFirst().bands.rule;
  }

  private int frozenBands() {
    return occupancy.splitting() * rule().freezing().bands();
  }
}
