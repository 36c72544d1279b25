package org.mfbsdft.internal.linalg.tiled;

/**
 * How the rows, or the columns, of a matrix are dealt out: in tiles, to each part in turn.
 *
 * @param own the part that this rank holds
 */
public record Axis(int tile, int parts, int own) {
  static final Axis WHOLE = new Axis(1, 1, 0);

  /** How many of the indices below this one are this rank's. */
  public int below(int index) {
    int round = tile * parts;
    return index / round * tile + Math.clamp(index % round - own * tile, 0, tile);
  }

  /** The index of this rank's row or column with a given number. */
  public int global(int local) {
    return (local / tile * parts + own) * tile + local % tile;
  }

  /** This rank's among so many indices from a first one, counted from that. */
  int[] indices(int first, int count) {
    int[] indices = new int[below(first + count) - below(first)];
    for (int i = 0, start = below(first); i < indices.length; i++) {
      indices[i] = global(start + i) - first;
    }
    return indices;
  }

  /** The part that has an index. */
  int partOf(int index) {
    return index / tile % parts;
  }

  Axis of(int part) {
    return new Axis(tile, parts, part);
  }
}
