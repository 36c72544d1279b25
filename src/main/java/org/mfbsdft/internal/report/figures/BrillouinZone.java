package org.mfbsdft.internal.report.figures;

import java.util.ArrayList;
import java.util.List;
import org.mfbsdft.internal.crystal.Lattice;
import org.mfbsdft.internal.crystal.LatticeReduction;
import org.mfbsdft.internal.crystal.Periodicity;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/** The Wigner-Seitz cell of a reciprocal lattice: the k with k·G ≤ G²/2 for every G. */
final class BrillouinZone {
  /** Where the faces of two vectors G meet. */
  record Edge(Vec3 from, Vec3 to, List<Vec3> faces) {}

  /** What is shorter than this share of a vector G is rounding. */
  private static final double TINY = 1e-6;

  private BrillouinZone() {}

  static List<Edge> edges(Lattice reciprocal) {
    List<Vec3> faces = faces(reciprocal);
    List<Edge> edges = new ArrayList<>();
    for (int i = 0; i < faces.size(); i++) {
      for (int j = 0; j < i; j++) {
        addEdge(edges, faces, faces.get(i), faces.get(j));
      }
    }
    return edges;
  }

  /** The polygon of a sheet or the line of a wire, in the {@link Periodicity#coordinates}. */
  static List<Edge> outline(Lattice lattice, Periodicity periodicity) {
    Lattice suited = new Lattice(periodicity.basis(lattice).times(lattice.vectors()));
    List<Edge> outline = new ArrayList<>();
    for (Edge edge : edges(periodicity.upright(suited).reciprocal())) {
      Edge flat =
          new Edge(periodicity.coordinates(edge.from), periodicity.coordinates(edge.to), List.of());
      Vec3 twiceMiddle = flat.from.plus(flat.to);
      if (flat.from.minus(flat.to).norm() > TINY
          && outline.stream()
              .allMatch(known -> known.from.plus(known.to).minus(twiceMiddle).norm() > TINY)) {
        outline.add(flat);
      }
    }
    return outline;
  }

  /** Voronoi's rule: G has a face if G/2 is nearer to 0 and G than to any other lattice point. */
  private static List<Vec3> faces(Lattice reciprocal) {
    Mat3 reduced = LatticeReduction.basis(reciprocal).times(reciprocal.vectors());
    List<Vec3> near =
        CellPicture.shifts(-1, 1).stream().filter(n -> n.norm() > 0).map(reduced::combine).toList();
    return near.stream()
        .filter(g -> near.stream().allMatch(h -> h.equals(g) || g.dot(h) < (1 - TINY) * h.dot(h)))
        .toList();
  }

  /** The line on which two planes meet, as far as it lies inside all the others. */
  private static void addEdge(List<Edge> edges, List<Vec3> faces, Vec3 g, Vec3 h) {
    Vec3 normal = g.cross(h);
    if (normal.norm() < TINY * g.norm() * h.norm()) {
      return;
    }
    Vec3 along = normal.times(1 / normal.norm());
    Vec3 point = new Mat3(g, h, along).inverse().times(new Vec3(g.dot(g) / 2, h.dot(h) / 2, 0));
    double from = Double.NEGATIVE_INFINITY;
    double to = Double.POSITIVE_INFINITY;
    for (Vec3 other : faces) {
      double room = other.dot(other) / 2 - other.dot(point);
      double slope = other.dot(along);
      if (Math.abs(slope) < TINY * other.norm()) {
        if (room < -TINY * other.dot(other)) {
          return;
        }
      } else if (slope > 0) {
        to = Math.min(to, room / slope);
      } else {
        from = Math.max(from, room / slope);
      }
    }
    if (to - from > TINY * g.norm()) {
      edges.add(
          new Edge(point.plus(along.times(from)), point.plus(along.times(to)), List.of(g, h)));
    }
  }
}
