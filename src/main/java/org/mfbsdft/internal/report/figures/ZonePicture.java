package org.mfbsdft.internal.report.figures;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.mfbsdft.internal.crystal.Lattice;
import org.mfbsdft.internal.io.output.Text;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.report.plot.Ink;
import org.mfbsdft.internal.report.plot.Model;
import org.mfbsdft.internal.report.plot.Model.Ball;
import org.mfbsdft.internal.report.plot.Model.Stick;
import org.mfbsdft.internal.report.plot.Pen;
import org.mfbsdft.internal.report.stored.Bands.Point;
import org.mfbsdft.internal.report.stored.Bands.Segment;
import org.mfbsdft.internal.report.stored.Result;

/** The Brillouin zone with the path of the bands. */
public final class ZonePicture {
  /** Views go round in so many steps. A prime keeps them off the axes, where edges coincide. */
  private static final int TURNS = 23;

  private static final double[] TILTS = {0.25, 0.35, 0.5};

  private ZonePicture() {}

  public static Picture of(Scene scene) {
    Result result = scene.first().result();
    Lattice reciprocal = result.crystal().lattice().reciprocal();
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
    return new Picture("Brillouin zone of " + result.formula(), clearest(balls, sticks), Map.of());
  }

  /** The view in which the named points lie far apart, and no face is seen from its edge. */
  private static Model clearest(List<Ball> balls, List<Stick> sticks) {
    Model best = new Model(balls, sticks, 0, 0);
    double most = Double.NEGATIVE_INFINITY;
    for (double tilt : TILTS) {
      for (int step = 0; step < TURNS; step++) {
        double turn = 2 * Math.PI * (step + 0.4) / TURNS;
        double clarity =
            clarity(balls, Model.camera(turn, tilt))
                * openness(sticks, Model.camera(turn, tilt).c());
        if (clarity > most) {
          most = clarity;
          best = new Model(balls, sticks, turn, tilt);
        }
      }
    }
    return best;
  }

  /** The least distance of two points on the paper; half of it for a path at the back. */
  private static double clarity(List<Ball> balls, Mat3 camera) {
    double closest = Double.MAX_VALUE;
    double depth = 0;
    for (int i = 0; i < balls.size(); i++) {
      Vec3 at = balls.get(i).at();
      depth += camera.c().dot(at);
      for (int j = 0; j < i; j++) {
        Vec3 apart = camera.times(at.minus(balls.get(j).at()));
        closest = Math.min(closest, apart.x() * apart.x() + apart.y() * apart.y());
      }
    }
    return Math.sqrt(closest) / (depth > 0 ? 2 : 1);
  }

  /** The sine of the flattest angle under which a face is seen, up to one that is wide enough. */
  private static double openness(List<Stick> sticks, Vec3 away) {
    double least = 0.2;
    for (Stick stick : sticks) {
      for (Vec3 face : stick.faces()) {
        least = Math.min(least, Math.abs(face.dot(away)) / face.norm());
      }
    }
    return least;
  }
}
