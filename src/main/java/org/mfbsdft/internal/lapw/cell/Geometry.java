package org.mfbsdft.internal.lapw.cell;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.Lattice;
import org.mfbsdft.internal.crystal.Symmetry;
import org.mfbsdft.internal.crystal.SymmetryOperation;
import org.mfbsdft.internal.crystal.VacuumGap;
import org.mfbsdft.internal.lapw.plan.BasisPlan;
import org.mfbsdft.internal.lapw.plan.Species;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.RadialMesh;
import org.mfbsdft.internal.math.Vec3;

/**
 * The atoms as the basis sees them. If the crystal has a centre of inversion, it is the origin.
 *
 * @param origin in the crystal's fractional coordinates
 * @param operations about that origin
 * @param positions of all atoms, about that origin
 * @param spheres one for each atom
 * @param dimensions 3, unless the cell has vacuum
 * @param gaps the empty layers of that vacuum, about that origin
 * @param charge the electrons that the cell lacks
 */
public record Geometry(
    Lattice lattice,
    Vec3 origin,
    List<SymmetryOperation> operations,
    List<Vec3> positions,
    List<Site> sites,
    List<MuffinTin> spheres,
    Numbers numbers,
    int dimensions,
    List<VacuumGap> gaps,
    double charge) {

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

    List<Site> sites = new ArrayList<>();
    Map<List<Mat3>, SphereGrid> grids = new HashMap<>();
    Map<Element, RadialMesh> meshes = new HashMap<>();
    MuffinTin[] spheres = new MuffinTin[positions.size()];
    for (int atom = 0; atom < spheres.length; atom++) {
      if (spheres[atom] != null) {
        continue;
      }
      List<Mat3> rotations = new ArrayList<>();
      for (SymmetryOperation op : operations) {
        Mat3 rotation = crystal.lattice().cartesian(op.rotation());
        int image = op.atomImages()[atom];
        if (image == atom) {
          rotations.add(rotation);
        }
        if (spheres[image] == null) {
          int partner = inversion.map(i -> i.atomImages()[image]).orElse(-1);
          MuffinTin.Part part =
              partner < 0
                  ? MuffinTin.Part.WHOLE
                  : partner == image ? MuffinTin.Part.SUM : MuffinTin.Part.REAL;
          spheres[image] =
              new MuffinTin(
                  sites.size(),
                  positions.get(image),
                  rotation.transpose(),
                  part,
                  partner < 0 ? image : partner);
          if (part == MuffinTin.Part.REAL) {
            spheres[partner] =
                new MuffinTin(
                    sites.size(),
                    positions.get(image),
                    rotation.transpose(),
                    MuffinTin.Part.IMAGINARY,
                    image);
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
              meshes.computeIfAbsent(element, _ -> species.mesh()),
              positions.get(atom),
              atom,
              operations.size() / rotations.size(),
              grids.computeIfAbsent(rotations, own -> SphereGrid.of(own, plan.lmaxPotential()))));
    }
    return new Geometry(
        crystal.lattice(),
        origin,
        operations,
        positions,
        List.copyOf(sites),
        List.of(spheres),
        inversion.isPresent() ? Numbers.REAL : Numbers.COMPLEX,
        symmetry.periodicity().dimensions(),
        VacuumGap.of(crystal.withPositions(positions), symmetry.periodicity()),
        plan.charge());
  }

  /** The {@link #numbers} that a crystal with this symmetry has. */
  public static Numbers numbersFor(Symmetry symmetry) {
    boolean inversion =
        symmetry.operations().subList(0, symmetry.rotationCount()).stream()
            .anyMatch(op -> isInversion(op.rotation()));
    return inversion ? Numbers.REAL : Numbers.COMPLEX;
  }

  /** About how many sites a crystal with this symmetry has. Quick also for a supercell. */
  public static int siteCount(Symmetry symmetry) {
    int[] first = IntStream.range(0, symmetry.crystal().atoms().size()).toArray();
    for (SymmetryOperation op : symmetry.operations().subList(0, symmetry.rotationCount())) {
      Arrays.setAll(first, atom -> Math.min(first[atom], op.atomImages()[atom]));
    }
    int translations = symmetry.operations().size() / symmetry.rotationCount();
    return Math.ceilDiv((int) Arrays.stream(first).distinct().count(), translations);
  }

  /** The same spheres in a lattice under a small strain that keeps the symmetry. */
  public Geometry strained(Mat3 strain) {
    Lattice other = lattice.strained(strain);
    return new Geometry(
        other,
        origin,
        operations,
        positions,
        sites,
        spheres,
        numbers,
        dimensions,
        gaps.stream().map(gap -> gap.in(other)).toList(),
        charge);
  }

  public boolean hasVacuum() {
    return dimensions < 3;
  }

  public int atoms() {
    return spheres.size();
  }

  public double volume() {
    return lattice.volume();
  }

  /** The electrons of the neutral cell. */
  public int electrons() {
    return sites.stream()
        .mapToInt(site -> site.multiplicity() * site.species().element().number())
        .sum();
  }

  public Site siteOf(int atom) {
    return sites.get(spheres.get(atom).site());
  }

  private static boolean isInversion(Mat3 rotation) {
    return rotation.get(0, 0) + rotation.get(1, 1) + rotation.get(2, 2) < -2.5;
  }

  /** The atoms of a site. */
  public int[] spheresOf(int site) {
    return IntStream.range(0, spheres.size()).filter(a -> spheres.get(a).site() == site).toArray();
  }
}
