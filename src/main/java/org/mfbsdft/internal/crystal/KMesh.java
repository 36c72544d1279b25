package org.mfbsdft.internal.crystal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/**
 * A mesh of k-points centred on Γ, reduced by symmetry and time reversal. Two points are merged if
 * any operation relates them, also one that does not keep the whole mesh. So a sum over the points
 * must be symmetrised with all operations.
 */
public final class KMesh {
  /** The most points that a mesh may have before it is reduced. */
  public static final int MAX_POINTS = 1_000_000;

  private final int[] divisions;
  private final int[] irreducible;
  private final List<Vec3> points;
  private final double[] weights;

  private KMesh(Symmetry symmetry, int[] divisions) {
    this.divisions = divisions.clone();
    irreducible = new int[divisions[0] * divisions[1] * divisions[2]];
    Arrays.fill(irreducible, -1);
    List<Mat3> maps = onIndices(symmetry.kRotations(), divisions);
    List<Vec3> found = new ArrayList<>();
    for (int n = 0; n < irreducible.length; n++) {
      if (irreducible[n] < 0) {
        int row = n / divisions[2];
        int i = row / divisions[1];
        Vec3 index = new Vec3(i, row % divisions[1], n % divisions[2]);
        for (Mat3 map : maps) {
          Vec3 image = map.times(index);
          if (Matrices.isWhole(image)) {
            Vec3 at = Matrices.round(image);
            irreducible[offset((int) at.x(), (int) at.y(), (int) at.z())] = found.size();
          }
        }
        found.add(
            new Vec3(index.x() / divisions[0], index.y() / divisions[1], index.z() / divisions[2])
                .centred());
      }
    }
    points = List.copyOf(found);
    weights = new double[points.size()];
    for (int point : irreducible) {
      weights[point]++;
    }
    for (int i = 0; i < weights.length; i++) {
      weights[i] /= irreducible.length;
    }
  }

  /** The mesh with these divisions of the three reciprocal vectors, but one across a vacuum. */
  public static KMesh of(Symmetry symmetry, int[] divisions) {
    if (divisions.length != 3 || Math.min(divisions[0], Math.min(divisions[1], divisions[2])) < 1) {
      throw new InputException(
          "A k-point mesh needs three whole numbers of at least 1, not "
              + Arrays.toString(divisions)
              + ".");
    }
    int[] used = divisions.clone();
    symmetry.vacuumAxes().forEach(axis -> used[axis] = 1);
    checkSize((double) used[0] * used[1] * used[2]);
    return new KMesh(symmetry, used);
  }

  /** The smallest mesh that keeps the symmetry and has no step above spacing (1/Bohr, with 2π). */
  public static KMesh withSpacing(Symmetry symmetry, double spacing) {
    if (!(spacing > 0)) {
      throw new InputException("The spacing of k-points must be greater than 0.");
    }
    Mat3 reciprocal = symmetry.crystal().lattice().reciprocal().vectors();
    int[] least = new int[3];
    for (int axis = 0; axis < 3; axis++) {
      least[axis] = (int) Math.max(1, Math.ceil(reciprocal.row(axis).norm() / spacing - 1e-9));
    }
    symmetry.vacuumAxes().forEach(axis -> least[axis] = 1);
    checkSize((double) least[0] * least[1] * least[2]);
    List<Mat3> rotations = symmetry.kRotations();
    // Equal divisions keep every symmetry, so they bound the search.
    int most = Math.max(least[0], Math.max(least[1], least[2]));
    int[] best = {most, most, most};
    double size = Math.min(Math.pow(most, symmetry.periodicity().dimensions()), MAX_POINTS + 1);
    for (int i = least[0]; i <= most; i++) {
      for (int j = least[1]; j <= most && (double) i * j < size; j++) {
        for (int k = least[2]; k <= most && (double) i * j * k < size; k++) {
          int[] candidate = {i, j, k};
          if (keeps(rotations, candidate)) {
            best = candidate;
            size = (double) i * j * k;
          }
        }
      }
    }
    return of(symmetry, best);
  }

  /** Whether every operation maps a mesh with these divisions onto itself. */
  public static boolean keepsSymmetry(Symmetry symmetry, int[] divisions) {
    return keeps(symmetry.kRotations(), divisions);
  }

  public int[] divisions() {
    return divisions.clone();
  }

  /** Such as "4x4x2". */
  public String label() {
    return divisions[0] + "x" + divisions[1] + "x" + divisions[2];
  }

  /** The irreducible points, Γ first, with fractional components in [-1/2, 1/2]. */
  public List<Vec3> points() {
    return points;
  }

  /** The share of the mesh that each irreducible point stands for. The sum is 1. */
  public double[] weights() {
    return weights.clone();
  }

  /** Which of {@link #points} stands for (i/n₁, j/n₂, k/n₃). The indices may be any integers. */
  public int irreducibleIndex(int i, int j, int k) {
    return irreducible[offset(i, j, k)];
  }

  private int offset(int i, int j, int k) {
    int row = Math.floorMod(i, divisions[0]) * divisions[1] + Math.floorMod(j, divisions[1]);
    return row * divisions[2] + Math.floorMod(k, divisions[2]);
  }

  private static boolean keeps(List<Mat3> rotations, int[] divisions) {
    for (Mat3 rotation : rotations) {
      for (int i = 0; i < 3; i++) {
        for (int j = 0; j < 3; j++) {
          if (Math.round(rotation.get(i, j)) * divisions[i] % divisions[j] != 0) {
            return false;
          }
        }
      }
    }
    return true;
  }

  private static List<Mat3> onIndices(List<Mat3> rotations, int[] divisions) {
    Mat3 scale = Matrices.diagonal(divisions[0], divisions[1], divisions[2]);
    Mat3 inverse = scale.inverse();
    List<Mat3> maps = new ArrayList<>();
    for (Mat3 rotation : rotations) {
      maps.add(scale.times(rotation).times(inverse));
    }
    return maps;
  }

  private static void checkSize(double points) {
    if (points > MAX_POINTS) {
      throw new InputException(
          "The k-point mesh has %,.0f points, and the limit is %,d. Use a coarser mesh.",
          points, MAX_POINTS);
    }
  }
}
