package org.mfbsdft.internal.advice;

import static org.mfbsdft.internal.core.Units.BOHR_ANGSTROM;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mfbsdft.internal.crystal.KMesh;
import org.mfbsdft.internal.crystal.Lattice;
import org.mfbsdft.internal.crystal.LatticeReduction;
import org.mfbsdft.internal.crystal.Symmetry;
import org.mfbsdft.internal.crystal.WorkingCell;
import org.mfbsdft.internal.io.input.EngineOptions;
import org.mfbsdft.internal.io.input.Settings;
import org.mfbsdft.internal.math.Mat3;

/**
 * Judges a mesh by the supercell that it stands for. Every state repeats with that cell, so an
 * electron meets its own image at the cell's shortest vector, however the lattice is written.
 */
final class CoarseMesh {
  /** The least distance to that image, Å. */
  private static final double LEAST_PERIOD = 8;

  /** Γ alone is the usual choice for a cell of so many atoms, unless the cell is thinner, in Å. */
  private static final int LARGE_CELL = 32;

  private static final double LEAST_WIDTH = 6;

  private CoarseMesh() {}

  /** A sentence if the mesh is too coarse for the cell. */
  static Optional<String> warning(Symmetry symmetry, KMesh mesh) {
    boolean gammaInLargeCell =
        Arrays.stream(mesh.divisions()).allMatch(n -> n == 1)
            && symmetry.crystal().atoms().size() >= LARGE_CELL;
    double period = period(symmetry, mesh.divisions()) * BOHR_ANGSTROM;
    if (period >= (gammaInLargeCell ? LEAST_WIDTH : LEAST_PERIOD)) {
      return Optional.empty();
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "The k-point mesh %s is %s coarse for this cell: it makes every state repeat after %.1f"
                + " Å, which falsifies the density and with it the gap. %s",
            mesh.label(),
            period < LEAST_WIDTH ? "far too" : "too",
            period,
            cure(symmetry)));
  }

  /** No state reaches across a vacuum. */
  private static double period(Symmetry symmetry, int[] divisions) {
    symmetry.vacuumAxes().forEach(axis -> divisions[axis] = KMesh.MAX_POINTS);
    Mat3 cell = symmetry.crystal().lattice().vectors();
    Mat3 supercell =
        new Mat3(
            cell.a().times(divisions[0]),
            cell.b().times(divisions[1]),
            cell.c().times(divisions[2]));
    Mat3 reduced = LatticeReduction.basis(new Lattice(supercell)).times(supercell);
    return IntStream.range(0, 3).mapToDouble(i -> reduced.row(i).norm()).min().orElseThrow();
  }

  private static String cure(Symmetry symmetry) {
    if (WorkingCell.isSkewed(symmetry)) {
      return "Leave the mesh to the program.";
    }
    KMesh usual =
        KMesh.withSpacing(symmetry, EngineOptions.spacing(Settings.DEFAULTS) * BOHR_ANGSTROM);
    return "Use kpoints.mesh = " + Arrays.toString(usual.divisions()) + ".";
  }
}
