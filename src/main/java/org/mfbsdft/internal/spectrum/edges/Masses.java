package org.mfbsdft.internal.spectrum.edges;

import java.util.List;
import java.util.Optional;
import org.mfbsdft.internal.math.Vec3;

/** The effective masses at a band edge, in electron masses. Those of holes are positive too. */
public sealed interface Masses {
  /** Those of both edges. */
  record Pair(Masses valence, Masses conduction) {}

  /** Why a mass is missing, as a clause; empty if none is. */
  Optional<String> doubt();

  /**
   * Those of one band.
   *
   * @param masses one for each dimension, rising
   * @param axes the Cartesian unit vector of each
   */
  record Principal(List<Double> masses, List<Vec3> axes) implements Masses {
    @Override
    public Optional<String> doubt() {
      return Optional.empty();
    }
  }

  /** Bands that meet at the edge are warped, and have no tensor. */
  record Degenerate(List<Along> directions, Optional<String> doubt) implements Masses {}

  /** The edge has no mass that can be trusted. */
  record Unknown(String reason) implements Masses {
    @Override
    public Optional<String> doubt() {
      return Optional.of(reason);
    }
  }

  /**
   * The masses along a Cartesian unit vector.
   *
   * @param masses one for each band or Kramers pair, rising; NaN for one that cannot be trusted
   */
  record Along(Vec3 direction, List<Double> masses) {}
}
