package org.mfbsdft.internal.crystal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/** Finds the space group in the primitive cell, and moves the crystal exactly onto it. */
final class SymmetrySearch {
  /** Its image tells apart the rotations of a reduced cell, and their products. */
  private static final Vec3 PROBE = new Vec3(1, 8, 64);

  private SymmetrySearch() {}

  /** Null if what holds within the tolerance (Bohr) is no group, or would move an atom further. */
  static @Nullable Symmetry attempt(Crystal given, double tolerance) {
    PrimitiveCell cell = PrimitiveCell.find(given, tolerance);
    if (cell == null) {
      return null;
    }
    List<SymmetryOperation> group = operations(cell.crystal(), tolerance);
    if (!isGroup(group)) {
      return null;
    }
    Crystal primitive = snap(cell.crystal(), group);
    Mat3 multiples = cell.multiples();
    Mat3 toGiven = multiples.inverse();
    List<Atom> atoms = new ArrayList<>();
    for (Atom atom : given.atoms()) {
      Vec3 exact = primitive.atoms().get(cell.sources().get(atoms.size())).position();
      Vec3 move = exact.minus(multiples.combine(atom.position())).centred();
      if (primitive.lattice().cartesian(move).norm() > tolerance) {
        return null;
      }
      atoms.add(atom.at(atom.position().plus(toGiven.combine(move))));
    }
    Crystal snapped =
        new Crystal(new Lattice(multiples.times(primitive.lattice().vectors())), atoms);
    return new Symmetry(
        snapped, new PrimitiveCell(primitive, multiples, cell.sources()), group, true);
  }

  private static List<SymmetryOperation> operations(Crystal primitive, double tolerance) {
    AtomMatcher matcher = new AtomMatcher(primitive, tolerance);
    List<Integer> anchors = matcher.anchors();
    List<SymmetryOperation> found = new ArrayList<>();
    for (Mat3 rotation : LatticeSymmetry.rotations(primitive.lattice(), tolerance)) {
      for (int anchor : anchors) {
        SymmetryOperation operation = matcher.match(rotation, anchors.getFirst(), anchor);
        if (operation != null) {
          found.add(operation);
          break;
        }
      }
    }
    return found;
  }

  private static boolean isGroup(List<SymmetryOperation> operations) {
    Map<Integer, Vec3> translations = new HashMap<>();
    for (SymmetryOperation operation : operations) {
      translations.put(key(operation.rotation().times(PROBE)), operation.translation());
    }
    for (SymmetryOperation first : operations) {
      Vec3 probe = first.rotation().times(PROBE);
      for (SymmetryOperation second : operations) {
        Vec3 listed = translations.get(key(second.rotation().times(probe)));
        if (listed == null || !Matrices.isWhole(second.apply(first.translation()).minus(listed))) {
          return false;
        }
      }
    }
    return !operations.isEmpty();
  }

  private static int key(Vec3 probe) {
    return (int) (probe.x() + 1024 * (probe.y() + 1024 * probe.z()));
  }

  /** Puts each atom at the mean of the images that land on it. */
  private static Crystal snap(Crystal crystal, List<SymmetryOperation> group) {
    List<Atom> atoms = new ArrayList<>(crystal.atoms());
    for (SymmetryOperation operation : group) {
      for (int i = 0; i < atoms.size(); i++) {
        int target = operation.atomImages()[i];
        Vec3 image = operation.apply(crystal.atoms().get(i).position());
        Vec3 miss = image.minus(crystal.atoms().get(target).position()).centred();
        Atom atom = atoms.get(target);
        atoms.set(target, atom.at(atom.position().plus(miss.times(1.0 / group.size()))));
      }
    }
    return new Crystal(LatticeSymmetry.symmetrise(crystal.lattice(), group), atoms);
  }
}
