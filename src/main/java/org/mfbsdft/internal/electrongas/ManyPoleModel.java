package org.mfbsdft.internal.electrongas;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The paper's (N+1)-pole model: a staircase under the momentum distribution.
 *
 * <p>The range of κ = k/kF from 0 to 1 is cut into N/2 cells, and that from 1 to 2 into N/2 − 1.
 * Each cell is a band that meets the Fermi level at its middle, and whose weight is the fall of n
 * across it. The outermost one also takes the tail beyond. The quasiparticle is the step at κ = 1,
 * and the last pole has the weight 1 − n(0) and makes Σ a x vanish.
 *
 * @param poleCount N + 1, odd and at least 5
 */
record ManyPoleModel(int poleCount) implements GasModel {
  /** Must be tiny: n has an infinite slope at kF, and what this skips lands on the deepest pole. */
  private static final double DELTA = 1e-9;

  private static final int HIGHEST_MOMENT = 7;

  @Override
  public GasState at(double rs) {
    Validity validity = new Validity(rs).needsWholeFit();
    List<Pole> bands = bands(rs);
    List<Pole> poles = GasState.withTopPole(bands, 1 - Occupations.atCentre(rs));
    validity.require(poles.getLast().energy() > bands.getLast().energy());
    double response = ChargeResponse.inOnePotential(ChargeResponse.bare(bands, rs), rs);
    double bandForm = ChargeResponse.bandForm(this::bands, rs);
    return GasState.ofPoles(
        rs,
        poles,
        HIGHEST_MOMENT,
        Map.of(
            Quantity.QUASIPARTICLE_WEIGHT, Occupations.step(rs),
            Quantity.RESPONSE, response,
            Quantity.BAND_FORM_RESPONSE, bandForm),
        validity.stable(Math.min(response, bandForm)).warnings());
  }

  private List<Pole> bands(double rs) {
    var n = new MomentumDistribution(rs);
    int inner = poleCount / 2;
    List<Pole> bands = new ArrayList<>(cells(n, 1 + DELTA, 2 + DELTA, inner - 1, rs));
    bands.add(Pole.crossingAt(1, Occupations.step(rs), rs));
    bands.addAll(cells(n, 0, 1 - DELTA, inner, rs));
    double others = bands.stream().skip(1).mapToDouble(Pole::weight).sum();
    bands.set(0, new Pole(Occupations.atCentre(rs) - others, bands.getFirst().energy()));
    return bands;
  }

  /** The bands of equal cells between two κ, the outermost and so deepest first. */
  private static List<Pole> cells(
      MomentumDistribution n, double from, double to, int count, double rs) {
    List<Pole> bands = new ArrayList<>();
    for (int i = count - 1; i >= 0; i--) {
      double lower = from + (to - from) * i / count;
      double upper = from + (to - from) * (i + 1) / count;
      bands.add(Pole.crossingAt((lower + upper) / 2, n.at(lower) - n.at(upper), rs));
    }
    return bands;
  }
}
