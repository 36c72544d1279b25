package org.mfbsdft.internal.crystal;

import java.util.ArrayList;
import java.util.List;
import org.mfbsdft.internal.math.Mat3;

/** A lattice and the atoms of one cell. */
public record Crystal(Lattice lattice, List<Atom> atoms) {
  public Crystal {
    atoms = List.copyOf(atoms);
  }

  /** The same atoms, at the same places, in the cell whose fractional vectors are these rows. */
  Crystal inBasis(Mat3 basis) {
    Mat3 inverse = basis.inverse();
    List<Atom> moved = new ArrayList<>();
    for (Atom atom : atoms) {
      moved.add(new Atom(atom.element(), inverse.combine(atom.position())));
    }
    return new Crystal(new Lattice(basis.times(lattice.vectors())), moved);
  }
}
