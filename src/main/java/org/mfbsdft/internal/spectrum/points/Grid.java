package org.mfbsdft.internal.spectrum.points;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.mfbsdft.internal.crystal.KMesh;
import org.mfbsdft.internal.crystal.Lattice;
import org.mfbsdft.internal.crystal.LatticeReduction;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/**
 * Which points of a k-mesh are neighbours, however skewed the cell is. A node is a vector of whole
 * mesh indices.
 */
public final class Grid {
  private final KMesh mesh;
  private final int[] divisions;
  private final Lattice cell;
  private final Mat3 steps;
  private final Zone zone;
  private final double spacing;

  public Grid(KMesh mesh, Zone zone) {
    this.mesh = mesh;
    this.zone = zone;
    divisions = mesh.divisions();
    cell =
        new Lattice(
            new Mat3(
                zone.cartesian(k(Mat3.IDENTITY.a())),
                zone.cartesian(k(Mat3.IDENTITY.b())),
                zone.cartesian(k(Mat3.IDENTITY.c()))));
    Mat3 reduced = LatticeReduction.basis(cell);
    Mat3 best = reduced;
    for (int signs = 1; signs < 4; signs++) {
      Mat3 flipped =
          new Mat3(
              reduced.a(),
              reduced.b().times((signs & 1) == 0 ? 1 : -1),
              reduced.c().times((signs & 2) == 0 ? 1 : -1));
      if (diagonal(flipped) < diagonal(best) * (1 - 1e-9)) {
        best = flipped;
      }
    }
    steps = best;
    spacing =
        Stream.of(steps.a(), steps.b(), steps.c())
            .filter(zone::holds)
            .mapToDouble(this::length)
            .max()
            .orElse(0);
  }

  public KMesh mesh() {
    return mesh;
  }

  /** Three short steps that span the mesh, signed so that their sum is the shortest diagonal. */
  public Mat3 steps() {
    return steps;
  }

  /** The longest of those steps that do not cross a vacuum, 1/Bohr. */
  public double spacing() {
    return spacing;
  }

  /** The steps to the neighbours that are no further than 1.5 spacings. */
  public List<Vec3> neighbours() {
    List<Vec3> neighbours = new ArrayList<>();
    for (int i = -1; i <= 1; i++) {
      for (int j = -1; j <= 1; j++) {
        for (int k = -1; k <= 1; k++) {
          Vec3 step = steps.combine(new Vec3(i, j, k));
          if (step.norm() > 0 && zone.holds(step) && length(step) < 1.5 * spacing()) {
            neighbours.add(step);
          }
        }
      }
    }
    return neighbours;
  }

  /** The length of a step, 1/Bohr. */
  public double length(Vec3 step) {
    return cell.cartesian(step).norm();
  }

  public Vec3 k(Vec3 node) {
    return new Vec3(node.x() / divisions[0], node.y() / divisions[1], node.z() / divisions[2]);
  }

  public Vec3 node(Vec3 k) {
    return new Vec3(k.x() * divisions[0], k.y() * divisions[1], k.z() * divisions[2]);
  }

  /** The irreducible point that stands for a node. */
  public int index(Vec3 node) {
    return mesh.irreducibleIndex(
        (int) Math.round(node.x()), (int) Math.round(node.y()), (int) Math.round(node.z()));
  }

  private double diagonal(Mat3 basis) {
    return length(basis.a().plus(basis.b()).plus(basis.c()));
  }
}
