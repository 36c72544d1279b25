package org.mfbsdft.internal.core;

/** Constants of nature (CODATA 2018). Inside the program everything is in Hartree atomic units. */
public final class Units {
  /** One Hartree in electronvolts. */
  public static final double HARTREE_EV = 27.211386245988;

  /** One Bohr radius in ångströms. */
  public static final double BOHR_ANGSTROM = 0.529177210903;

  /** One Hartree per Bohr in eV per Å. */
  public static final double FORCE_EV_PER_ANGSTROM = HARTREE_EV / BOHR_ANGSTROM;

  /** One Hartree per cubic Bohr in GPa. */
  public static final double PRESSURE_GPA = 29421.015697;

  /** The speed of light in atomic units. */
  public static final double SPEED_OF_LIGHT = 137.035999084;

  private Units() {}
}
