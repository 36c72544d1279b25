package org.mfbsdft.internal.report;

import static org.mfbsdft.internal.io.output.Text.fixed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.results.Optical;

/** The summary's lines on the optics. */
final class OpticsText {
  private OpticsText() {}

  static List<Summary.Fact> of(Optical optical) {
    List<Summary.Fact> facts = new ArrayList<>();
    optical
        .dielectricConstant()
        .ifPresent(
            rows ->
                facts.add(
                    new Summary.Fact(
                        "Dielectric constant",
                        byAxis(new Vec3(rows.get(0).x(), rows.get(1).y(), rows.get(2).z()), "")
                            + ", of the electrons alone")));
    optical
        .plasmaFrequencies()
        .ifPresent(own -> facts.add(new Summary.Fact("Plasma frequency", byAxis(own, " eV"))));
    optical
        .lowestTransition()
        .ifPresent(
            own ->
                facts.add(
                    new Summary.Fact(
                        "Lowest transition",
                        fixed(own.energy(), 3)
                            + " eV, "
                            + (own.allowed()
                                ? "allowed, with oscillator strength "
                                    + fixed(own.oscillatorStrength(), 3)
                                : "forbidden"))));
    facts.add(
        new Summary.Fact(
            "Optics",
            Arrays.stream(optical.mesh()).mapToObj(String::valueOf).collect(Collectors.joining("x"))
                + " mesh, "
                + fixed(100 * optical.sumRuleShare(), 0)
                + " % of the f-sum rule"));
    return facts;
  }

  private static String byAxis(Vec3 values, String unit) {
    List<String> shown =
        Arrays.stream(values.toArray()).mapToObj(value -> fixed(value, 2)).toList();
    return Set.copyOf(shown).size() == 1
        ? shown.getFirst() + unit
        : String.join(", ", shown) + unit + " along x, y and z";
  }
}
