package org.mfbsdft.internal.report.paper;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.core.Packaged;
import org.mfbsdft.internal.io.input.Assignment;
import org.mfbsdft.internal.io.input.Input;
import org.mfbsdft.internal.io.input.InputReader;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.io.input.MethodKind;

/** One of the calculations behind the paper's figures: a solid of inputs/ in one method. */
public record PaperRun(String formula, Method method) {
  /** The methods that the paper compares. */
  public record Method(String label, MethodKind key, String model) {
    static final Method PBE = new Method("PBE", MethodKind.PBE, "two-pole");
    static final Method LDA = new Method("LDA", MethodKind.LDA, "two-pole");
    static final Method TWO_POLE = new Method("MFbSDFT, two poles", MethodKind.MFBSDFT, "two-pole");
    static final Method THREE_POLE =
        new Method("MFbSDFT, three poles", MethodKind.MFBSDFT, "three-pole");
  }

  static final List<PaperRun> NICKEL =
      Stream.of(Method.LDA, Method.TWO_POLE, Method.THREE_POLE)
          .map(method -> new PaperRun("Ni", method))
          .toList();

  /** Every run, in the order in which they are made. */
  public static List<PaperRun> all() {
    return Stream.concat(
            Insulator.ALL.stream().flatMap(solid -> Stream.of(solid.pbe(), solid.spectral())),
            NICKEL.stream())
        .toList();
  }

  /** The name of its folder, such as si-two-pole.out. */
  public String folder() {
    return stem() + "-" + (method.key.isSpectral() ? method.model : method.key) + ".out";
  }

  /** The name for people. */
  public String label() {
    return formula + " (" + method.label + ")";
  }

  /** Its input under the user's overrides, which must leave the solid and the method alone. */
  public Input input(List<Assignment> overrides) {
    List<Assignment> fixed =
        List.of(
            new Assignment(Keys.METHOD.name(), method.key.toString(), "reproduce"),
            new Assignment(Keys.MODEL.name(), method.model, "reproduce"),
            new Assignment(Keys.MOMENTS.name(), false, "reproduce"),
            new Assignment(Keys.SPECTRA.name(), true, "reproduce"));
    for (Assignment override : overrides) {
      String name = override.name().toLowerCase(Locale.ROOT);
      if (name.startsWith("structure.") || fixed.stream().anyMatch(a -> a.name().equals(name))) {
        throw new InputException(
            "--set cannot change "
                + override.name()
                + " here, since the paper's figures fix it. Use the command run for that.");
      }
    }
    List<Assignment> assignments = new ArrayList<>(overrides);
    assignments.addAll(fixed);
    // The build puts the files of inputs/ among the resources.
    String toml = Packaged.text(PaperRun.class, "inputs/" + stem() + ".toml");
    return InputReader.parse(toml, stem(), assignments);
  }

  private String stem() {
    return formula.toLowerCase(Locale.ROOT);
  }
}
