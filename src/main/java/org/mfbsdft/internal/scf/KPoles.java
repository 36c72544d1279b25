package org.mfbsdft.internal.scf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.CalculationException;
import org.mfbsdft.internal.lapw.bands.Hamiltonian;
import org.mfbsdft.internal.lapw.bands.StateVectors;
import org.mfbsdft.internal.lapw.bands.States;
import org.mfbsdft.internal.linalg.Op;
import org.mfbsdft.internal.linalg.tiled.TiledMatrix;
import org.mfbsdft.internal.moments.Poles;
import org.mfbsdft.internal.scf.mesh.FermiDirac;
import org.mfbsdft.internal.scf.mesh.KSpectrum;
import org.mfbsdft.internal.scf.mesh.Occupancy;
import org.mfbsdft.internal.scf.method.PoleRule;

/**
 * The bands of one k-point, and the poles of the active ones. Every method is collective on their
 * grid.
 */
record KPoles(States bands, Poles poles, PoleRule rule, Occupancy occupancy) {
  /** States with fewer electrons are left out of the density. */
  private static final double EMPTY = 1e-11;

  /** The highest band may hold this many electrons. */
  private static final double TOP_BAND = 1e-6;

  static KPoles of(States bands, PoleRule rule, Occupancy occupancy) {
    try {
      return new KPoles(bands, rule.poles(bands), rule, occupancy);
    } catch (CalculationException e) {
      throw Hamiltonian.located(bands.k(), e);
    }
  }

  /** Whether bands above these would change nothing. */
  boolean isComplete(FermiDirac filling) {
    if (bands.energies()[bands.count() - 1] < rule.ceiling(filling)) {
      return false;
    }
    int top = poles.amplitudes().rows() - 1;
    return !rule.fillsHighBands()
        || Arrays.stream(filledStates(filling::occupation).squaredNorms(n -> n == top ? 1 : 0))
                .sum()
            < TOP_BAND;
  }

  /**
   * States whose symmetrised squares sum to the density, each with the root of its electrons as
   * norm. Those of different blocks are laid over each other.
   *
   * @param occupation that of a pole of some energy
   * @param ofFrozen that of a frozen band
   */
  StateVectors charged(DoubleUnaryOperator occupation, double ofFrozen, double kWeight) {
    TiledMatrix filled = filledStates(occupation);
    int frozen = rule.freezing().bands();
    List<TiledMatrix> parts = new ArrayList<>();
    for (int[] own : bands.blocks().members()) {
      int[] active = Arrays.stream(own).filter(n -> n >= frozen).map(n -> n - frozen).toArray();
      double[] electrons = filled.squaredNorms(n -> Arrays.binarySearch(active, n) >= 0 ? 1 : 0);
      TiledMatrix states =
          fewest(
              filled.select(
                  active,
                  IntStream.range(0, electrons.length)
                      .filter(j -> electrons[j] > EMPTY)
                      .toArray()));
      parts.add(
          withFrozen(
              own.length - active.length,
              Math.sqrt(occupancy.perBand() * ofFrozen * kWeight),
              states.scaleElements((_, _) -> Math.sqrt(kWeight))));
    }
    return bands.vectors().combined(bands.blocks().overlaid(parts));
  }

  /**
   * Where satellites are filled too, the states outnumber the bands. The natural orbitals then take
   * their place.
   */
  private static TiledMatrix fewest(TiledMatrix states) {
    if (states.columns() <= states.rows()) {
      return states;
    }
    TiledMatrix.Eigen natural = states.times(Op.PLAIN, Op.ADJOINT, states).eigen();
    double[] roots =
        Arrays.stream(natural.values())
            .filter(electrons -> electrons > EMPTY)
            .map(Math::sqrt)
            .toArray();
    return natural
        .vectors()
        .columns(states.rows() - roots.length, roots.length)
        .scaleColumns(roots);
  }

  KSpectrum spectrum() {
    return levels().spectrum(occupancy);
  }

  PoleStates states() {
    PoleSpectrum levels = levels();
    Optional<TiledMatrix> frozen =
        Optional.of(levels.frozen().length)
            .filter(count -> count > 0)
            .map(
                count ->
                    TiledMatrix.of(
                        bands.grid(), bands.numbers(), count, count, (i, j) -> i == j ? 1 : 0));
    KSpectrum spectrum = levels.spectrum(occupancy);
    return new PoleStates(
        spectrum,
        List.of(
            new PoleStates.Part(bands.vectors(), levels.amplitudes(frozen, poles.states(_ -> 1)))),
        spectrum.energies());
  }

  private PoleSpectrum levels() {
    int frozen = rule.freezing().bands();
    double[] levels = bands.energies();
    return new PoleSpectrum(
        bands.k(),
        Arrays.copyOf(levels, frozen),
        rule.frozenShifts(bands),
        Arrays.copyOfRange(levels, frozen, levels.length),
        poles);
  }

  /** The poles' states, each with the root of its electrons as norm. */
  private TiledMatrix filledStates(DoubleUnaryOperator occupation) {
    return poles.states(
        j ->
            occupancy.perBand()
                * rule.filling(poles.weights()[j])
                * occupation.applyAsDouble(poles.energies()[j]));
  }

  /** So many frozen bands, each with the given norm, and then combinations of the active ones. */
  private static TiledMatrix withFrozen(int frozen, double norm, TiledMatrix active) {
    TiledMatrix all = active.blank(frozen + active.rows(), frozen + active.columns());
    all.setBlock(frozen, frozen, active);
    all.setDiagonal(DoubleStream.generate(() -> norm).limit(frozen).toArray());
    return all;
  }
}
