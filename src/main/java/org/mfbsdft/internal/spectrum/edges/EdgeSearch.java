package org.mfbsdft.internal.spectrum.edges;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.spectrum.points.Count;
import org.mfbsdft.internal.spectrum.points.Grid;
import org.mfbsdft.internal.spectrum.points.SolvedPoints;
import org.mfbsdft.internal.spectrum.points.Zone;

/**
 * Solves the points that pin down the band edges and the least direct gap: the stationary points,
 * then scouts where a coarse mesh could hide a valley, then a {@link Descent} from each valley that
 * could hold the minimum, and from beyond the ridges near them. The answers are the best of all
 * solved points.
 */
public final class EdgeSearch {
  /** Bands that are closer than this touch, Hartree. */
  public static final double TOUCHING = 1e-3 / Units.HARTREE_EV;

  /** Mesh points that are closer than this show the valleys between them: 0.3/Å. */
  private static final double RESOLVED = 0.3 * Units.BOHR_ANGSTROM;

  private static final double LEAST_MARGIN = 0.15 / Units.HARTREE_EV;
  private static final int MOST_SCOUTS = 8;
  private static final int[] STARTS_BY_WAVE = {1, 2, 3};
  private static final int MOST_SLOPES = 4;

  /** A slope whose middle has more than this share of its height is taken for a ridge. */
  private static final double RIDGE = 0.6;

  /** A dip in a slope is followed if it comes this near to the best value. */
  private static final double RIVAL = 0.01 / Units.HARTREE_EV;

  private record Scout(Vec3 k, double hope) {}

  private record Slope(Target target, Vec3 high, Vec3 middle, Vec3 low) {}

  private final Zone zone;
  private final Grid grid;
  private final SolvedPoints solved;
  private final List<Descent> descents = new ArrayList<>();

  /** Points that are closer than this are neighbours. */
  private final double near;

  public EdgeSearch(Zone zone, Grid grid, SolvedPoints solved) {
    this.zone = zone;
    this.grid = grid;
    this.solved = solved;
    near = 1.05 * Math.min(grid.spacing(), RESOLVED);
  }

  /** Searches, from the points of the grid on. Collective. */
  public void run() {
    solved.solve(grid.mesh().points());
    solved.solve(zone.stationaryPoints());
    List<Vec3> scouts = new ArrayList<>();
    for (Target target : Target.values()) {
      scouts.addAll(scouts(target));
    }
    solved.solve(scouts);
    for (int starts : STARTS_BY_WAVE) {
      for (Target target : Target.values()) {
        for (Vec3 start : valleys(target, starts)) {
          descend(target, start);
        }
      }
      walk();
    }
    followLeads();
    crossRidges();
    // A walk may have passed a point that is the best yet for another target.
    for (Target target : Target.values()) {
      Vec3 best = target.best(solved.counts()).k();
      if (!explored(target, best)) {
        descend(target, best);
      }
    }
    walk();
  }

  /**
   * Walks on from the edges with a narrow stencil, which only bands with no jumps allow. A wide one
   * misplaces the bottom of a lopsided valley, and a heavy mass changes quickly there. Returns the
   * bottoms that it expects. Collective.
   */
  public List<Vec3> sharpen() {
    descents.clear();
    for (Target target : List.of(Target.VALENCE_TOP, Target.CONDUCTION_BOTTOM)) {
      descents.add(
          new Descent(target, target.best(solved.counts()).k(), Descent.WIDTH / 3, zone, solved));
    }
    walk();
    return descents.stream().flatMap(descent -> descent.bottom().stream()).toList();
  }

  /**
   * After a search of bands that are known only to some error: the bottoms of the valleys that may
   * be the lowest, and any point at which the count fails.
   */
  public List<Vec3> candidates(double error) {
    return Stream.concat(
            Stream.of(Target.values())
                .flatMap(
                    target ->
                        Ranking.of(target, solved.counts(), RIVAL + error, near, zone)
                            .filter(place -> place.lower().isEmpty())
                            .map(place -> zone.snapped(place.k(), Descent.WIDTH / 2))),
            solved.counts().stream().filter(count -> !count.sound()).limit(1).map(Count::k))
        .toList();
  }

  /** Where bands cross, a second valley can lie closer to the first than the mesh resolves. */
  private void followLeads() {
    List<Descent> ended = List.copyOf(descents);
    solved.solve(ended.stream().flatMap(descent -> descent.leads().stream()).toList());
    for (Descent descent : ended) {
      Target target = descent.target();
      double limit = target.least(solved.counts()) + LEAST_MARGIN;
      for (Vec3 k : descent.leads()) {
        if (target.of(solved.count(k)) < limit && !explored(target, k)) {
          descend(target, k);
        }
      }
    }
    walk();
  }

  /**
   * A lower point nearby does not show that a point drains into it, for a ridge may lie between.
   * Within one valley, the middle of the two lies below their mean.
   */
  private void crossRidges() {
    if (!gapped()) {
      return;
    }
    List<Slope> slopes = new ArrayList<>();
    for (Target target : Target.values()) {
      unexplored(target)
          .filter(this::standsApart)
          .limit(MOST_SLOPES)
          .forEach(
              place -> {
                Vec3 low = place.lower().getFirst();
                slopes.add(new Slope(target, place.k(), zone.between(place.k(), low), low));
              });
    }
    solved.solve(slopes.stream().map(Slope::middle).toList());
    for (Slope slope : slopes) {
      Target target = slope.target();
      double low = value(target, slope.low());
      double middle = value(target, slope.middle());
      if (middle - low > RIDGE * (value(target, slope.high()) - low)) {
        descend(target, slope.high());
      } else if (middle < Math.min(low, target.least(solved.counts()) + RIVAL)
          && !explored(target, slope.middle())) {
        descend(target, slope.middle());
      }
    }
    walk();
  }

  private void descend(Target target, Vec3 start) {
    descents.add(new Descent(target, start, Descent.WIDTH, zone, solved));
  }

  private void walk() {
    while (true) {
      List<Vec3> batch = descents.stream().flatMap(d -> d.wanted().stream()).toList();
      if (batch.isEmpty() || !gapped()) {
        return;
      }
      solved.solve(batch);
      if (!gapped()) {
        return;
      }
      List<Count> counts = solved.counts();
      for (Descent descent : descents) {
        descent.advance(descent.target().least(counts));
        descents.forEach(descent::yieldTo);
      }
    }
  }

  /** Whether there is still a gap to look for. */
  private boolean gapped() {
    List<Count> counts = solved.counts();
    return counts.stream().allMatch(Count::sound) && Target.gap(counts) >= TOUCHING;
  }

  /**
   * Midpoints of long mesh edges that would beat the best value if the band bent twice as much
   * between the ends as it does at either.
   */
  private List<Vec3> scouts(Target target) {
    List<Vec3> points = grid.mesh().points();
    double[] values = points.stream().mapToDouble(k -> target.of(solved.count(k))).toArray();
    double best = target.least(solved.counts());
    List<Vec3> steps = grid.neighbours();
    List<Scout> scouts = new ArrayList<>();
    for (int i = 0; i < values.length && grid.spacing() > RESOLVED; i++) {
      Vec3 node = grid.node(points.get(i));
      for (Vec3 step : steps) {
        double before = values[grid.index(node.minus(step))];
        double next = values[grid.index(node.plus(step))];
        double beyond = values[grid.index(node.plus(step.times(2)))];
        double bend = Math.max(before - 2 * values[i] + next, values[i] - 2 * next + beyond);
        double hope = (values[i] + next) / 2 - Math.max(bend, 0) / 4;
        if (grid.length(step) > RESOLVED && Double.isFinite(hope) && hope < best + LEAST_MARGIN) {
          scouts.add(new Scout(grid.k(node.plus(step.times(0.5))), hope));
        }
      }
    }
    Set<Long> seen = new HashSet<>();
    return scouts.stream()
        .sorted(Comparator.comparingDouble(Scout::hope))
        .map(Scout::k)
        .filter(k -> !solved.has(k) && seen.add(zone.key(k)))
        .limit(MOST_SCOUTS)
        .toList();
  }

  /** The lowest unexplored points that have no lower one near them. */
  private List<Vec3> valleys(Target target, int most) {
    return unexplored(target)
        .filter(place -> place.lower().isEmpty())
        .map(Ranking.Place::k)
        .limit(most)
        .toList();
  }

  /** Whether a point's lower neighbours are so few and so far that it may have its own valley. */
  private boolean standsApart(Ranking.Place place) {
    List<Vec3> groups = new ArrayList<>();
    for (Vec3 k : place.lower()) {
      if (groups.stream().allMatch(other -> zone.distance(other, k) > 0.6 * near)) {
        groups.add(k);
      }
    }
    return !groups.isEmpty()
        && groups.size() <= 2
        && zone.distance(place.k(), groups.getFirst()) > 0.4 * near;
  }

  private Stream<Ranking.Place> unexplored(Target target) {
    // A valley of half the electron's mass can lie this far below the nearest mesh point.
    double margin = Math.max(LEAST_MARGIN, 0.5 * grid.spacing() * grid.spacing());
    return Ranking.of(target, solved.counts(), margin, near, zone)
        .filter(place -> !explored(target, place.k()));
  }

  private double value(Target target, Vec3 k) {
    return target.of(solved.count(k));
  }

  private boolean explored(Target target, Vec3 k) {
    return descents.stream().anyMatch(d -> d.target() == target && d.covers(k));
  }
}
