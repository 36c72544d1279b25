package org.mfbsdft.internal.report;

import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.mfbsdft.internal.report.plot.Renderer;

/** The kinds of file that a figure can be. */
public enum FigureFormat {
  SVG,
  PDF,
  PNG;

  private static final String DRAWN = ".svg";

  /** Whether a file of the {@link Reports} is a figure. */
  public static boolean isFigure(String name) {
    return name.endsWith(DRAWN);
  }

  /** The name of a figure in this format. */
  public String rename(String name) {
    return name.substring(0, name.length() - DRAWN.length())
        + "."
        + name().toLowerCase(Locale.ROOT);
  }

  /** The file's content. The libraries for PDF and PNG are loaded only here. */
  public byte[] bytes(String svg) {
    return switch (this) {
      case SVG -> svg.getBytes(StandardCharsets.UTF_8);
      case PDF -> Renderer.of(svg).pdf();
      case PNG -> Renderer.of(svg).png();
    };
  }
}
