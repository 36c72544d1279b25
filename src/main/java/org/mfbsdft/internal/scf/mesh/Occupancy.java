package org.mfbsdft.internal.scf.mesh;

/** How the valence electrons go into bands. Bands are counted within one spin channel. */
public record Occupancy(int electrons, Kind kind) {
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
    return (double) electrons / inAllChannels();
  }

  /** The bands that they fill wholly. */
  public int fullBands() {
    return electrons / inAllChannels();
  }

  /** The bands that hold electrons, a half-filled one included. */
  public int filledBands() {
    return Math.ceilDiv(electrons, inAllChannels());
  }

  /**
   * Whether a band, or a Kramers pair of spinors, is partly filled, so that there can be no gap.
   */
  public boolean leavesBandHalfFilled() {
    return switch (kind) {
      case PAIRED, SPINORS -> electrons % SPINS != 0;
      case COLLINEAR, MAGNETIC_SPINORS, GAPPED_SPIN -> false;
      case METALLIC_SPIN -> true;
    };
  }

  /** The electrons that are left when so many of the lowest bands are full. */
  public int electronsAbove(int bands) {
    return electrons - inAllChannels() * bands;
  }

  private int inAllChannels() {
    return kind == Kind.PAIRED || kind == Kind.COLLINEAR ? SPINS : 1;
  }
}
