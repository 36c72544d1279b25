package org.mfbsdft.internal.report.figures;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.mfbsdft.internal.io.output.Text;
import org.mfbsdft.internal.report.plot.Axis.Tick;
import org.mfbsdft.internal.results.Bands.Point;
import org.mfbsdft.internal.results.Bands.Pole;
import org.mfbsdft.internal.results.Bands.Segment;

/** The path of the first run, along which the bands of all runs are drawn. */
public record Route(List<Segment> segments) {
  /** The edge search follows a valley to about so many eV. */
  private static final double AT_EDGE = 1e-3;

  public double length() {
    return segments.getLast().end().distance();
  }

  /** The ends of the segments; where the path jumps, both names, as in "U|K". */
  public List<Tick> marks() {
    List<Tick> marks = new ArrayList<>();
    for (Segment segment : segments) {
      String start = Text.subscripted(segment.start().label());
      if (marks.isEmpty()) {
        marks.add(new Tick(0, start));
      } else if (!marks.getLast().label().equals(start)) {
        Tick last = marks.removeLast();
        marks.add(new Tick(last.value(), last.label() + "|" + start));
      }
      marks.add(new Tick(segment.end().distance(), Text.subscripted(segment.end().label())));
    }
    return marks;
  }

  /** Whether another path has the same names in the same order. */
  boolean matches(List<Segment> other) {
    return names(segments).equals(names(other));
  }

  /** A path that {@link #matches}, with each segment stretched to the length of this one's. */
  List<Segment> stretched(List<Segment> other) {
    List<Segment> stretched = new ArrayList<>();
    for (Segment segment : other) {
      Segment own = segments.get(stretched.size());
      double from = segment.start().distance();
      double span = segment.end().distance() - from;
      double scale = span > 0 ? (own.end().distance() - own.start().distance()) / span : 0;
      List<Point> points = new ArrayList<>();
      for (Point p : segment.points()) {
        double distance = own.start().distance() + scale * (p.distance() - from);
        points.add(new Point(distance, p.k(), p.label(), p.solved(), p.bands(), p.loose()));
      }
      stretched.add(new Segment(points));
    }
    return stretched;
  }

  /**
   * The first distance at which a solved quasiparticle lies at a band edge. The path's start comes
   * last, since a mark there stands on the axis.
   */
  static OptionalDouble touches(List<Segment> segments, double edge) {
    OptionalDouble atStart = OptionalDouble.empty();
    for (Segment segment : segments) {
      double least = AT_EDGE;
      double distance = Double.NaN;
      for (Point point : segment.points()) {
        double miss =
            point.solved() ? Math.min(miss(point.bands(), edge), miss(point.loose(), edge)) : least;
        if (miss < least) {
          least = miss;
          distance = point.distance();
        }
      }
      if (least < AT_EDGE && distance > 0) {
        return OptionalDouble.of(distance);
      } else if (least < AT_EDGE) {
        atStart = OptionalDouble.of(distance);
      }
    }
    return atStart;
  }

  private static double miss(List<Pole> poles, double energy) {
    double least = Double.POSITIVE_INFINITY;
    for (Pole pole : poles) {
      least = pole.weight() > 0.5 ? Math.min(least, Math.abs(pole.energy() - energy)) : least;
    }
    return least;
  }

  private static List<List<String>> names(List<Segment> segments) {
    return segments.stream().map(own -> List.of(own.start().label(), own.end().label())).toList();
  }
}
