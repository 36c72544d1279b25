package org.mfbsdft.internal.spectrum.edges;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.spectrum.points.Count;
import org.mfbsdft.internal.spectrum.points.LittleGroup;
import org.mfbsdft.internal.spectrum.points.SolvedPoints;
import org.mfbsdft.internal.spectrum.points.Zone;

/**
 * One walk downhill to a local minimum of a target. It names the points that it needs and goes on
 * once they are solved, so that many walks share each batch.
 *
 * <p>The walk takes Newton steps along the plane or line of symmetry on which it stands. At the
 * bottom it probes the directions across, and leaves if one leads down. Each target is the least of
 * several smooth branches, so crossing bands make ridges and never valleys. The one exception is
 * where valence and conduction bands touch, and there the square of the direct gap is smooth.
 */
final class Descent {
  private enum Phase {
    ALONG,
    TRIAL,
    ACROSS,
    DONE
  }

  /** Wide enough that the jumps of a finite basis do not spoil a difference: 0.035/Å. */
  static final double WIDTH = 0.035 * Units.BOHR_ANGSTROM;

  private static final double RADIUS = 0.2 * Units.BOHR_ANGSTROM;
  private static final double TOLERANCE = 5e-5 / Units.HARTREE_EV;

  /** Below this direct gap the bands bend within a stencil, which then shrinks with the gap. */
  private static final double NARROW_GAP = 0.5 / Units.HARTREE_EV;

  /** A walk that ends this far above the best known value needs no polish. */
  private static final double HOPELESS = 0.03 / Units.HARTREE_EV;

  private final Target target;
  private final double widest;
  private final Zone zone;
  private final SolvedPoints solved;
  private final List<Vec3> trail = new ArrayList<>();
  private final Map<Phase, List<Vec3>> leads = new EnumMap<>(Phase.class);
  private Vec3 centre;
  private double radius = RADIUS;
  private Phase phase = Phase.ALONG;
  private List<Vec3> wanted = List.of();
  private Stencil stencil;
  private Stencil.Step step = new Stencil.Step(Vec3.ZERO, 0);
  private Vec3 fallback;
  private boolean probed;
  private Optional<Vec3> bottom = Optional.empty();

  /** Starts at a solved point, with stencils of at most some width. */
  Descent(Target target, Vec3 start, double widest, Zone zone, SolvedPoints solved) {
    this.widest = widest;
    this.target = target;
    this.zone = zone;
    this.solved = solved;
    centre = start;
    fallback = start;
    stencil = new Stencil(List.of(), WIDTH, zone.littleGroup(start));
    moveTo(start, false);
  }

  Target target() {
    return target;
  }

  /** The points to solve before {@link #advance}; none when the walk has ended. */
  List<Vec3> wanted() {
    return wanted;
  }

  double value() {
    return value(centre);
  }

  /**
   * Where the last Newton step along the valley has led, even if it gained too little to be taken.
   */
  Optional<Vec3> bottom() {
    return bottom;
  }

  /** Where the next bands, by the last stencils, come down far enough to hold a rival valley. */
  List<Vec3> leads() {
    return leads.values().stream().flatMap(List::stream).toList();
  }

  /** Whether this walk has been near a point, and no higher than it. */
  boolean covers(Vec3 k) {
    return trail.stream()
        .anyMatch(
            own ->
                value(own) <= value(k) + TOLERANCE
                    && zone.distance(own, k) < 1.5 * stencil.width());
  }

  /** Ends this walk if it has run into the trail of another. */
  void yieldTo(Descent other) {
    if (other.target == target && other.value() < value() && other.covers(centre)) {
      finish();
    }
  }

  /** Takes the next decision, given the least value that is known anywhere. */
  void advance(double best) {
    if (phase == Phase.DONE) {
      return;
    }
    if (phase != Phase.TRIAL) {
      leads.put(phase, rivalValleys(best));
    }
    switch (phase) {
      case ALONG -> along(best);
      case TRIAL -> trial();
      default -> across();
    }
  }

  private void along(double best) {
    fallback = lowest(wanted);
    step = newton(radius);
    bottom = Optional.of(zone.snapped(zone.moved(centre, step.vector()), stencil.width() / 4));
    if (step.gain() < TOLERANCE || value() - 3 * step.gain() > best + HOPELESS) {
      moveTo(fallback, true);
    } else {
      tryStep();
    }
  }

  private void across() {
    probed = true;
    fallback = lowest(wanted);
    step = newton(stencil.width());
    if (!fallback.equals(centre)) {
      radius = RADIUS;
      moveTo(fallback, false);
    } else if (step.gain() > TOLERANCE) {
      tryStep();
    } else {
      finish();
    }
  }

  private void trial() {
    Vec3 k = wanted.getFirst();
    double length = step.vector().norm();
    double gain = value() - value(k);
    if (value(k) < value(fallback) - (probed ? TOLERANCE : 0)) {
      boolean foreseen = Math.abs(gain - step.gain()) < TOLERANCE && length < stencil.width();
      radius = Math.clamp(gain > step.gain() / 2 ? 2 * radius : length / 2, WIDTH / 2, RADIUS);
      moveTo(k, foreseen && !probed);
    } else if (length > 3 * stencil.width()) {
      radius = length / 3;
      step = new Stencil.Step(step.vector().times(1.0 / 3), step.gain() / 2);
      tryStep();
    } else {
      retreat();
    }
  }

  /** Goes on from the lowest point of the stencil, when the model is of no use. */
  private void retreat() {
    if (probed) {
      finish();
    } else {
      moveTo(fallback, fallback.equals(centre));
    }
  }

  private Stencil.Step newton(double radius) {
    double here = value();
    return stencil.newton(
        vector -> {
          double there = value(zone.moved(centre, vector));
          return target == Target.DIRECT_GAP ? there * there / (2 * here) : there;
        },
        radius);
  }

  private List<Vec3> rivalValleys(double best) {
    List<Vec3> valleys = new ArrayList<>();
    for (ToDoubleFunction<Count> rival : target.rivals()) {
      ToDoubleFunction<Vec3> at = k -> rival.applyAsDouble(solved.count(k));
      if (Double.isFinite(at.applyAsDouble(centre) + wanted.stream().mapToDouble(at).sum())) {
        Stencil.Step down = stencil.newton(v -> at.applyAsDouble(zone.moved(centre, v)), RADIUS);
        if (at.applyAsDouble(centre) - 1.5 * down.gain() < best + HOPELESS) {
          valleys.add(zone.snapped(zone.moved(centre, down.vector()), WIDTH / 4));
        }
      }
    }
    return valleys;
  }

  private void tryStep() {
    phase = Phase.TRIAL;
    wanted = List.of(zone.snapped(zone.moved(centre, step.vector()), stencil.width() / 4));
  }

  /** Lays a stencil round a solved point; across at once if the point is settled along. */
  private void moveTo(Vec3 k, boolean settled) {
    centre = k;
    probed = false;
    trail.add(k);
    LittleGroup group = zone.littleGroup(k);
    List<Vec3> free = group.freeDirections();
    double width = widest * Math.clamp(Target.DIRECT_GAP.of(solved.count(k)) / NARROW_GAP, 0.01, 1);
    phase = settled || free.isEmpty() ? Phase.ACROSS : Phase.ALONG;
    stencil = new Stencil(phase == Phase.ALONG ? free : group.crossDirections(), width, group);
    List<Vec3> steps = stencil.steps();
    if (phase == Phase.ACROSS) {
      // Degenerate bands are warped, so no quadratic model stands in for any axis.
      for (Vec3 axis : group.axes()) {
        steps.add(axis.times(width));
        steps.add(axis.times(-width));
      }
    }
    wanted = steps.stream().map(vector -> zone.moved(k, vector)).toList();
    if (wanted.isEmpty()) {
      finish();
    }
  }

  private void finish() {
    phase = Phase.DONE;
    wanted = List.of();
  }

  /** The lowest of these points, or the centre if none is clearly below it. */
  private Vec3 lowest(List<Vec3> points) {
    Vec3 lowest = centre;
    double least = value() - TOLERANCE;
    for (Vec3 k : points) {
      if (value(k) < least) {
        lowest = k;
        least = value(k);
      }
    }
    return lowest;
  }

  private double value(Vec3 k) {
    return target.of(solved.count(k));
  }
}
