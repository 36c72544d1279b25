package org.mfbsdft.internal.corrections;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.linalg.tiled.ProcessGrid;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.scf.BandModel;
import org.mfbsdft.internal.scf.Solution;
import org.mfbsdft.internal.scf.SpinChannel;
import org.mfbsdft.internal.scf.mesh.KSpectrum;
import org.mfbsdft.internal.scf.mesh.Occupancy;

/** Kohn-Sham bands whose empty ones are all raised by one energy. */
public record ShiftedBands(BandModel plain, double shift, double fermiLevel) implements BandModel {
  /** Shifts the bands of an insulator, by one energy for each channel. */
  public static Solution of(Solution solution, List<Double> shifts) {
    double fermiLevel = solution.bands().fermiLevel() + Collections.min(shifts) / 2;
    List<SpinChannel> channels = new ArrayList<>();
    for (SpinChannel channel : solution.channels()) {
      ShiftedBands bands =
          new ShiftedBands(channel.bands(), shifts.get(channels.size()), fermiLevel);
      channels.add(
          new SpinChannel(
              bands, channel.mesh().stream().map(bands::shifted).toList(), channel.electrons()));
    }
    return solution.with(channels);
  }

  @Override
  public KSpectrum at(Vec3 k, double ceiling, boolean characters, ProcessGrid grid) {
    return shifted(plain.at(k, ceiling - shift, characters, grid));
  }

  @Override
  public BandModel anchoredAt(Vec3 k) {
    return new ShiftedBands(plain.anchoredAt(k), shift, fermiLevel);
  }

  @Override
  public List<Element> elements() {
    return plain.elements();
  }

  @Override
  public Occupancy occupancy() {
    return plain.occupancy();
  }

  @Override
  public int frozenBands() {
    return plain.frozenBands();
  }

  @Override
  public int poleCount() {
    return plain.poleCount();
  }

  @Override
  public double smearing() {
    return plain.smearing();
  }

  @Override
  public double capacity(double weight) {
    return plain.capacity(weight);
  }

  /** What the poles of the plain bands become. */
  public KSpectrum shifted(KSpectrum at) {
    double[] levels = at.energies().clone();
    for (int n = occupancy().filledBands(); n < levels.length; n++) {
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
