package org.mfbsdft.internal.lapw.fourier;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mfbsdft.internal.crystal.Lattice;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/**
 * A list of reciprocal lattice vectors G.
 *
 * @param indices the three whole-number coordinates of each, one after the other
 * @param box the least box that holds them
 */
public record WaveVectors(int[] indices, Box box) {
  /** All G with |k + G| up to the cut-off, in the order of their box. */
  public static WaveVectors within(Lattice lattice, Vec3 k, double cutoff) {
    Mat3 reciprocal = lattice.reciprocal().vectors();
    int[] from = new int[3];
    int[] to = new int[3];
    for (int axis = 1; axis < 3; axis++) {
      double extent = cutoff * lattice.vectors().row(axis).norm() / (2 * Math.PI);
      from[axis] = (int) Math.ceil(-extent - k.get(axis));
      to[axis] = (int) Math.floor(extent - k.get(axis));
    }
    IntStream.Builder found = IntStream.builder();
    double square = reciprocal.a().dot(reciprocal.a());
    for (int l = from[2]; l <= to[2]; l++) {
      for (int j = from[1]; j <= to[1]; j++) {
        // Along the first axis, the sphere cuts out one run of points.
        Vec3 start = reciprocal.combine(k.plus(new Vec3(0, j, l)));
        double middle = -start.dot(reciprocal.a()) / square;
        double spread = middle * middle - (start.dot(start) - cutoff * cutoff) / square;
        if (spread >= 0) {
          int last = (int) Math.floor(middle + Math.sqrt(spread));
          for (int h = (int) Math.ceil(middle - Math.sqrt(spread)); h <= last; h++) {
            found.add(h).add(j).add(l);
          }
        }
      }
    }
    return of(found.build().toArray());
  }

  public static WaveVectors of(int[] indices) {
    int[] low = new int[3];
    int[] sizes = new int[3];
    for (int axis = 0; axis < 3; axis++) {
      int high = 0;
      for (int i = axis; i < indices.length; i += 3) {
        low[axis] = Math.min(low[axis], indices[i]);
        high = Math.max(high, indices[i]);
      }
      sizes[axis] = high - low[axis] + 1;
    }
    return new WaveVectors(indices, new Box(low, sizes));
  }

  /** All that any of some lists has, in the order of their box. */
  public static WaveVectors union(List<WaveVectors> lists) {
    WaveVectors all =
        of(lists.stream().flatMapToInt(list -> Arrays.stream(list.indices)).toArray());
    return of(
        Arrays.stream(all.byPlace())
            .filter(g -> g >= 0)
            .flatMap(g -> Arrays.stream(all.indices, 3 * g, 3 * g + 3))
            .toArray());
  }

  public int count() {
    return indices.length / 3;
  }

  /** Some of the vectors, in the same box. */
  public WaveVectors range(int from, int to) {
    return new WaveVectors(Arrays.copyOfRange(indices, 3 * from, 3 * to), box);
  }

  public Vec3 fractional(int g) {
    return new Vec3(indices[3 * g], indices[3 * g + 1], indices[3 * g + 2]);
  }

  /** Where each vector lies in a box. */
  public int[] placesIn(Box other) {
    int[] places = new int[count()];
    for (int g = 0; g < places.length; g++) {
      places[g] = other.index(indices[3 * g], indices[3 * g + 1], indices[3 * g + 2]);
    }
    return places;
  }

  /** For each vector G, which one Rᵀ G + shift is, or −1 if it is not in the list. */
  public int[] images(Mat3 rotation, Vec3 shift) {
    int[] byPlace = byPlace();
    int[] images = new int[count()];
    for (int g = 0; g < images.length; g++) {
      int place = box.find(rotation.combine(fractional(g)).plus(shift));
      images[g] = place < 0 ? -1 : byPlace[place];
    }
    return images;
  }

  /** For each place in the box, the vector that lies there, or −1. */
  public int[] byPlace() {
    int[] byPlace = new int[box.count()];
    Arrays.fill(byPlace, -1);
    int[] places = placesIn(box);
    for (int g = 0; g < places.length; g++) {
      byPlace[places[g]] = g;
    }
    return byPlace;
  }

  /** The complex numbers exp(i G · τ) for a fractional position τ. */
  public double[] phases(Vec3 position) {
    double[] first = box.phases(0, position.x());
    double[] second = box.phases(1, position.y());
    double[] third = box.phases(2, position.z());
    int[] low = box.low();
    double[] phases = new double[2 * count()];
    for (int g = 0; g < count(); g++) {
      int a = 2 * (indices[3 * g] - low[0]);
      int b = 2 * (indices[3 * g + 1] - low[1]);
      int c = 2 * (indices[3 * g + 2] - low[2]);
      double re = first[a] * second[b] - first[a + 1] * second[b + 1];
      double im = first[a] * second[b + 1] + first[a + 1] * second[b];
      phases[2 * g] = re * third[c] - im * third[c + 1];
      phases[2 * g + 1] = re * third[c + 1] + im * third[c];
    }
    return phases;
  }

  /** A box filled with the complex coefficients of the first vectors, and zero elsewhere. */
  static double[] scatter(double[] coefficients, int[] places, Box box) {
    double[] filled = new double[2 * box.count()];
    for (int g = 0; g < coefficients.length / 2; g++) {
      filled[2 * places[g]] = coefficients[2 * g];
      filled[2 * places[g] + 1] = coefficients[2 * g + 1];
    }
    return filled;
  }
}
