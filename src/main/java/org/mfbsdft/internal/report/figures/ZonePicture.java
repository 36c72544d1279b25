package org.mfbsdft.internal.report.figures;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.Lattice;
import org.mfbsdft.internal.crystal.Periodicity;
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
    Crystal crystal = result.setup().structure().crystal();
    boolean bulk = result.setup().structure().periodicDimensions() == 3;
    Periodicity periodicity = bulk ? Periodicity.BULK : Periodicity.of(crystal);
    Lattice reciprocal = crystal.lattice().reciprocal();
    UnaryOperator<Vec3> place = k -> periodicity.coordinates(reciprocal.cartesian(k));
    List<Stick> sticks = new ArrayList<>();
    double reach = 0;
    for (BrillouinZone.Edge edge :
        bulk
            ? BrillouinZone.edges(reciprocal)
            : BrillouinZone.outline(crystal.lattice(), periodicity)) {
      sticks.add(new Stick(edge.from(), edge.to(), new Pen(Ink.BLACK, 1.1), edge.faces()));
      reach = Math.max(reach, edge.from().norm());
    }
    double radius = 0.02 * reach;
    List<Ball> balls = new ArrayList<>();
    for (Segment segment : scene.route().segments()) {
      Vec3 from = place.apply(segment.start().k());
      Vec3 to = place.apply(segment.end().k());
      sticks.add(new Stick(from, to, new Pen(Ink.RED, 2.2)));
      for (Point end : List.of(segment.start(), segment.end())) {
        Vec3 at = place.apply(end.k());
        if (balls.stream().noneMatch(ball -> ball.at().minus(at).norm() < 0.01 * radius)) {
          balls.add(new Ball(at, radius, Ink.RED, Text.subscripted(end.label())));
        }
      }
    }
    Viewpoint view =
        !bulk
            ? Viewpoint.ABOVE
            : Viewpoint.clearest(
                balls.stream().map(Ball::at).toList(),
                sticks.stream().flatMap(stick -> stick.faces().stream()).toList());
    String title = "Brillouin zone of " + result.setup().formula();
    return new Model(title, Map.of(), balls, sticks, view.turn(), view.tilt());
  }
}
