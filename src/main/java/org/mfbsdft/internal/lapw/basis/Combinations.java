package org.mfbsdft.internal.lapw.basis;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.NativeMatrix;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.linalg.SparseMatrix;

/**
 * Functions that are sums of a few plane waves. Function i is Σ_t factors_t |waves_t⟩ for t from
 * starts_i to starts_(i+1).
 *
 * @param factors complex numbers
 */
public record Combinations(int[] starts, int[] waves, double[] factors) {
  /** Collects functions term by term. */
  static final class Builder {
    private final IntStream.Builder starts = IntStream.builder().add(0);
    private final IntStream.Builder waves = IntStream.builder();
    private final DoubleStream.Builder factors = DoubleStream.builder();
    private int terms;

    void add(int wave, double re, double im) {
      waves.add(wave);
      factors.add(re).add(im);
      terms++;
    }

    void endFunction() {
      starts.add(terms);
    }

    Combinations build() {
      return new Combinations(
          starts.build().toArray(), waves.build().toArray(), factors.build().toArray());
    }
  }

  /** The first terms of all functions, then the second ones, and so on, filled up with zeros. */
  record Layers(int[] waves, double[] factors) {}

  /** The terms in an order that needs no loop within a function. */
  Layers layers() {
    int size = size();
    int depth = 0;
    for (int i = 0; i < size; i++) {
      depth = Math.max(depth, starts[i + 1] - starts[i]);
    }
    Layers layers = new Layers(new int[depth * size], new double[2 * depth * size]);
    for (int i = 0; i < size; i++) {
      for (int t = starts[i], at = i; t < starts[i + 1]; t++, at += size) {
        layers.waves[at] = waves[t];
        layers.factors[2 * at] = factors[2 * t];
        layers.factors[2 * at + 1] = factors[2 * t + 1];
      }
    }
    return layers;
  }

  /** Each of so many waves on its own. */
  public static Combinations single(int count) {
    Builder all = new Builder();
    for (int wave = 0; wave < count; wave++) {
      all.add(wave, 1, 0);
      all.endFunction();
    }
    return all.build();
  }

  public int size() {
    return starts.length - 1;
  }

  public int firstWave(int function) {
    return waves[starts[function]];
  }

  /** Some of the functions. */
  public Combinations select(int[] functions) {
    if (functions.length == size()) {
      return this;
    }
    Builder chosen = new Builder();
    for (int i : functions) {
      for (int t = starts[i]; t < starts[i + 1]; t++) {
        chosen.add(waves[t], factors[2 * t], factors[2 * t + 1]);
      }
      chosen.endFunction();
    }
    return chosen.build();
  }

  /** The matrix that takes rows of conjugates from these functions to so many waves. */
  public SparseMatrix unfolding(int waveCount, Numbers numbers) {
    SparseMatrix.Builder matrix = new SparseMatrix.Builder();
    for (int i = 0; i < size(); i++) {
      for (int t = starts[i]; t < starts[i + 1]; t++) {
        matrix.add(i, waves[t], factors[2 * t], numbers == Numbers.REAL ? 0 : -factors[2 * t + 1]);
      }
    }
    return matrix.build(size(), waveCount);
  }

  /**
   * Adds states to the first columns of a matrix, by wave. Each state is a row of conjugates, here
   * of the coefficients of these functions.
   *
   * @param rows where each state goes
   */
  public void unfold(NativeMatrix byFunction, int[] rows, Matrix byWave) {
    double[] from = new double[byWave.numbers().width() * rows.length];
    for (int i = 0; i < size() && rows.length > 0; i++) {
      byFunction.read(0, i, from, 0, rows.length);
      for (int t = starts[i]; t < starts[i + 1]; t++) {
        if (byWave.numbers() == Numbers.REAL) {
          addReal(factors[2 * t], from, rows, byWave.data(), byWave.index(0, waves[t]));
        } else {
          addComplex(
              factors[2 * t],
              factors[2 * t + 1],
              from,
              rows,
              byWave.data(),
              byWave.index(0, waves[t]));
        }
      }
    }
  }

  private static void addReal(double factor, double[] from, int[] rows, double[] to, int first) {
    for (int n = 0; n < rows.length; n++) {
      to[first + rows[n]] += factor * from[n];
    }
  }

  private static void addComplex(
      double re, double im, double[] from, int[] rows, double[] to, int first) {
    for (int n = 0; n < rows.length; n++) {
      to[first + 2 * rows[n]] += re * from[2 * n] + im * from[2 * n + 1];
      to[first + 2 * rows[n] + 1] += re * from[2 * n + 1] - im * from[2 * n];
    }
  }
}
