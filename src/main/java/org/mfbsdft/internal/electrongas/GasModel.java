package org.mfbsdft.internal.electrongas;

/** A model of the uniform electron gas's spectral function. Thread-safe. */
public interface GasModel {
  /**
   * Solves the model at a positive r_s, without the tables that speed it up in a crystal.
   *
   * @throws org.mfbsdft.internal.core.InputException where the model has no value
   */
  GasState at(double rs);
}
