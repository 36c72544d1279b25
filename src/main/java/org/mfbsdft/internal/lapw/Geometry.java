package org.mfbsdft.internal.lapw;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.Lattice;
import org.mfbsdft.internal.crystal.Symmetry;
import org.mfbsdft.internal.crystal.SymmetryOperation;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/**
 * The atoms as the basis sees them. If the crystal has a centre of inversion, it is the origin.
 *
 * @param operations about that origin
 * @param positions of all atoms, about that origin
 * @param spheres one for each atom
 */
record Geometry(
    Lattice lattice,
    List<SymmetryOperation> operations,
    List<Vec3> positions,
    List<Site> sites,
    List<Sphere> spheres,
    Numbers numbers) {

  static Geometry of(Symmetry symmetry, BasisPlan plan) {
    Crystal crystal = symmetry.crystal();
    Optional<SymmetryOperation> inversion =
        symmetry.operations().stream().filter(op -> isInversion(op.rotation())).findFirst();
    Vec3 origin = inversion.map(op -> op.translation().times(0.5)).orElse(Vec3.ZERO);
    List<SymmetryOperation> operations =
        symmetry.operations().stream()
            .map(
                op ->
                    new SymmetryOperation(
                        op.rotation(), op.apply(origin).minus(origin), op.atomImages()))
            .toList();
    List<Vec3> positions =
        crystal.atoms().stream().map(atom -> atom.position().minus(origin)).toList();
    Mat3 toCartesian = crystal.lattice().vectors().transpose();
    Mat3 toFractional = toCartesian.inverse();

    List<Site> sites = new ArrayList<>();
    Sphere[] spheres = new Sphere[positions.size()];
    for (int atom = 0; atom < spheres.length; atom++) {
      if (spheres[atom] != null) {
        continue;
      }
      List<Mat3> rotations = new ArrayList<>();
      for (SymmetryOperation op : operations) {
        Mat3 rotation = toCartesian.times(op.rotation()).times(toFractional);
        int image = op.atomImages()[atom];
        if (image == atom) {
          rotations.add(rotation);
        }
        if (spheres[image] == null) {
          int partner = inversion.map(i -> i.atomImages()[image]).orElse(-1);
          Sphere.Part part =
              partner < 0
                  ? Sphere.Part.WHOLE
                  : partner == image ? Sphere.Part.SUM : Sphere.Part.REAL;
          spheres[image] =
              new Sphere(sites.size(), positions.get(image), rotation.transpose(), part);
          if (part == Sphere.Part.REAL) {
            spheres[partner] =
                new Sphere(
                    sites.size(),
                    positions.get(image),
                    rotation.transpose(),
                    Sphere.Part.IMAGINARY);
          }
        }
      }
      Element element = crystal.atoms().get(atom).element();
      Species species =
          plan.species().stream()
              .filter(s -> s.element().equals(element))
              .findFirst()
              .orElseThrow();
      sites.add(
          new Site(
              species,
              species.mesh(),
              positions.get(atom),
              atom,
              operations.size() / rotations.size(),
              List.copyOf(rotations)));
    }
    return new Geometry(
        crystal.lattice(),
        operations,
        positions,
        List.copyOf(sites),
        List.of(spheres),
        inversion.isPresent() ? Numbers.REAL : Numbers.COMPLEX);
  }

  static boolean isInversion(Mat3 rotation) {
    return rotation.get(0, 0) + rotation.get(1, 1) + rotation.get(2, 2) < -2.5;
  }

  /** The indices of a site's spheres. */
  int[] spheresOf(int site) {
    return IntStream.range(0, spheres.size()).filter(a -> spheres.get(a).site() == site).toArray();
  }
}
