package org.mfbsdft.internal.crystal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/** A lattice and the atoms of one cell. */
public record Crystal(Lattice lattice, List<Atom> atoms) {
  public Crystal {
    atoms = List.copyOf(atoms);
  }

  /** The same atoms at other fractional positions. */
  public Crystal withPositions(List<Vec3> positions) {
    return new Crystal(
        lattice,
        IntStream.range(0, atoms.size()).mapToObj(a -> atoms.get(a).at(positions.get(a))).toList());
  }

  /** The starting moment of each atom. */
  public List<Double> moments() {
    return atoms.stream().map(Atom::moment).toList();
  }

  /** The same crystal with other moments, one for each atom. */
  public Crystal withMoments(List<Double> moments) {
    List<Atom> changed = new ArrayList<>();
    for (Atom atom : atoms) {
      double moment = moments.get(changed.size()) + 0.0;
      changed.add(new Atom(atom.element(), atom.position(), moment, atom.freedom()));
    }
    return new Crystal(lattice, changed);
  }

  /** Where a relaxation may move each atom. */
  public List<Freedom> freedoms() {
    return atoms.stream().map(Atom::freedom).toList();
  }

  /** The same crystal with other freedoms, one for each atom. */
  public Crystal withFreedoms(List<Freedom> freedoms) {
    List<Atom> changed = new ArrayList<>();
    for (Atom atom : atoms) {
      changed.add(
          new Atom(atom.element(), atom.position(), atom.moment(), freedoms.get(changed.size())));
    }
    return new Crystal(lattice, changed);
  }

  /** The same atoms, at the same places, in the cell whose fractional vectors are these rows. */
  Crystal inBasis(Mat3 basis) {
    Mat3 inverse = basis.inverse();
    List<Atom> moved = new ArrayList<>();
    for (Atom atom : atoms) {
      moved.add(atom.at(inverse.combine(atom.position())));
    }
    return new Crystal(new Lattice(basis.times(lattice.vectors())), moved);
  }
}
