package org.mfbsdft.internal.report.figures;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.mfbsdft.internal.crystal.Lattice;
import org.mfbsdft.internal.io.output.Text;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.report.plot.Ink;
import org.mfbsdft.internal.report.plot.Model;
import org.mfbsdft.internal.report.plot.Model.Ball;
import org.mfbsdft.internal.report.plot.Model.Stick;
import org.mfbsdft.internal.report.plot.Pen;
import org.mfbsdft.internal.results.Bands.Point;
import org.mfbsdft.internal.results.Bands.Segment;
import org.mfbsdft.internal.results.RunResult;

/** The Brillouin zone with the path of the bands. */
public final class ZonePicture {
  private ZonePicture() {}

  public static Model of(Scene scene) {
    RunResult result = scene.first().result();
    Lattice reciprocal = result.setup().structure().crystal().lattice().reciprocal();
    List<Stick> sticks = new ArrayList<>();
    double reach = 0;
    for (BrillouinZone.Edge edge : BrillouinZone.edges(reciprocal)) {
      sticks.add(new Stick(edge.from(), edge.to(), new Pen(Ink.BLACK, 1.1), edge.faces()));
      reach = Math.max(reach, edge.from().norm());
    }
    double radius = 0.02 * reach;
    List<Ball> balls = new ArrayList<>();
    for (Segment segment : scene.route().segments()) {
      Vec3 from = reciprocal.cartesian(segment.start().k());
      Vec3 to = reciprocal.cartesian(segment.end().k());
      sticks.add(new Stick(from, to, new Pen(Ink.RED, 2.2)));
      for (Point end : List.of(segment.start(), segment.end())) {
        Vec3 at = reciprocal.cartesian(end.k());
        if (balls.stream().noneMatch(ball -> ball.at().minus(at).norm() < 0.01 * radius)) {
          balls.add(new Ball(at, radius, Ink.RED, Text.subscripted(end.label())));
        }
      }
    }
    Viewpoint view =
        Viewpoint.clearest(
            balls.stream().map(Ball::at).toList(),
            sticks.stream().flatMap(stick -> stick.faces().stream()).toList());
    String title = "Brillouin zone of " + result.setup().formula();
    return new Model(title, Map.of(), balls, sticks, view.turn(), view.tilt());
  }
}
