package org.mfbsdft.internal.cli;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.report.FigureFormat;
import org.mfbsdft.internal.report.figures.View;
import org.mfbsdft.internal.report.figures.View.Colouring;
import org.mfbsdft.internal.report.figures.View.Range;
import picocli.CommandLine.Option;

/** The options of {@code report} that say how the figures are drawn. */
final class ViewOptions {
  private static final double NARROWEST = 0.05;
  private static final int FARTHEST = 1000;
  private static final int BROADEST = 2;

  @Option(
      names = "--range",
      paramLabel = "FROM,TO",
      description =
          "The energies in view, in eV from the VBM or the Fermi level. Default: 6 eV on either side of the gap.")
  private @Nullable String range;

  @Option(
      names = "--broadening",
      paramLabel = "SIGMA",
      description = "Fold the DOS with a Gaussian of this standard deviation in eV. Default: 0.")
  private String broadening = "0";

  @Option(
      names = {"--colour", "--color"},
      paramLabel = "BY",
      description =
          "Colour the bands and split the DOS by orbital, element, atom or none. Default: atom for one run with output.projections, else orbital for one without spin.")
  private @Nullable String colour;

  @Option(
      names = "--format",
      paramLabel = "F[,F]",
      description = "The figures' formats, of svg, pdf and png. Default: svg.")
  private String formats = "svg";

  Set<FigureFormat> formats() {
    Set<FigureFormat> chosen = EnumSet.noneOf(FigureFormat.class);
    for (String name : formats.split(",", -1)) {
      try {
        chosen.add(FigureFormat.valueOf(name.strip().toUpperCase(Locale.ROOT)));
      } catch (IllegalArgumentException e) {
        throw new InputException(
            "--format takes svg, pdf or png, with commas between them, not \"%s\".", name);
      }
    }
    return chosen;
  }

  /** An {@link InputException} if an option makes no sense. */
  View view() {
    double sigma = Typos.number(broadening);
    if (!(sigma >= 0 && sigma <= BROADEST)) {
      throw new InputException(
          "--broadening takes a number from 0 to %s in eV, not \"%s\".", BROADEST, broadening);
    }
    return new View(
        Optional.ofNullable(range).map(ViewOptions::range),
        sigma,
        Optional.ofNullable(colour).map(ViewOptions::colouring));
  }

  private static Range range(String text) {
    double[] ends = Typos.numbers(text);
    if (ends.length == 2
        && ends[1] - ends[0] >= NARROWEST - 1e-9
        && Math.max(-ends[0], ends[1]) <= FARTHEST) {
      return new Range(ends[0], ends[1]);
    }
    throw new InputException(
        "--range takes two rising energies such as -6,8, at least %s eV apart and within %s eV of zero, not \"%s\".",
        NARROWEST, FARTHEST, text);
  }

  private static Colouring colouring(String name) {
    try {
      return Colouring.valueOf(name.toUpperCase(Locale.ROOT));
    } catch (IllegalArgumentException e) {
      throw new InputException(
          "--colour takes orbital, element, atom or none, not \"" + name + "\".");
    }
  }
}
