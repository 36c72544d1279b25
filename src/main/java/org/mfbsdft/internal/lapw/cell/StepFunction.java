package org.mfbsdft.internal.lapw.cell;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.mfbsdft.internal.lapw.fourier.Box;
import org.mfbsdft.internal.lapw.fourier.WaveSheets;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.linalg.Op;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/**
 * The coefficients of the function that is 1 between the spheres and 0 in them,
 *
 * <pre>
 * Θ(G) = δ_G0 − Σ_atoms (4π R³/Ω) exp(−i G · τ) j_1(G R)/(G R).
 * </pre>
 *
 * A phase has a factor for each axis, so the sum over an element's atoms is a matrix product.
 */
public final class StepFunction {
  private final Geometry geometry;
  private final int[] highest;
  private final double cutoff;
  private final List<Kind> kinds = new ArrayList<>();

  /** The spheres of one radius. For each, the factors of exp(−i G · τ) along each axis. */
  private record Kind(double radius, List<double[][]> phases) {}

  /** For the G up to some indices and some length. */
  StepFunction(Geometry geometry, int[] highest, double cutoff) {
    this.geometry = geometry;
    this.highest = highest;
    this.cutoff = cutoff;
    Box box = Box.upTo(highest);
    Map<Double, List<double[][]>> byRadius = new TreeMap<>();
    for (int atom = 0; atom < geometry.atoms(); atom++) {
      byRadius
          .computeIfAbsent(geometry.siteOf(atom).species().radius(), _ -> new ArrayList<>())
          .add(box.phases(geometry.positions().get(atom).times(-1)));
    }
    byRadius.forEach((radius, phases) -> kinds.add(new Kind(radius, phases)));
  }

  /** j_1(x)/x. */
  public static double sphereForm(double x) {
    return x == 0 ? 1.0 / 3 : (Math.sin(x) - x * Math.cos(x)) / (x * x * x);
  }

  /** The complex coefficients of one of the {@link WaveSheets}, in the order of its places. */
  double[] sheet(int k) {
    double[] sheet = new double[2 * WaveSheets.length(highest)];
    for (Kind kind : kinds) {
      double[] structure = structureFactors(kind, k).data();
      for (int l = 0; l <= highest[2]; l++) {
        for (int signs = 0; signs < WaveSheets.SIGNS; signs++) {
          Vec3 start = new Vec3(0, (signs & 1) == 0 ? k : -k, signs < 2 ? l : -l);
          takeOff(kind.radius, start, structure, 2 * WaveSheets.index(highest, 0, signs, l), sheet);
        }
      }
    }
    for (int signs = 0; signs < WaveSheets.SIGNS && k == 0; signs++) {
      sheet[2 * WaveSheets.index(highest, 0, signs, 0)] += 1;
    }
    return sheet;
  }

  /** Takes some spheres off the waves of one line along the first axis. */
  private void takeOff(double radius, Vec3 start, double[] structure, int first, double[] sheet) {
    Mat3 reciprocal = geometry.lattice().reciprocal().vectors();
    Vec3 offset = reciprocal.combine(start);
    Vec3 step = reciprocal.a();
    double scale = 4 * Math.PI * radius * radius * radius / geometry.volume();
    for (int h = 0, at = first; h <= highest[0]; h++, at += 2) {
      double x = offset.x() + h * step.x();
      double y = offset.y() + h * step.y();
      double z = offset.z() + h * step.z();
      double length = Math.sqrt(x * x + y * y + z * z);
      if (length <= cutoff) {
        double form = scale * sphereForm(radius * length);
        sheet[at] -= form * structure[at];
        sheet[at + 1] -= form * structure[at + 1];
      }
    }
  }

  private Matrix structureFactors(Kind kind, int k) {
    int atoms = kind.phases.size();
    Matrix along = Matrix.zeros(Numbers.COMPLEX, highest[0] + 1, atoms);
    Matrix across = Matrix.zeros(Numbers.COMPLEX, WaveSheets.SIGNS * (highest[2] + 1), atoms);
    for (int atom = 0; atom < atoms; atom++) {
      double[][] phases = kind.phases.get(atom);
      System.arraycopy(
          phases[0], 2 * highest[0], along.data(), along.index(0, atom), 2 * along.rows());
      double[] data = across.data();
      for (int line = 0, at = across.index(0, atom); line < across.rows(); line++, at += 2) {
        int b = 2 * (highest[1] + ((line & 1) == 0 ? k : -k));
        int c = 2 * (highest[2] + ((line & 2) == 0 ? 1 : -1) * (line / WaveSheets.SIGNS));
        data[at] = phases[1][b] * phases[2][c] - phases[1][b + 1] * phases[2][c + 1];
        data[at + 1] = phases[1][b] * phases[2][c + 1] + phases[1][b + 1] * phases[2][c];
      }
    }
    return along.times(Op.PLAIN, Op.TRANSPOSE, across);
  }
}
