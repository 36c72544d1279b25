package org.mfbsdft.internal.linalg.eigen;

import java.lang.foreign.Arena;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.linalg.tiled.ProcessGrid;
import org.mfbsdft.internal.linalg.tiled.Tiles;

/** A problem H x = ε S x, whose matrices are built in place when a solver asks for them. */
public interface Pencil {
  ProcessGrid grid();

  Numbers numbers();

  int size();

  /** The first so many functions are orthonormal, and orthogonal to the rest. */
  int unitSize();

  /** Writes the lower triangles of H and S over zeros. Collective. */
  void write(Tiles hamiltonian, Tiles overlap);

  /** A matrix of zeros with a row for each function. */
  default Tiles zeros(Arena arena, int columns) {
    return Tiles.zeros(arena, grid(), numbers(), size(), columns);
  }
}
