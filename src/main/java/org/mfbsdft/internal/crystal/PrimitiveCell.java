package org.mfbsdft.internal.crystal;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/**
 * The smallest cell that repeats to give a crystal, with the shortest possible vectors.
 *
 * @param crystal the primitive cell; each atom is the mean of its copies
 * @param multiples the vectors of the given cell (rows) as whole multiples of the primitive ones
 * @param sources atom i of the given cell is a copy of primitive atom {@code sources.get(i)}
 */
record PrimitiveCell(Crystal crystal, Mat3 multiples, List<Integer> sources) {

  /** Null if the translations that hold within the tolerance (Bohr) form no lattice. */
  static @Nullable PrimitiveCell find(Crystal given, double tolerance) {
    Crystal reduced = LatticeReduction.reduce(given);
    int count = reduced.atoms().size();
    AtomMatcher matcher = new AtomMatcher(reduced, tolerance);
    int[] parents = new int[count];
    for (int i = 0; i < count; i++) {
      parents[i] = i;
    }
    List<Vec3> generators = new ArrayList<>();
    List<Integer> anchors = matcher.anchors();
    for (int anchor : anchors) {
      if (root(parents, anchor) == root(parents, anchors.getFirst())) {
        continue;
      }
      SymmetryOperation shift = matcher.match(Mat3.IDENTITY, anchors.getFirst(), anchor);
      if (shift != null) {
        generators.add(shift.translation());
        for (int i = 0; i < count; i++) {
          int one = root(parents, i);
          int other = root(parents, shift.atomImages()[i]);
          parents[Math.max(one, other)] = Math.min(one, other);
        }
      }
    }
    Mat3 spanning = Matrices.span(generators, count).times(reduced.lattice().vectors());
    Mat3 vectors = LatticeReduction.basis(new Lattice(spanning)).times(spanning);
    Mat3 multiples = Matrices.round(given.lattice().vectors().times(vectors.inverse()));
    return fold(given, multiples, parents);
  }

  /** How many primitive cells the given cell holds. */
  int copies() {
    return sources.size() / crystal.atoms().size();
  }

  private static @Nullable PrimitiveCell fold(Crystal given, Mat3 multiples, int[] parents) {
    Crystal folded = given.inBasis(multiples.inverse());
    long copies = Math.round(Math.abs(multiples.determinant()));
    List<Atom> atoms = new ArrayList<>();
    List<Integer> sources = new ArrayList<>();
    for (int i = 0; i < parents.length; i++) {
      int first = root(parents, i);
      Atom atom = folded.atoms().get(i);
      if (first == i) {
        sources.add(atoms.size());
        atoms.add(atom);
      } else {
        int source = sources.get(first);
        sources.add(source);
        Vec3 offset = atom.position().minus(folded.atoms().get(first).position()).centred();
        Vec3 mean = atoms.get(source).position().plus(offset.times(1.0 / copies));
        atoms.set(source, atom.at(mean));
      }
    }
    return atoms.size() * copies == parents.length
        ? new PrimitiveCell(new Crystal(folded.lattice(), atoms), multiples, sources)
        : null;
  }

  private static int root(int[] parents, int atom) {
    int at = atom;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }
}
