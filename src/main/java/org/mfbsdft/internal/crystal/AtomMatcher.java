package org.mfbsdft.internal.crystal;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/** Tests whether a rotation and a translation map the atoms of a reduced cell onto each other. */
final class AtomMatcher {
  private final Lattice lattice;
  private final List<Atom> atoms;
  private final double tolerance;
  private final Bins bins;
  private final Vec3 positionSum;

  /** Whether steps of 1 / atoms of a lattice vector are so long that rounding can find one. */
  private final boolean coarseSteps;

  /** An atom that failed last time. It is tried first, as a defect spoils most candidates. */
  private int suspect;

  AtomMatcher(Crystal reduced, double tolerance) {
    this.tolerance = tolerance;
    lattice = reduced.lattice();
    atoms = reduced.atoms();
    bins = new Bins(lattice, atoms.size(), 2 * tolerance);
    coarseSteps = 2 * tolerance * atoms.size() < 0.5 * bins.leastHeight();
    Vec3 sum = Vec3.ZERO;
    for (int i = 0; i < atoms.size(); i++) {
      sum = sum.plus(position(i));
      for (Bins.Visit visit : bins.around(position(i))) {
        if (visit.atoms().isEmpty() || visit.atoms().getLast() != i) {
          visit.atoms().add(i);
        }
      }
    }
    positionSum = sum;
  }

  /** The atoms of the rarest element: an operation takes the first to one of them. */
  List<Integer> anchors() {
    int[] counts = new int[Element.all().size() + 1];
    for (Atom atom : atoms) {
      counts[atom.element().number()]++;
    }
    int rarest = atoms.getFirst().element().number();
    for (int z = 0; z < counts.length; z++) {
      rarest = counts[z] > 0 && counts[z] < counts[rarest] ? z : rarest;
    }
    List<Integer> anchors = new ArrayList<>();
    for (int i = 0; i < atoms.size(); i++) {
      if (atoms.get(i).element().number() == rarest) {
        anchors.add(i);
      }
    }
    return anchors;
  }

  /**
   * The operation with this rotation that takes one atom to another, if it is a symmetry. Its
   * translation is the least-squares one. That leaves the centre of the atoms in place, so such
   * operations multiply exactly, whatever the noise.
   */
  @Nullable SymmetryOperation match(Mat3 rotation, int from, int to) {
    Vec3 guess = position(to).minus(rotation.times(position(from)));
    // The least-squares translation times the number of atoms is known up to a lattice vector.
    // Where that fixes it, a candidate is dropped at its first miss, not after its last atom.
    Vec3 known = positionSum.minus(rotation.times(positionSum));
    Vec3 foreseen = known.minus(guess.times(atoms.size())).centred().times(1.0 / atoms.size());
    if ((coarseSteps && isFar(foreseen)) || image(rotation, guess, suspect) < 0) {
      return null;
    }
    int[] images = new int[atoms.size()];
    boolean[] taken = new boolean[images.length];
    Vec3[] misses = new Vec3[images.length];
    Vec3 sum = Vec3.ZERO;
    for (int i = 0; i < images.length; i++) {
      images[i] = image(rotation, guess, i);
      if (images[i] < 0 || taken[images[i]]) {
        suspect = i;
        return null;
      }
      taken[images[i]] = true;
      misses[i] = position(images[i]).minus(rotation.times(position(i))).minus(guess).centred();
      if (coarseSteps && isFar(misses[i].minus(foreseen))) {
        suspect = i;
        return null;
      }
      sum = sum.plus(misses[i]);
    }
    Vec3 mean = sum.times(1.0 / images.length);
    for (Vec3 miss : misses) {
      if (isFar(miss.minus(mean))) {
        return null;
      }
    }
    return new SymmetryOperation(rotation, guess.plus(mean).centred(), images);
  }

  /** The atom on which this one lands, within twice the tolerance, or -1. */
  int image(Mat3 rotation, Vec3 translation, int atom) {
    Vec3 target = rotation.times(position(atom)).plus(translation);
    List<Integer> near = bins.at(target);
    for (int n = 0; n < near.size(); n++) {
      Atom other = atoms.get(near.get(n));
      if (atoms.get(atom).isLike(other, rotation, lattice)
          && lattice.cartesian(other.position().minus(target).centred()).norm() <= 2 * tolerance) {
        return near.get(n);
      }
    }
    return -1;
  }

  private boolean isFar(Vec3 offset) {
    return lattice.cartesian(offset).norm() > tolerance;
  }

  private Vec3 position(int atom) {
    return atoms.get(atom).position();
  }
}
