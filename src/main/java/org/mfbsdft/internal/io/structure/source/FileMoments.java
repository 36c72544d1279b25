package org.mfbsdft.internal.io.structure.source;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.core.Shell;
import org.mfbsdft.internal.crystal.Atom;
import org.mfbsdft.internal.math.Vec3;

/**
 * The magnetic moments that a file gives.
 *
 * @param vectors Cartesian, one for each atom, in Bohr magnetons
 * @param binding whether they define the structure, as a magnetic space group's do. Others are a
 *     hint, which a method without spin may pass over.
 * @param place where the file gives them
 */
public record FileMoments(List<Vec3> vectors, boolean binding, Line place) {
  /** Moments are rounded to this, so that a file's noise does not lower the symmetry. */
  private static final double STEP = 0.01;

  /** A moment may stray this far from the common axis, in radians. */
  private static final double TILT = 0.02;

  /** Why a constraint on the moments is not taken. */
  public static final String NEVER_HELD = "no moment is held at a value here";

  /** Why a spin spiral is not taken. */
  public static final String NO_SPIRAL = "spins are collinear here, with no spiral";

  /** What an atom starts with if it has no open d or f shell. */
  public static final double SEED = 0.5;

  /** The unpaired d and f electrons of the free atom. */
  public static double unpaired(Element element) {
    return element.shells().stream()
        .filter(shell -> shell.l() >= 2)
        .mapToDouble(Shell::unpaired)
        .sum();
  }

  /** A collinear moment as a vector. */
  public static Vec3 alongZ(double moment) {
    return new Vec3(0, 0, moment);
  }

  /** The unit vector at these angles in radians: from z, and around it from x. */
  public static Vec3 direction(double polar, double azimuth) {
    return new Vec3(
        Math.sin(polar) * Math.cos(azimuth), Math.sin(polar) * Math.sin(azimuth), Math.cos(polar));
  }

  /**
   * The moments for a pattern in some other unit, with its directions. An element's largest is its
   * {@link #unpaired} electrons. Elements that have none are scaled so that the largest of the cell
   * would be the {@link #SEED}.
   */
  public static FileMoments ofPattern(List<Vec3> pattern, List<Atom> atoms, Line place) {
    Map<Element, Double> largest = new HashMap<>();
    for (int a = 0; a < atoms.size(); a++) {
      largest.merge(atoms.get(a).element(), pattern.get(a).norm(), Math::max);
    }
    double ofCell = Collections.max(largest.values());
    List<Vec3> moments = new ArrayList<>();
    for (Atom atom : atoms) {
      Vec3 own = pattern.get(moments.size());
      double unpaired = unpaired(atom.element());
      double scale =
          unpaired > 0 ? unpaired / largest.getOrDefault(atom.element(), ofCell) : SEED / ofCell;
      moments.add(own.norm() == 0 ? Vec3.ZERO : own.times(scale));
    }
    return new FileMoments(moments, false, place);
  }

  public boolean areZero() {
    return vectors.stream().allMatch(vector -> vector.norm() < STEP / 2);
  }

  /** The unit vector of the longest, with its largest Cartesian component positive. */
  public Vec3 axis() {
    Vec3 longest = Collections.max(vectors, Comparator.comparingDouble(Vec3::norm));
    double largest =
        Arrays.stream(longest.toArray())
            .boxed()
            .max(Comparator.comparingDouble(Math::abs))
            .orElseThrow();
    return longest.times(Math.signum(largest) / longest.norm());
  }

  /** The moments along that axis, which they must share. */
  public List<Double> collinear() {
    Vec3 axis = axis();
    for (int atom = 0; atom < vectors.size(); atom++) {
      Vec3 moment = vectors.get(atom);
      if (moment.cross(axis).norm() > TILT * moment.norm() + STEP) {
        throw place.error(
            "The magnetic moments are not collinear: that of atom "
                + (atom + 1)
                + " leaves the axis of the largest. Give collinear ones in magnetism.moments, or set that to false.");
      }
    }
    return vectors.stream()
        .map(moment -> Math.round(moment.dot(axis) / STEP) / (1 / STEP))
        .toList();
  }
}
