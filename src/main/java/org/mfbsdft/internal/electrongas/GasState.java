package org.mfbsdft.internal.electrongas;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/**
 * What a model says about the gas at one density.
 *
 * @param poles in rising order of energy; none if the model is not a list of poles
 * @param moments M^(I+) from I = 2 on, Hartree^I
 * @param occupation the momentum distribution n(k/kF)
 * @param warnings whole sentences
 */
public record GasState(
    double rs,
    List<Pole> poles,
    List<Double> moments,
    Map<Quantity, Double> quantities,
    Optional<DoubleUnaryOperator> occupation,
    List<String> warnings) {
  /** Puts the quantities into the order of their declaration. */
  public GasState {
    quantities = Collections.unmodifiableMap(new EnumMap<>(quantities));
  }

  /** The state whose moments up to the highest, and whose occupations, follow from its poles. */
  static GasState ofPoles(
      double rs,
      List<Pole> poles,
      int highest,
      Map<Quantity, Double> given,
      List<String> warnings) {
    double[] moments = new double[highest - 1];
    double[] crossings = new double[poles.size()];
    double electrons = 0;
    for (int j = 0; j < poles.size(); j++) {
      Pole pole = poles.get(j);
      Pole.addMoments(pole.weight(), pole.energy(), highest, moments);
      crossings[j] = pole.crossing(rs);
      electrons += pole.weight() * Math.pow(crossings[j], 3);
    }
    Map<Quantity, Double> quantities = new EnumMap<>(given);
    quantities.put(Quantity.ELECTRONS, electrons);
    DoubleUnaryOperator occupation =
        kappa -> {
          double sum = 0;
          for (int j = 0; j < crossings.length && kappa < crossings[j]; j++) {
            sum += poles.get(j).weight();
          }
          return sum;
        };
    List<Double> boxed = Arrays.stream(moments).boxed().toList();
    return new GasState(rs, poles, boxed, quantities, Optional.of(occupation), warnings);
  }

  /** The bands, and above them the pole of the given weight that makes Σ a x vanish. */
  static List<Pole> withTopPole(List<Pole> bands, double weight) {
    List<Pole> poles = new ArrayList<>(bands);
    double first = bands.stream().mapToDouble(pole -> pole.weight() * pole.energy()).sum();
    poles.add(new Pole(weight, -first / weight));
    return List.copyOf(poles);
  }

  /** M^(I+) in Hartree^I, for an order I that the model has. */
  public double moment(int order) {
    return moments.get(order - 2);
  }

  /** The value of a quantity that the model has. */
  public double get(Quantity quantity) {
    return Objects.requireNonNull(quantities.get(quantity), quantity.key());
  }
}
