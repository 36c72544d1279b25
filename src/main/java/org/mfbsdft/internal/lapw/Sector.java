package org.mfbsdft.internal.lapw;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mfbsdft.internal.crystal.SymmetryOperation;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.math.Vec3;

/**
 * The plane waves of one k-point that are even, or odd, under a mirror, a twofold axis or another
 * operation that is its own inverse. H and S do not couple the two sectors, and two problems of
 * half the size take a quarter of the time.
 *
 * <p>Function i is w_i (|first_i⟩ + c_i |second_i⟩), with w = 1/√2. A wave that the operation keeps
 * is its own second, with c = 1 and w = 1/2.
 *
 * @param phases the complex numbers c
 */
record Sector(int[] first, int[] second, double[] phases) {
  private static final double EXACT = 1e-9;

  /** The one sector of all waves. */
  static Sector whole(WaveBasis basis) {
    int[] all = IntStream.range(0, basis.size()).toArray();
    double[] ones = new double[2 * all.length];
    Arrays.setAll(ones, i -> 1 - i % 2);
    return new Sector(all, all, ones);
  }

  /** The even and the odd sector of the operation that splits the basis best, or the whole. */
  static List<Sector> split(WaveBasis basis) {
    List<Sector> best = List.of(whole(basis));
    int largest = basis.size() * 3 / 4;
    for (SymmetryOperation op : basis.cell().geometry.involutions()) {
      Vec3 shift = op.rotation().combine(basis.k()).minus(basis.k());
      List<Sector> pair = shift.centred().norm() < EXACT ? split(basis, op, shift) : List.of();
      if (!pair.isEmpty() && Math.max(pair.get(0).size(), pair.get(1).size()) < largest) {
        best = pair;
        largest = Math.max(pair.get(0).size(), pair.get(1).size());
        if (largest < 0.56 * basis.size()) {
          break;
        }
      }
    }
    return best;
  }

  int size() {
    return first.length;
  }

  double weight(int i) {
    return first[i] == second[i] ? 0.5 : Math.sqrt(0.5);
  }

  /** The rows ⟨function| … from the rows ⟨wave| …. */
  Matrix fold(Matrix waves) {
    Matrix folded = Matrix.zeros(waves.numbers(), size(), waves.columns());
    for (int column = 0; column < waves.columns(); column++) {
      foldColumn(
          waves.data(),
          waves.index(0, column),
          folded.data(),
          folded.index(0, column),
          waves.numbers());
    }
    return folded;
  }

  /** Adds the plane-wave coefficients of a column of this sector's to a column of the target. */
  void unfold(Matrix functions, int from, Matrix waves, int to) {
    double[] data = waves.data();
    for (int i = 0; i < size(); i++) {
      double re = weight(i) * functions.re(i, from);
      double im = weight(i) * functions.im(i, from);
      data[waves.index(first[i], to)] += re;
      data[waves.index(second[i], to)] += phases[2 * i] * re - phases[2 * i + 1] * im;
      if (waves.numbers() == Numbers.COMPLEX) {
        data[waves.index(first[i], to) + 1] += im;
        data[waves.index(second[i], to) + 1] += phases[2 * i] * im + phases[2 * i + 1] * re;
      }
    }
  }

  private void foldColumn(double[] waves, int from, double[] folded, int to, Numbers numbers) {
    for (int i = 0; i < first.length; i++) {
      if (numbers == Numbers.REAL) {
        folded[to + i] =
            weight(i) * (waves[from + first[i]] + phases[2 * i] * waves[from + second[i]]);
      } else {
        int a = from + 2 * first[i];
        int b = from + 2 * second[i];
        folded[to + 2 * i] =
            weight(i) * (waves[a] + phases[2 * i] * waves[b] + phases[2 * i + 1] * waves[b + 1]);
        folded[to + 2 * i + 1] =
            weight(i)
                * (waves[a + 1] + phases[2 * i] * waves[b + 1] - phases[2 * i + 1] * waves[b]);
      }
    }
  }

  /**
   * The operation takes the wave K to exp(2πi K · t) times the wave Rᵀ K, and its square is a
   * translation by t + R t. Half of that translation's phase is taken off, to make the square 1.
   *
   * @return nothing if the sectors would not be real where the matrices are
   */
  private static List<Sector> split(WaveBasis basis, SymmetryOperation op, Vec3 shift) {
    WaveVectors vectors = basis.vectors();
    int[] partners = vectors.images(op.rotation(), shift);
    double[] phases = vectors.phases(op.translation());
    double angle =
        Math.PI * basis.k().dot(op.translation().minus(op.rotation().times(op.translation())));
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    for (int g = 0; g < partners.length; g++) {
      double re = phases[2 * g] * cos - phases[2 * g + 1] * sin;
      phases[2 * g + 1] = phases[2 * g] * sin + phases[2 * g + 1] * cos;
      phases[2 * g] = re;
      if (partners[g] < 0
          || (basis.cell().numbers() == Numbers.REAL && Math.abs(phases[2 * g + 1]) > EXACT)) {
        return List.of();
      }
    }
    return List.of(withSign(1, partners, phases), withSign(-1, partners, phases));
  }

  private static Sector withSign(int sign, int[] partners, double[] phases) {
    int[] first =
        IntStream.range(0, partners.length)
            .filter(g -> partners[g] > g || (partners[g] == g && sign * phases[2 * g] > 0))
            .toArray();
    int[] second = new int[first.length];
    double[] factors = new double[2 * first.length];
    for (int i = 0; i < first.length; i++) {
      second[i] = partners[first[i]];
      factors[2 * i] = sign * phases[2 * first[i]];
      factors[2 * i + 1] = sign * phases[2 * first[i] + 1];
    }
    return new Sector(first, second, factors);
  }
}
