package org.mfbsdft.internal.scf.mesh;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.mfbsdft.internal.lapw.bands.BandRequest;
import org.mfbsdft.internal.lapw.bands.Hamiltonian;
import org.mfbsdft.internal.lapw.bands.States;
import org.mfbsdft.internal.lapw.basis.SplitBasis;
import org.mfbsdft.internal.linalg.tiled.ProcessGrid;

/**
 * Keeps the bases and eigenvectors of this group's k-points from one iteration to the next.
 * Thread-safe.
 */
public final class WarmStarts {
  private final Occupancy occupancy;
  private final Map<DistributedMesh.Entry, List<BandRequest.Guess>> guesses =
      new ConcurrentHashMap<>();
  private final Map<DistributedMesh.Entry, BooleanSupplier> checks = new ConcurrentHashMap<>();

  private final Map<DistributedMesh.Entry, SplitBasis> bases = new ConcurrentHashMap<>();

  /** The points at which the iterative solver has missed a band. */
  private final Set<DistributedMesh.Entry> dense = ConcurrentHashMap.newKeySet();

  public WarmStarts(Occupancy occupancy) {
    this.occupancy = occupancy;
  }

  /**
   * Whether the last solutions on a mesh have all their bands. A point that lacks one is solved by
   * the dense solver from now on. Collective.
   */
  public boolean confirm(DistributedMesh mesh) {
    List<DistributedMesh.Entry> own = mesh.ownEntries();
    List<Boolean> complete =
        mesh.workers()
            .map(
                own.size(),
                (_, i) -> Objects.requireNonNull(checks.get(own.get(i))).getAsBoolean());
    IntStream.range(0, own.size())
        .filter(i -> !complete.get(i))
        .mapToObj(own::get)
        .forEach(dense::add);
    return !mesh.workers().team().any(complete.contains(false));
  }

  /** Lets go of the last Hamiltonian, before the next is made. */
  public void forgetChecks() {
    checks.clear();
  }

  /** Solves a k-point from what it left last time, if anything. Collective on the grid. */
  States solve(
      Hamiltonian hamiltonian,
      DistributedMesh.Entry entry,
      int count,
      double tolerance,
      ProcessGrid grid) {
    List<BandRequest.Guess> last = Objects.requireNonNullElse(guesses.remove(entry), List.of());
    // How many bands one spin fills is not known beforehand, but few more are asked for.
    int filled =
        occupancy.channels() == 1
            ? occupancy.filledBands()
            : (occupancy.filledBands() + 2 * count) / 3;
    BandRequest request =
        dense.contains(entry)
            ? BandRequest.dense(entry.k(), count)
            : new BandRequest(entry.k(), count, filled, tolerance, last);
    SplitBasis split =
        bases.computeIfAbsent(
            entry,
            _ -> SplitBasis.best(hamiltonian.basis.wavesWithin(entry.k(), entry.cutoffShare())));
    States states = hamiltonian.solve(request, split, grid);
    guesses.put(entry, states.guesses());
    checks.put(entry, hamiltonian.countCheck(request, split, states));
    return states;
  }

  /** Forgets all but some points. */
  void keepOnly(List<DistributedMesh.Entry> points) {
    Set<DistributedMesh.Entry> kept = new HashSet<>(points);
    guesses.keySet().retainAll(kept);
    bases.keySet().retainAll(kept);
  }
}
