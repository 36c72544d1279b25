package org.mfbsdft.internal.scf.method;

import java.util.Optional;
import org.mfbsdft.internal.lapw.bands.LocalPotentials;
import org.mfbsdft.internal.lapw.bands.Spinors;
import org.mfbsdft.internal.lapw.bands.States;
import org.mfbsdft.internal.moments.Poles;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.scf.mesh.FermiDirac;

/** Turns the first moment's bands at any k-point into poles. Thread-safe. */
public interface PoleRule {
  Freezing freezing();

  /** The poles of each active state. */
  int poleCount();

  /** The poles of the bands above the frozen ones. */
  Poles poles(States bands);

  /** The same with spin-orbit coupling. The amplitudes are those of the spinors. */
  Poles poles(States bands, Spinors active);

  /** What is added to the frozen bands' levels in the spectra. Collective on their grid. */
  default double[] frozenShifts(States bands) {
    return new double[0];
  }

  /** Those whose matrices among the bands it needs. */
  default Optional<LocalPotentials> potentials() {
    return Optional.empty();
  }

  /** The share of a band's electrons that a filled pole of this weight holds. */
  double filling(double weight);

  /** The energy that the highest band must pass at every k-point. */
  double ceiling(FermiDirac filling);

  /** Whether bands above that ceiling still have filled poles. */
  boolean fillsHighBands();

  /** What there is to report beside the poles. Collective. */
  Optional<SpectralFacts> facts(Team team);
}
