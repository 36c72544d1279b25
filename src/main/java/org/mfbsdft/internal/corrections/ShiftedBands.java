package org.mfbsdft.internal.corrections;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.mfbsdft.internal.crystal.ZonePatch;
import org.mfbsdft.internal.lapw.reduced.ReducedBands.Detail;
import org.mfbsdft.internal.linalg.tiled.ProcessGrid;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.scf.BandModel;
import org.mfbsdft.internal.scf.PoleStates;
import org.mfbsdft.internal.scf.Solution;
import org.mfbsdft.internal.scf.SpinChannel;
import org.mfbsdft.internal.scf.mesh.KPointWorkers;
import org.mfbsdft.internal.scf.mesh.KSpectrum;
import org.mfbsdft.internal.scf.mesh.Occupancy;

/** Kohn-Sham bands whose empty ones are all raised by one energy. */
public record ShiftedBands(BandModel.Solver plain, int filled, double shift)
    implements BandModel.Solver {
  /** Shifts the bands of an insulator, by one energy for each channel. */
  public static Solution of(Solution solution, List<Double> shifts) {
    List<SpinChannel> channels = new ArrayList<>();
    // Electrons in the host's conduction bands take the Fermi level along, and holes keep it.
    double excess =
        solution.channels().stream()
            .mapToDouble(
                own -> own.electrons() / own.bands().occupancy().perBand() - firstRaised(own))
            .sum();
    double share = Math.abs(excess) < 1e-3 ? 0.5 : excess > 0 ? 1 : 0;
    double fermiLevel = solution.bands().fermiLevel() + share * Collections.min(shifts);
    for (SpinChannel channel : solution.channels()) {
      BandModel own = channel.bands();
      var bands = new ShiftedBands(own.solver(), firstRaised(channel), shifts.get(channels.size()));
      channels.add(
          new SpinChannel(
              own.with(bands, fermiLevel),
              channel.mesh().stream().map(bands::shifted).toList(),
              channel.electrons(),
              channel.exact().stream().map(bands::shifted).toList()));
    }
    return solution.with(channels);
  }

  /** A defect's empty levels go with the conduction bands, and those that hold electrons stay. */
  static int firstRaised(SpinChannel channel) {
    Occupancy counted = channel.bands().occupancy();
    return Math.clamp(
        (int) Math.ceil(channel.electrons() / counted.perBand() - 0.1),
        counted.filledBands(),
        counted.firstConduction());
  }

  @Override
  public KSpectrum at(Vec3 k, double ceiling, boolean characters, ProcessGrid grid) {
    return shifted(plain.at(k, ceiling - shift, characters, grid));
  }

  @Override
  public ShiftedBands anchoredAt(Vec3 k) {
    return new ShiftedBands(plain.anchoredAt(k), filled, shift);
  }

  @Override
  public PoleStates states(Vec3 k, double ceiling, Detail detail, ProcessGrid grid) {
    PoleStates states = plain.states(k, ceiling - shift, detail, grid);
    return states.with(shifted(states.spectrum()));
  }

  @Override
  public Optional<BandModel.Solver> within(
      ZonePatch patch, BandModel.Reduction reduction, KPointWorkers workers) {
    return plain
        .within(
            patch,
            new BandModel.Reduction(
                reduction.ceiling() - shift, reduction.refinements(), reduction.patches()),
            workers)
        .map(reduced -> new ShiftedBands(reduced, filled, shift));
  }

  /** What the poles of the plain bands become. */
  public KSpectrum shifted(KSpectrum at) {
    double[] levels = at.energies().clone();
    for (int n = filled; n < levels.length; n++) {
      levels[n] += shift;
    }
    return new KSpectrum(
        at.k(),
        levels,
        at.weights(),
        levels,
        at.parents(),
        at.emptyShare(),
        at.characters(),
        at.droppedDirections(),
        at.lowestMetricEigenvalue());
  }
}
