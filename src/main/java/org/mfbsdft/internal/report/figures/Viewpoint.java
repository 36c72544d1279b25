package org.mfbsdft.internal.report.figures;

import java.util.List;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.report.plot.Model;

/** From where a {@link Model} is seen. */
record Viewpoint(double turn, double tilt) {
  static final Viewpoint ABOVE = new Viewpoint(0, Math.PI / 2);

  /** Views go round in so many steps. A prime keeps them off the axes, where edges coincide. */
  private static final int TURNS = 23;

  private static final double[] TILTS = {0.25, 0.35, 0.5};

  /** The view in which some points lie far apart, and no face is seen from its edge. */
  static Viewpoint clearest(List<Vec3> points, List<Vec3> normals) {
    Viewpoint best = new Viewpoint(0, 0);
    double most = Double.NEGATIVE_INFINITY;
    for (double tilt : TILTS) {
      for (int step = 0; step < TURNS; step++) {
        double turn = 2 * Math.PI * (step + 0.4) / TURNS;
        Mat3 camera = Model.camera(turn, tilt);
        double clarity = distance(points, camera) * openness(normals, camera.c());
        // Of views that are alike by symmetry, the first wins on every machine.
        if (clarity > most * (1 + 1e-6)) {
          most = clarity;
          best = new Viewpoint(turn, tilt);
        }
      }
    }
    return best;
  }

  /** The least distance of two points on the paper; half of it if they lie at the back. */
  private static double distance(List<Vec3> points, Mat3 camera) {
    double closest = Double.MAX_VALUE;
    double depth = 0;
    for (int i = 0; i < points.size(); i++) {
      depth += camera.c().dot(points.get(i));
      for (int j = 0; j < i; j++) {
        Vec3 apart = camera.times(points.get(i).minus(points.get(j)));
        closest = Math.min(closest, apart.x() * apart.x() + apart.y() * apart.y());
      }
    }
    return Math.sqrt(closest) / (depth > 1e-6 ? 2 : 1);
  }

  /** The sine of the flattest angle under which a face is seen, up to one that is wide enough. */
  private static double openness(List<Vec3> normals, Vec3 away) {
    double least = 0.2;
    for (Vec3 normal : normals) {
      least = Math.min(least, Math.abs(normal.dot(away)) / normal.norm());
    }
    return least;
  }
}
