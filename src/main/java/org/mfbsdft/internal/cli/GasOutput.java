package org.mfbsdft.internal.cli;

import com.google.errorprone.annotations.FormatMethod;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import org.mfbsdft.internal.electrongas.GasState;
import org.mfbsdft.internal.electrongas.Pole;
import org.mfbsdft.internal.io.output.Json;

/**
 * What the {@code gas} command prints.
 *
 * @param momenta the k/kF at which the momentum distribution is shown
 */
record GasOutput(String model, List<Double> momenta) {
  private static final String ROW = "%-24s %14.8g   %s";
  private static final String MOMENTUM = "k_over_kF";

  String json(List<GasState> states) {
    return Json.write(states.stream().map(this::tree).toList());
  }

  String table(List<GasState> states) {
    return states.stream().map(this::block).collect(Collectors.joining("\n"));
  }

  private Map<String, Object> tree(GasState state) {
    Map<String, Object> tree = new LinkedHashMap<>();
    tree.put("model", model);
    tree.put("rs", state.rs());
    if (!state.poles().isEmpty()) {
      tree.put("poles", state.poles().stream().map(pole -> tree(pole, state.rs())).toList());
    }
    for (int order = 2; order < state.moments().size() + 2; order++) {
      tree.put(momentKey(order), state.moment(order));
    }
    state.quantities().forEach((quantity, value) -> tree.put(quantity.key(), value));
    state.occupation().ifPresent(n -> tree.put("momentum_distribution", tree(n)));
    tree.put("warnings", state.warnings());
    return tree;
  }

  private static Map<String, Object> tree(Pole pole, double rs) {
    Map<String, Object> tree = new LinkedHashMap<>();
    tree.put("weight", pole.weight());
    tree.put("energy", pole.energy());
    tree.put(MOMENTUM, pole.crossing(rs));
    return tree;
  }

  private Map<String, Object> tree(DoubleUnaryOperator occupation) {
    Map<String, Object> tree = new LinkedHashMap<>();
    tree.put(MOMENTUM, momenta);
    tree.put("n", momenta.stream().map(occupation::applyAsDouble).toList());
    return tree;
  }

  private String block(GasState state) {
    StringBuilder text = new StringBuilder(model + " at r_s = " + state.rs() + "\n\n");
    if (!state.poles().isEmpty()) {
      line(text, "%4s %15s %18s %16s", "pole", "weight", "energy - M1, Ha", "filled to k/kF");
      int number = 1;
      for (Pole pole : state.poles()) {
        double crossing = pole.crossing(state.rs());
        line(text, "%4d %15.8g %18.8g %16.6f", number++, pole.weight(), pole.energy(), crossing);
      }
      text.append('\n');
    }

    for (int order = 2; order < state.moments().size() + 2; order++) {
      line(text, ROW, momentKey(order), state.moment(order), "moment potential, Ha^" + order);
    }
    state.quantities().forEach((name, value) -> line(text, ROW, name.key(), value, name.meaning()));
    state
        .occupation()
        .ifPresent(
            n -> {
              line(text.append('\n'), "%8s %15s", "k/kF", "n(k)");
              momenta.forEach(k -> line(text, "%8s %15.8g", k, n.applyAsDouble(k)));
            });
    return text.toString();
  }

  private static String momentKey(int order) {
    return "M" + order + "plus";
  }

  @FormatMethod
  private static void line(StringBuilder text, String format, Object... values) {
    text.append("  ").append(String.format(Locale.ROOT, format, values)).append('\n');
  }
}
