package org.mfbsdft.internal.cli.doctor;

import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.linalg.Op;
import org.mfbsdft.internal.linalg.Scratch;
import org.mfbsdft.internal.linalg.tiled.DistributedLibraries;
import org.mfbsdft.internal.linalg.tiled.ProcessGrid;
import org.mfbsdft.internal.linalg.tiled.TiledMatrix;
import org.mfbsdft.internal.linalg.tiled.Tiles;
import org.mfbsdft.internal.parallel.Team;

/** Solves a problem with a known answer on all ranks, through each distributed library. */
public final class DistributedTest {
  /** Small tiles, so that the ring is too large to be handed to one rank. */
  private static final int TILE = 8;

  private static final int BANDS = 20;

  private DistributedTest() {}

  /** Says what was found and how it went, or fails with the cure. It is collective. */
  public static String run(Team all) {
    if (all.ranks() == 1) {
      return "run doctor behind mpirun to find and test it, and ELPA";
    }
    DistributedLibraries.Search search = DistributedLibraries.search(all);
    if (search.found().isEmpty()) {
      return "none, so ranks cannot share a k-point: " + search.obstacle();
    }
    DistributedLibraries libraries = search.found().get();
    String cure =
        "Name the library that belongs to this MPI in MFBSDFT_SCALAPACK or MFBSDFT_ELPA, or set that to none.";
    List<String> verdicts = new ArrayList<>(List.of(libraries.description()));
    for (DistributedLibraries each :
        libraries.hasElpa() ? List.of(libraries.scalapackAlone(), libraries) : List.of(libraries)) {
      ProcessGrid grid = each.grid(all.split(all.ranks()).own(), TILE, 1);
      double error = Math.max(error(grid, Numbers.REAL), error(grid, Numbers.COMPLEX));
      verdicts.add(SelfTest.verdict("eigenproblems by " + grid.library(), error, cure));
    }
    return String.join("; ", verdicts);
  }

  private static double error(ProcessGrid grid, Numbers numbers) {
    Ring ring = Ring.of(numbers, Math.max(200, 2 * TILE * grid.rows().parts()));
    TiledMatrix hamiltonian = TiledMatrix.of(grid, ring.hamiltonian());
    try (Arena arena = Scratch.open()) {
      Tiles vectors = hamiltonian.in(arena);
      Optional<double[]> values =
          grid.diagonalise(vectors, TiledMatrix.of(grid, ring.overlap()).in(arena), BANDS);
      TiledMatrix states = vectors.columns(0, BANDS).toHeap();
      double[] energies = states.times(Op.ADJOINT, Op.PLAIN, hamiltonian.times(states)).diagonal();
      return values
          .map(levels -> Math.max(ring.error(levels), ring.error(energies)))
          .orElse(Double.NaN);
    }
  }
}
