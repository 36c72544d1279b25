package org.mfbsdft.internal.scf.mesh;

import java.util.OptionalInt;

/**
 * How the valence electrons go into bands. Bands are counted within one spin channel.
 *
 * @param defectBands if the electrons are those that fill a host's valence bands: the bands between
 *     these and its conduction bands
 */
public record Occupancy(double electrons, Kind kind, OptionalInt defectBands) {
  private static final int SPINS = 2;

  /** What the bands are. */
  public enum Kind {
    /** Each holds both spins. */
    PAIRED,
    /** Each spin has a channel of its own, and the two share the electrons. */
    COLLINEAR,
    /** Each is a spinor, which holds one electron. */
    SPINORS,
    /** The same in a magnet, where they need not come in Kramers pairs. */
    MAGNETIC_SPINORS,
    /** One channel of a magnet, in which the Fermi level lies between two bands. */
    GAPPED_SPIN,
    /** One channel of a magnet, in which it cuts a band. The electrons are rounded. */
    METALLIC_SPIN
  }

  /** One that counts the cell's own electrons. */
  public Occupancy(double electrons, Kind kind) {
    this(electrons, kind, OptionalInt.empty());
  }

  /** The one of the same bands that counts the host's. */
  public Occupancy ofHost(int valence, int between) {
    return new Occupancy(
        (double) valence * inAllChannels(),
        kind == Kind.METALLIC_SPIN ? Kind.GAPPED_SPIN : kind,
        OptionalInt.of(between));
  }

  /** The index of the first conduction band. */
  public int firstConduction() {
    return filledBands() + defectBands.orElse(0);
  }

  public int channels() {
    return kind == Kind.COLLINEAR ? SPINS : 1;
  }

  /** The bands that one scalar band has become. */
  public int splitting() {
    return kind == Kind.SPINORS || kind == Kind.MAGNETIC_SPINORS ? SPINS : 1;
  }

  /** The electrons in one full band of one channel. */
  public double perBand() {
    return kind == Kind.PAIRED ? SPINS : 1;
  }

  /** The bands that the electrons fill, in the mean over the channels. */
  public double bands() {
    return electrons / inAllChannels();
  }

  /** The bands that they fill wholly. */
  public int fullBands() {
    return (int) Math.floor(bands());
  }

  /** The bands that hold electrons, a half-filled one included. */
  public int filledBands() {
    return (int) Math.ceil(bands());
  }

  /**
   * Whether a band, or a Kramers pair of spinors, is partly filled, so that there can be no gap.
   */
  public boolean leavesBandHalfFilled() {
    return switch (kind) {
      case PAIRED, SPINORS -> electrons % SPINS != 0;
      case MAGNETIC_SPINORS -> electrons % 1 != 0;
      case COLLINEAR, GAPPED_SPIN -> false;
      case METALLIC_SPIN -> true;
    };
  }

  /** The electrons that are left when so many of the lowest bands are full. */
  public double electronsAbove(int bands) {
    return electrons - inAllChannels() * bands;
  }

  private int inAllChannels() {
    return kind == Kind.PAIRED || kind == Kind.COLLINEAR ? SPINS : 1;
  }
}
