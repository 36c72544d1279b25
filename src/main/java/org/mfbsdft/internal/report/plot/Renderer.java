package org.mfbsdft.internal.report.plot;

import com.github.weisj.jsvg.SVGDocument;
import com.github.weisj.jsvg.parser.LoaderContext;
import com.github.weisj.jsvg.parser.SVGLoader;
import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import java.awt.Font;
import java.awt.FontFormatException;
import java.awt.Graphics2D;
import java.awt.GraphicsEnvironment;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import javax.imageio.ImageIO;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.mfbsdft.internal.core.CalculationException;

/** Turns an {@link Svg} document into PDF or PNG, with JSVG and PDFBox. Text becomes outlines. */
public final class Renderer {
  /** The pixels of a PNG for each point, which gives over 300 dpi at a page's width. */
  private static final int SCALE = 3;

  /** It has Arial's widths, and makes a figure look the same on every machine. */
  private static final String FONT = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";

  private final SVGDocument drawing;
  private final int width;
  private final int height;

  private Renderer(SVGDocument drawing) {
    this.drawing = drawing;
    width = Math.round(drawing.size().width);
    height = Math.round(drawing.size().height);
  }

  public static Renderer of(String svg) {
    byte[] text = svg.replace(Svg.FAMILY, registeredFont()).getBytes(StandardCharsets.UTF_8);
    return new Renderer(
        Objects.requireNonNull(
            new SVGLoader()
                .load(new ByteArrayInputStream(text), null, LoaderContext.createDefault())));
  }

  public byte[] png() {
    BufferedImage image =
        new BufferedImage(SCALE * width, SCALE * height, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.scale(SCALE, SCALE);
    paint(graphics);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      ImageIO.write(image, "png", bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  public byte[] pdf() {
    try (PDDocument document = new PDDocument()) {
      PDPage page = new PDPage(new PDRectangle(width, height));
      document.addPage(page);
      PdfBoxGraphics2D graphics = new PdfBoxGraphics2D(document, width, height);
      paint(graphics);
      try (PDPageContentStream content = new PDPageContentStream(document, page)) {
        content.drawForm(graphics.getXFormObject());
      }
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      document.save(bytes);
      return bytes.toByteArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void paint(Graphics2D graphics) {
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    drawing.render(null, graphics);
    graphics.dispose();
  }

  /** Returns its family. */
  private static String registeredFont() {
    System.setProperty("java.awt.headless", "true");
    try (InputStream file = PDDocument.class.getResourceAsStream(FONT)) {
      Font font = Font.createFont(Font.TRUETYPE_FONT, file);
      GraphicsEnvironment.getLocalGraphicsEnvironment().registerFont(font);
      return font.getFamily();
    } catch (IOException | FontFormatException | LinkageError | InternalError e) {
      throw new CalculationException(
          "PDF and PNG need Java's font libraries, which do not load here: %s. Install fontconfig and a font (Debian: fontconfig, fonts-dejavu-core and libharfbuzz0b), or draw on another machine.",
          e.getMessage());
    }
  }
}
