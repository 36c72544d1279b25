package org.mfbsdft.internal.report.paper;

/** A number that the page takes from a run. Energies are in eV. */
enum Measure {
  GAP,
  DIRECT_GAP,
  RS_MIN,
  RS_MAX,
  /** The cell average of 1 − Z. */
  SATELLITE_WEIGHT,
  /** Nickel's X5 − X1. */
  D_BAND_WIDTH,
  /** Nickel's 3d and 4s electrons that lie more than 4 eV below the Fermi level. */
  DEEP_ELECTRONS,
  /** The highest peak of nickel's DOS in the range of the satellite. */
  SATELLITE_PEAK
}
