package org.mfbsdft.internal.lapw.fourier;

import java.util.Arrays;
import java.util.List;
import org.mfbsdft.internal.crystal.SymmetryOperation;
import org.mfbsdft.internal.math.Vec3;

/**
 * The sets of G that symmetry relates. A symmetric field has f(Rᵀ h) = f(h) exp(2πi h · t), so each
 * star has one free coefficient, times a fixed phase for each member. The phases of a star that
 * glide planes or screw axes forbid are zero.
 */
final class Stars {
  private final int[] starOf;
  private final int[] sizes;
  private final double[] phases;

  Stars(WaveVectors vectors, List<SymmetryOperation> operations) {
    // Without symmetry there is nothing to average.
    int count = operations.size() == 1 ? 0 : vectors.count();
    Box box = vectors.box();
    int[] byPlace = count == 0 ? new int[0] : vectors.byPlace();
    starOf = new int[count];
    int[] members = new int[count];
    phases = new double[2 * count];
    int[] visits = new int[count];
    int stars = 0;
    for (int g = 0; g < count; g++) {
      if (visits[g] > 0) {
        continue;
      }
      Vec3 h = vectors.fractional(g);
      for (SymmetryOperation op : operations) {
        int member = byPlace[box.find(op.rotation().combine(h))];
        double angle = 2 * Math.PI * h.dot(op.translation());
        phases[2 * member] += Math.cos(angle);
        phases[2 * member + 1] += Math.sin(angle);
        starOf[member] = stars;
        members[stars] += visits[member]++ == 0 ? 1 : 0;
      }
      stars++;
    }
    sizes = Arrays.copyOf(members, stars);
    for (int i = 0; i < phases.length; i++) {
      phases[i] /= visits[i / 2];
    }
  }

  /** For coefficients that end with a whole star. */
  void symmetrise(double[] coefficients) {
    int length = Math.min(coefficients.length, phases.length);
    double[] means = new double[2 * Math.min(sizes.length, length / 2)];
    for (int i = 0; i < length; i += 2) {
      int star = 2 * starOf[i / 2];
      means[star] += phases[i] * coefficients[i] + phases[i + 1] * coefficients[i + 1];
      means[star + 1] += phases[i] * coefficients[i + 1] - phases[i + 1] * coefficients[i];
    }
    for (int i = 0; i < means.length; i++) {
      means[i] /= sizes[i / 2];
    }
    for (int i = 0; i < length; i += 2) {
      int star = 2 * starOf[i / 2];
      coefficients[i] = phases[i] * means[star] - phases[i + 1] * means[star + 1];
      coefficients[i + 1] = phases[i] * means[star + 1] + phases[i + 1] * means[star];
    }
  }
}
