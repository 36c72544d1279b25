package org.mfbsdft.internal.electrongas;

/** A model of the electron gas that gives a crystal its moment potentials. Thread-safe. */
public interface CrystalGasModel extends GasModel {
  /** The name in the input, such as two-pole. */
  String name();

  /** The number P of poles per state. */
  int poleCount();

  /**
   * The central moments at any density, zero and negative ones included.
   *
   * @param moments receives M^(I+) for I = 2 … 2P − 1 at index I − 2, in Hartree^I
   */
  void centralMoments(double density, double[] moments);

  /** The quasiparticle weight Z at any density. */
  double quasiparticleWeight(double density);

  /** The share of its two electrons that a pole of this spectral weight holds when it is filled. */
  double filling(double weight);
}
