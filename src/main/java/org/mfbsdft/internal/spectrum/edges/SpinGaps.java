package org.mfbsdft.internal.spectrum.edges;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.mfbsdft.internal.spectrum.points.BandEdge;
import org.mfbsdft.internal.spectrum.points.Zone;

/**
 * The gaps of the spin channels: up and down in a magnet, and else one.
 *
 * @param channels each a metal unless the Fermi level lies in its gap. A spin without electrons has
 *     a valence top of weight zero.
 */
public record SpinGaps(List<Gap> channels) {
  /**
   * The gap of all together. Its direct gap is the least within one spin.
   *
   * @param meshGap gives the same gap on the loop's mesh
   */
  public Gap joined(Zone zone, DoubleSupplier meshGap) {
    if (channels.size() == 1) {
      return channels.getFirst();
    }
    if (!(channels.get(0) instanceof Gap.Insulator up
        && channels.get(1) instanceof Gap.Insulator down)) {
      return new Gap.Metal(meshGap.getAsDouble());
    }
    BandEdge top = (valenceSpin() == 0 ? up : down).vbm();
    BandEdge bottom = (conductionSpin() == 0 ? up : down).cbm();
    double gap = bottom.energy() - top.energy();
    Gap.Insulator narrower = up.directGap() <= down.directGap() ? up : down;
    boolean direct =
        narrower.directGap() - gap < EdgeSearch.TOUCHING
            || zone.key(top.k()) == zone.key(bottom.k());
    return gap < EdgeSearch.TOUCHING
        ? new Gap.Metal(meshGap.getAsDouble())
        : new Gap.Insulator(
            top, bottom, direct, narrower.directGap(), narrower.directK(), meshGap.getAsDouble());
  }

  /** The channel of an insulator's valence top. */
  public int valenceSpin() {
    return least(gap -> -gap.vbm().energy());
  }

  /** The channel of its conduction bottom. */
  public int conductionSpin() {
    return least(gap -> gap.cbm().energy());
  }

  /** The gap of one channel: 0 if it is metallic, and none if it has no electrons. */
  public OptionalDouble width(int spin) {
    if (!(channels.get(spin) instanceof Gap.Insulator gap)) {
      return OptionalDouble.of(0);
    }
    return gap.vbm().weight() > 0 ? OptionalDouble.of(gap.gap()) : OptionalDouble.empty();
  }

  /** The gap of one spin, if the other is metallic. */
  public OptionalDouble halfMetalGap() {
    boolean half = channels.stream().anyMatch(Gap.Metal.class::isInstance);
    return IntStream.range(0, channels.size())
        .mapToDouble(spin -> width(spin).orElse(0))
        .filter(gap -> half && gap > 0)
        .findAny();
  }

  /** These gaps in a metal with this Fermi level. */
  public SpinGaps around(double level) {
    return new SpinGaps(
        channels.stream()
            .map(
                gap ->
                    gap instanceof Gap.Insulator i
                            && (level < i.vbm().energy() || level > i.cbm().energy())
                        ? new Gap.Metal(0)
                        : gap)
            .toList());
  }

  private int least(ToDoubleFunction<Gap.Insulator> value) {
    return channels.size() > 1
            && channels.get(0) instanceof Gap.Insulator up
            && channels.get(1) instanceof Gap.Insulator down
            && value.applyAsDouble(down) < value.applyAsDouble(up)
        ? 1
        : 0;
  }
}
