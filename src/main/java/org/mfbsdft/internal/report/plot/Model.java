package org.mfbsdft.internal.report.plot;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.report.plot.Svg.Anchor;

/**
 * Balls and sticks about the origin, seen in parallel projection with z upwards.
 *
 * @param keys what the balls of each ink are
 * @param turn about z, in radians
 * @param tilt how far the viewer looks down
 */
public record Model(
    String title,
    Map<String, Ink> keys,
    List<Ball> balls,
    List<Stick> sticks,
    double turn,
    double tilt) {
  /** A ball with a name beside it, which may be empty. With no radius, the name takes its place. */
  public record Ball(Vec3 at, double radius, Ink ink, String name) {}

  /**
   * A line.
   *
   * @param faces the outward normals at the edge of a body. It is dashed if all point away.
   */
  public record Stick(Vec3 from, Vec3 to, Pen pen, List<Vec3> faces) {
    /** One that no body hides. */
    public Stick(Vec3 from, Vec3 to, Pen pen) {
      this(from, to, pen, List.of());
    }
  }

  /** Its vectors say where it lies, so that a page can turn it. */
  private record Layer(double depth, List<Vec3> vectors, Runnable drawing) {}

  private static final int SIZE = 440;
  private static final int MARGIN = 30;

  /** The rows are the directions to the right, up, and away from the viewer. */
  public static Mat3 camera(double turn, double tilt) {
    Vec3 right = new Vec3(Math.cos(turn), -Math.sin(turn), 0);
    Vec3 level = new Vec3(Math.sin(turn), Math.cos(turn), 0);
    Vec3 up = level.times(Math.sin(tilt)).plus(new Vec3(0, 0, Math.cos(tilt)));
    return new Mat3(right, up, up.cross(right));
  }

  /** The picture as one svg element, with a title above and a legend below. */
  public String svg() {
    Legend legend = new Legend();
    keys.forEach(legend::disc);
    Mat3 camera = camera(turn, tilt);
    DoubleSummaryStatistics across = extent(camera.a());
    DoubleSummaryStatistics up = extent(camera.b());
    double wide = across.getMax() - across.getMin();
    double high = up.getMax() - up.getMin();
    double scale = (SIZE - 2 * MARGIN) / Math.max(wide, high);
    Mat3 screen = new Mat3(camera.a(), camera.b().times(-1), camera.c()).times(scale);
    Vec3 origin =
        new Vec3(
            SIZE / 2.0 - scale * (across.getMin() + wide / 2), 2 * MARGIN + scale * up.getMax(), 0);

    Svg svg = new Svg();
    svg.text(title, SIZE / 2.0, 20, Anchor.MIDDLE, Math.min(16, 15 * SIZE / Svg.width(title, 16)));
    List<Layer> layers = new ArrayList<>();
    NamePlaces places = new NamePlaces();
    for (Stick stick : sticks) {
      Vec3 from = screen.times(stick.from()).plus(origin);
      Vec3 to = screen.times(stick.to()).plus(origin);
      places.line(from, to);
      boolean hidden =
          !stick.faces().isEmpty()
              && stick.faces().stream().allMatch(face -> face.dot(camera.c()) > 0);
      Pen pen = hidden ? Frame.RULE : stick.pen();
      List<Vec3> all = new ArrayList<>(List.of(stick.from(), stick.to()));
      all.addAll(stick.faces());
      layers.add(
          new Layer(
              (from.z() + to.z()) / 2,
              all,
              () -> svg.line(from.x(), from.y(), to.x(), to.y(), pen)));
    }
    balls.stream()
        .filter(ball -> ball.radius() > 0)
        .forEach(ball -> places.disc(screen.times(ball.at()).plus(origin), scale * ball.radius()));
    for (Ball ball : balls) {
      Vec3 at = screen.times(ball.at()).plus(origin);
      double radius = scale * ball.radius();
      List<Vec3> own = List.of(ball.at());
      if (radius > 0) {
        layers.add(
            new Layer(
                at.z() - radius,
                own,
                () -> svg.disc(at.x(), at.y(), radius, ball.ink(), Ink.BLACK)));
      }
      if (!ball.name().isEmpty()) {
        Vec3 name = places.take(ball.name(), at);
        layers.add(
            new Layer(
                Double.NEGATIVE_INFINITY,
                own,
                () -> svg.text(ball.name(), name.x(), name.y(), Anchor.MIDDLE, NamePlaces.FONT)));
      }
    }
    layers.sort(Comparator.comparingDouble(Layer::depth).reversed());
    svg.group(
        "view",
        List.of((float) turn, (float) tilt, (float) origin.x(), (float) origin.y()),
        () -> layers.forEach(one -> svg.group("at", tenths(one.vectors(), scale), one.drawing())));
    int bottom = (int) (3 * MARGIN + scale * high) - 10;
    return svg.document(SIZE, bottom + legend.rows(svg, MARGIN, SIZE - MARGIN, bottom) + 10);
  }

  private static List<List<Long>> tenths(List<Vec3> vectors, double scale) {
    return vectors.stream()
        .map(v -> v.times(10 * scale))
        .map(v -> List.of(Math.round(v.x()), Math.round(v.y()), Math.round(v.z())))
        .toList();
  }

  private DoubleSummaryStatistics extent(Vec3 direction) {
    DoubleSummaryStatistics extent = new DoubleSummaryStatistics();
    for (Ball ball : balls) {
      extent.accept(ball.at().dot(direction) - ball.radius());
      extent.accept(ball.at().dot(direction) + ball.radius());
    }
    for (Stick stick : sticks) {
      extent.accept(stick.from().dot(direction));
      extent.accept(stick.to().dot(direction));
    }
    return extent;
  }
}
