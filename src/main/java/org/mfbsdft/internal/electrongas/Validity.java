package org.mfbsdft.internal.electrongas;

import java.util.ArrayList;
import java.util.List;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.xc.UniformGas;

/** Collects the warnings about an r_s at which a model is stretched, and refuses where it fails. */
final class Validity {
  private static final String FIT_RANGE =
      MomentumDistribution.VALID_FROM + " to " + (int) MomentumDistribution.VALID_TO;

  private final double rs;
  private final List<String> warnings = new ArrayList<>();

  Validity(double rs) {
    this.rs = rs;
  }

  /** Warns outside the range of the fit of the momentum distribution. */
  Validity usesFit() {
    return warnIf(
        rs < MomentumDistribution.VALID_FROM || rs > MomentumDistribution.VALID_TO,
        "the fit of the momentum distribution is outside its valid range, " + FIT_RANGE);
  }

  /** As {@link #usesFit}, but refuses where n(k) no longer falls, or 1 − n(0) is all rounding. */
  Validity needsWholeFit() {
    double inside = Occupations.inside(rs);
    require(rs >= UniformGas.MIN_RS);
    require(Occupations.atCentre(rs) > inside && inside > Occupations.outside(rs));
    return usesFit();
  }

  /** Warns where the poles are those of another r_s, scaled with Vc. */
  Validity scaledFrom(double solvedAt) {
    return warnIf(
        solvedAt != rs,
        "the poles are those of r_s = "
            + solvedAt
            + ", scaled with the correlation potential; they keep the sum rules, but not the electron count");
  }

  /** Warns where the response has passed through its pole. */
  Validity stable(double response) {
    return warnIf(response < 0, "the charge response has diverged and changed its sign");
  }

  void warn(String clause) {
    warnings.add("At r_s = " + rs + " " + clause + ".");
  }

  private Validity warnIf(boolean condition, String clause) {
    if (condition) {
      warn(clause);
    }
    return this;
  }

  /** Refuses this r_s unless the model has a value there. */
  void require(boolean hasValue) {
    if (!hasValue) {
      throw new InputException(
          "This model has no value at r_s = %s, where its fits break down. They are valid from"
              + " %s. The two-, three- and four-pole models have a value at every r_s.",
          rs, FIT_RANGE);
    }
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }
}
