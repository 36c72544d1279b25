package org.mfbsdft.internal.spectrum.path;

import java.util.List;
import org.mfbsdft.internal.math.Vec3;

/**
 * The poles along a path of straight segments. Energies are in eV from the spectrum's zero.
 *
 * @param channels the segments of up and down in a magnet, and else those of the one channel
 * @param orbitals the names of each pole's shares, such as "Si_p"
 * @param top the energy up to which no pole is missing
 */
public record BandStructure(List<List<Segment>> channels, List<String> orbitals, double top) {
  /** The bands of all channels together. */
  public static BandStructure ofChannels(List<BandStructure> parts) {
    return new BandStructure(
        parts.stream().map(BandStructure::segments).toList(),
        parts.getFirst().orbitals,
        parts.getFirst().top);
  }

  /** Those of the first channel. All have the same path. */
  public List<Segment> segments() {
    return channels.getFirst();
  }

  /** One straight piece, with its named ends. All its samples have the same number of bands. */
  public record Segment(String from, String to, List<Sample> samples) {}

  /**
   * One point of the path.
   *
   * @param distance along the whole path, 1/Å
   * @param bands the poles that form continuous bands, rising
   * @param loose the other poles, rising
   */
  public record Sample(double distance, Vec3 k, List<Pole> bands, List<Pole> loose) {}

  /**
   * An energy with its spectral weight.
   *
   * @param shares the share of its state in each of the {@link #orbitals}
   */
  public record Pole(double energy, double weight, double[] shares) {}
}
