package org.mfbsdft.internal.report.figures;

import java.util.Optional;

/**
 * The user's wishes for the spectra. What is left open follows from the runs.
 *
 * @param broadening the standard deviation in eV of a Gaussian for the DOS, or 0
 */
public record View(Optional<Range> range, double broadening, Optional<Colouring> colouring) {
  public static final View DEFAULT = new View(Optional.empty(), 0, Optional.empty());

  /** Whether the user wants colours by orbital, element or atom. */
  public boolean asksForParts() {
    return colouring.isPresent() && colouring.get() != Colouring.NONE;
  }

  /** Energies in eV from the zero of the spectra. */
  public record Range(double from, double to) {}

  /** Which parts colour the bands, and stand in the DOS. */
  public enum Colouring {
    ORBITAL,
    ELEMENT,
    ATOM,
    NONE
  }
}
