package org.mfbsdft.internal.scf.mesh;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.mfbsdft.internal.linalg.tiled.ProcessGrid;
import org.mfbsdft.internal.linalg.tiled.TiledMatrix;

/**
 * The vectors that this rank's k-points had at the end of a loop. The next step of a relaxation
 * starts from them. Thread-safe.
 */
public final class LastVectors {
  private final Map<DistributedMesh.Entry, List<TiledMatrix>> byEntry = new ConcurrentHashMap<>();

  /** Lets go of all. */
  public void clear() {
    byEntry.clear();
  }

  void put(DistributedMesh.Entry entry, List<TiledMatrix> vectors) {
    byEntry.put(entry, vectors);
  }

  /** Hands a point's over to some workers. There are none unless as many ranks have held them. */
  List<TiledMatrix> take(DistributedMesh.Entry entry, ProcessGrid grid) {
    return Objects.requireNonNullElse(byEntry.remove(entry), List.<TiledMatrix>of()).stream()
        .filter(vectors -> vectors.grid().team().ranks() == grid.team().ranks())
        .map(vectors -> new TiledMatrix(grid, vectors.rows(), vectors.columns(), vectors.own()))
        .toList();
  }
}
