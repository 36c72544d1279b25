package org.mfbsdft.internal.crystal;

import java.util.List;

/** A lattice and the atoms of one cell. */
public record Crystal(Lattice lattice, List<Atom> atoms) {
  public Crystal {
    atoms = List.copyOf(atoms);
  }
}
