package org.mfbsdft.internal.scf;

import java.util.Optional;
import org.mfbsdft.internal.lapw.Bands;
import org.mfbsdft.internal.moments.Poles;
import org.mfbsdft.internal.parallel.Team;

/** Turns the first moment's bands at any k-point into poles. Thread-safe. */
interface PoleRule {
  Freezing freezing();

  /** The poles of each active state. */
  int poleCount();

  /** The poles of the bands above the frozen ones. */
  Poles poles(Bands bands);

  /** The electrons that a filled pole of this weight holds. */
  double capacity(double weight);

  /** The energy that the highest band must pass at every k-point. */
  double ceiling(FermiDirac filling);

  /** Whether bands above that ceiling still have filled poles. */
  boolean fillsHighBands();

  /** What there is to report beside the poles. Collective. */
  Optional<SpectralFacts> facts(Team team);
}
