package org.mfbsdft.internal.electrongas;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The {@link SecondMoment} of Vogt, Zimmermann and Needs by itself. It has no poles. */
final class VznModel implements GasModel {
  static final String NAME = "vzn";

  @Override
  public GasState at(double rs) {
    Validity validity = new Validity(rs).needsWholeFit();
    SecondMoment moment = SecondMoment.at(rs);
    validity.require(moment.total() > 0);
    return new GasState(
        rs,
        List.of(),
        List.of(moment.total()),
        Map.of(Quantity.LOCAL_MOMENT, moment.local(), Quantity.NON_LOCAL_MOMENT, moment.nonLocal()),
        Optional.empty(),
        validity.warnings());
  }
}
