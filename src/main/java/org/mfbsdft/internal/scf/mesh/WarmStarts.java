package org.mfbsdft.internal.scf.mesh;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.mfbsdft.internal.lapw.bands.BandRequest;
import org.mfbsdft.internal.lapw.bands.BandSolver;
import org.mfbsdft.internal.lapw.bands.Hamiltonian;
import org.mfbsdft.internal.lapw.bands.States;
import org.mfbsdft.internal.lapw.basis.SplitBasis;
import org.mfbsdft.internal.linalg.Digits;
import org.mfbsdft.internal.linalg.tiled.ProcessGrid;

/**
 * Keeps the solver of each of this group's k-points from one iteration to the next. Thread-safe.
 */
public final class WarmStarts {
  private final Occupancy occupancy;
  private final Digits digits;
  private final LastVectors last;
  private final Map<DistributedMesh.Entry, BandSolver> solvers = new ConcurrentHashMap<>();

  /**
   * The workers that each of them is tied to. Threads share the points of two meshes differently.
   */
  private final Map<DistributedMesh.Entry, ProcessGrid> grids = new ConcurrentHashMap<>();

  /**
   * Starts with no solvers.
   *
   * @param digits those of the iterative solver's corrections
   * @param last what an earlier loop has left
   */
  public WarmStarts(Occupancy occupancy, Digits digits, LastVectors last) {
    this.occupancy = occupancy;
    this.digits = digits;
    this.last = last;
  }

  /** Whether the last solutions on a mesh pass {@link BandSolver#confirm}. Collective. */
  public boolean confirm(DistributedMesh mesh) {
    List<DistributedMesh.Entry> own = mesh.ownEntries();
    List<Boolean> passed =
        mesh.workers()
            .map(own.size(), (_, i) -> Objects.requireNonNull(solvers.get(own.get(i))).confirm());
    return !mesh.workers().team().any(passed.contains(false));
  }

  /** Lets go of the last Hamiltonian, before the next is made. */
  public void forgetChecks() {
    solvers.values().forEach(BandSolver::forget);
  }

  /**
   * Frees the solvers, after they have left their vectors for another loop if that is asked for.
   * Collective.
   */
  public void end(DistributedMesh mesh, boolean leavesVectors) {
    last.clear();
    if (leavesVectors) {
      mesh.ownEntries()
          .forEach(entry -> last.put(entry, Objects.requireNonNull(solvers.get(entry)).vectors()));
    }
    keepOnly(List.of());
  }

  /** Solves a k-point from what it left last time, if anything. Collective on the grid. */
  States solve(
      Hamiltonian hamiltonian,
      DistributedMesh mesh,
      DistributedMesh.Entry entry,
      int count,
      double tolerance,
      ProcessGrid grid) {
    // How many bands one spin fills is not known beforehand, but few more are asked for.
    int filled =
        occupancy.channels() == 1
            ? occupancy.filledBands()
            : (occupancy.filledBands() + 2 * count) / 3;
    if (!grid.equals(grids.put(entry, grid)) && solvers.containsKey(entry)) {
      try (BandSolver other = solvers.remove(entry)) {
        last.put(entry, other.vectors());
      }
    }
    BandSolver solver =
        solvers.computeIfAbsent(
            entry,
            _ ->
                new BandSolver(
                    SplitBasis.best(hamiltonian.basis.wavesWithin(entry.k(), entry.cutoffShare())),
                    digits,
                    mesh.workers().keepsFactors(),
                    last.take(entry, grid)));
    return solver.solve(hamiltonian, new BandRequest(entry.k(), count, filled, tolerance), grid);
  }

  /** Forgets all but some points. */
  void keepOnly(List<DistributedMesh.Entry> points) {
    Set<DistributedMesh.Entry> kept = new HashSet<>(points);
    solvers.forEach(
        (entry, solver) -> {
          if (!kept.contains(entry)) {
            solver.close();
            solvers.remove(entry);
          }
        });
  }
}
