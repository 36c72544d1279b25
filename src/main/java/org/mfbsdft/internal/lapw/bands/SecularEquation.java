package org.mfbsdft.internal.lapw.bands;

import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mfbsdft.internal.lapw.basis.Combinations;
import org.mfbsdft.internal.lapw.basis.LocalOrbitals;
import org.mfbsdft.internal.lapw.basis.Matching;
import org.mfbsdft.internal.lapw.basis.SphereBasis;
import org.mfbsdft.internal.lapw.basis.SymmetryBlock;
import org.mfbsdft.internal.lapw.solver.InterstitialMatrices;
import org.mfbsdft.internal.linalg.Blas;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.NativeMatrix;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.linalg.Op;
import org.mfbsdft.internal.linalg.Scratch;
import org.mfbsdft.internal.linalg.eigen.Pencil;
import org.mfbsdft.internal.linalg.tiled.Dealing;
import org.mfbsdft.internal.linalg.tiled.ProcessGrid;
import org.mfbsdft.internal.linalg.tiled.TiledMatrix;
import org.mfbsdft.internal.linalg.tiled.Tiles;

/**
 * The problem H x = ε S x of one {@link SymmetryBlock} at one k-point, local orbitals first. Its
 * eigenvalues are raised by {@link Hamiltonian#SHIFT}.
 *
 * <p>To the {@link InterstitialMatrices}, a sphere adds B h B† and B B†, where B is its {@link
 * Matching} and h = L² its Hamiltonian (Singh and Nordström, Planewaves, Pseudopotentials and the
 * LAPW Method, chapter 5). So a batch of spheres takes one outer product for each matrix. Each rank
 * builds only its own tiles, from its own rows of B. Local orbitals are orthonormal, and orthogonal
 * to all else. L has the symmetry of h, so B and B L both vanish outside a block's own combinations
 * of surface functions.
 */
final class SecularEquation implements Pencil {
  /** A batch of spheres ends once it has this many surface functions. */
  private static final int BATCH = 512;

  private final Hamiltonian operator;
  private final List<SphereBasis> spheres;
  private final Matching matching;
  private final SymmetryBlock block;
  private final Combinations stored;
  private final LocalOrbitals locals;
  private final ProcessGrid grid;
  private final List<Batch> batches = new ArrayList<>();

  /**
   * Spheres that are taken together.
   *
   * @param atoms those of each orbit in turn
   * @param starts where each atom's surface functions begin among the batch's; last, their total
   */
  private record Batch(List<LocalOrbitals.Orbit> orbits, int[] atoms, int[] starts) {
    int width() {
      return starts[atoms.length];
    }

    NativeMatrix ofAtom(NativeMatrix all, int index) {
      return all.columns(starts[index], starts[index + 1] - starts[index]);
    }
  }

  SecularEquation(
      Hamiltonian operator,
      Matching matching,
      SymmetryBlock block,
      LocalOrbitals locals,
      ProcessGrid grid) {
    this.operator = operator;
    this.matching = matching;
    this.block = block;
    this.locals = locals;
    this.grid = grid;
    spheres = operator.functions.byAtom();
    stored = block.stored();
    List<LocalOrbitals.Orbit> orbits = locals.orbits();
    for (int first = 0, end = 1; end <= orbits.size(); end++) {
      Batch batch = batch(orbits.subList(first, end));
      if (batch.width() >= BATCH || end == orbits.size()) {
        batches.add(batch);
        first = end;
      }
    }
  }

  @Override
  public ProcessGrid grid() {
    return grid;
  }

  @Override
  public Numbers numbers() {
    return block.basis().numbers();
  }

  @Override
  public int size() {
    return locals.size() + block.size();
  }

  @Override
  public int unitSize() {
    return locals.size();
  }

  @Override
  public void write(Tiles hamiltonian, Tiles overlap) {
    int first = locals.size();
    Tiles waveHamiltonian = hamiltonian.block(first, first, block.size(), block.size());
    Tiles waveOverlap = overlap.block(first, first, block.size(), block.size());
    overlap.block(0, 0, first, first).addToDiagonal(_ -> 1);
    new InterstitialMatrices(operator.terms, block, Hamiltonian.SHIFT)
        .write(waveHamiltonian, waveOverlap);
    Combinations ofRows = stored.select(waveOverlap.ownRows());
    Combinations ofColumns = stored.select(waveOverlap.ownColumns());
    for (Batch batch : batches) {
      try (Arena arena = Scratch.open()) {
        NativeMatrix rows = match(arena, batch, ofRows);
        NativeMatrix columns = grid.isLocal() ? rows : match(arena, batch, ofColumns);
        addOuterProduct(batch, rows, columns, waveOverlap);
        grid.team()
            .each(
                batch.orbits.size(),
                o -> writeLocalOrbitals(batch, batch.orbits.get(o), rows, hamiltonian));
        NativeMatrix factored = timesFactors(arena, batch, rows);
        addOuterProduct(
            batch,
            factored,
            grid.isLocal() ? factored : timesFactors(arena, batch, columns),
            waveHamiltonian);
      }
    }
  }

  /** As a {@link Levels.Unfolder}, for some eigenvectors. */
  void unfold(TiledMatrix eigenvectors, int[] owners, int[] rows, Matrix states) {
    try (Arena arena = Scratch.open()) {
      Tiles vectors = eigenvectors.in(arena);
      int surface = batches.stream().mapToInt(Batch::width).sum();
      Tiles bras = Tiles.zeros(arena, grid, numbers(), owners.length, size() + surface);
      grid.copy(vectors, Op.ADJOINT, bras.columns(0, size()));
      Tiles waves = vectors.rows(locals.size(), block.size());
      Combinations ofRows = stored.select(waves.ownRows());
      int next = size();
      for (Batch batch : batches) {
        try (Arena scope = Scratch.open()) {
          Tiles matched = asTiles(scope, match(scope, batch, ofRows));
          grid.multiply(
              1, waves, Op.ADJOINT, matched, Op.PLAIN, 0, bras.columns(next, batch.width()));
          next += batch.width();
        }
      }
      NativeMatrix parts = bras.own();
      if (!grid.isLocal()) {
        parts = parts.alike(arena, rows.length, bras.columns());
        Dealing.of(bras).move(bras.own(), Dealing.ofRows(grid, owners, bras.columns()), parts);
      }
      inOrder(parts, rows, states);
    }
  }

  /** A matrix with a row for each of the block's waves, from this rank's rows of it. */
  private Tiles asTiles(Arena arena, NativeMatrix ownRows) {
    if (grid.isLocal()) {
      return Tiles.of(grid, ownRows);
    }
    Tiles tiles = zeros(arena, ownRows.columns()).rows(locals.size(), block.size());
    tiles.setOwnRows(ownRows);
    return tiles;
  }

  /** Takes rows by this block's functions, and then by batch, to those of {@link StateVectors}. */
  private void inOrder(NativeMatrix parts, int[] rows, Matrix states) {
    int[] starts = StateVectors.atomStarts(operator.functions, block.basis());
    stored.unfold(parts.columns(locals.size(), block.size()), rows, states);
    int next = size();
    for (LocalOrbitals.Orbit orbit : locals.orbits()) {
      try (Arena arena = Scratch.open()) {
        NativeMatrix combinations = orbit.combinations().in(arena);
        NativeMatrix local =
            Blas.product(
                arena,
                parts.columns(orbit.first(), combinations.columns()),
                Op.PLAIN,
                combinations,
                Op.ADJOINT);
        for (int i = 0; i < orbit.atoms().length; i++) {
          int atom = orbit.atoms()[i];
          SphereBasis sphere = spheres.get(atom);
          states.setRows(rows, starts[atom], parts.columns(next, sphere.surfaceSize()));
          states.setRows(
              rows,
              starts[atom] + sphere.surfaceSize(),
              local.columns(i * sphere.localSize(), sphere.localSize()));
          next += sphere.surfaceSize();
        }
      }
    }
  }

  private Batch batch(List<LocalOrbitals.Orbit> orbits) {
    int[] atoms = orbits.stream().flatMapToInt(orbit -> Arrays.stream(orbit.atoms())).toArray();
    int[] starts = new int[atoms.length + 1];
    for (int i = 0; i < atoms.length; i++) {
      starts[i + 1] = starts[i] + spheres.get(atoms[i]).surfaceSize();
    }
    return new Batch(orbits, atoms, starts);
  }

  /** B for some functions. */
  private NativeMatrix match(Arena arena, Batch batch, Combinations functions) {
    NativeMatrix all = NativeMatrix.unset(arena, numbers(), functions.size(), batch.width());
    grid.team()
        .each(
            batch.atoms.length,
            i -> matching.write(batch.atoms[i], functions, batch.ofAtom(all, i)));
    return all;
  }

  /** Adds the outer product of B or B L, from this rank's rows and its columns of the target. */
  private void addOuterProduct(Batch batch, NativeMatrix rows, NativeMatrix columns, Tiles target) {
    try (Arena arena = Scratch.open()) {
      NativeMatrix left = withinBlock(arena, batch, rows);
      grid.addOuterProduct(
          left, grid.isLocal() ? left : withinBlock(arena, batch, columns), target);
    }
  }

  /** From columns for all surface functions to those for the block's own, if these are known. */
  private NativeMatrix withinBlock(Arena arena, Batch batch, NativeMatrix all) {
    if (batch.orbits.getFirst().surface().isEmpty()) {
      return all;
    }
    int[] firstAtoms = new int[batch.orbits.size() + 1];
    int[] starts = new int[firstAtoms.length];
    for (int o = 0; o < batch.orbits.size(); o++) {
      LocalOrbitals.Orbit orbit = batch.orbits.get(o);
      firstAtoms[o + 1] = firstAtoms[o] + orbit.atoms().length;
      starts[o + 1] = starts[o] + orbit.surface().stream().mapToInt(Matrix::columns).sum();
    }
    NativeMatrix own = NativeMatrix.unset(arena, numbers(), all.rows(), starts[starts.length - 1]);
    grid.team()
        .each(
            batch.orbits.size(),
            o -> {
              int from = batch.starts[firstAtoms[o]];
              batch
                  .orbits
                  .get(o)
                  .combineSurface(
                      all.columns(from, batch.starts[firstAtoms[o + 1]] - from),
                      own.columns(starts[o], starts[o + 1] - starts[o]));
            });
    return own;
  }

  /** B L. */
  private NativeMatrix timesFactors(Arena arena, Batch batch, NativeMatrix matched) {
    NativeMatrix product = NativeMatrix.unset(arena, numbers(), matched.rows(), batch.width());
    grid.team()
        .each(
            batch.atoms.length,
            i -> {
              try (Arena scope = Scratch.open()) {
                NativeMatrix factor = operator.matricesOf(batch.atoms[i]).surfaceFactor().in(scope);
                Blas.multiplyByReal(batch.ofAtom(matched, i), factor, batch.ofAtom(product, i));
              }
            });
    return product;
  }

  /** The columns of H that belong to one orbit's local orbitals. */
  private void writeLocalOrbitals(
      Batch batch, LocalOrbitals.Orbit orbit, NativeMatrix matched, Tiles hamiltonian) {
    Matrix combinations = orbit.combinations();
    Tiles columns = hamiltonian.columns(orbit.first(), combinations.columns());
    if (columns.ownColumns().length == 0) {
      return;
    }
    Hamiltonian.SiteMatrices site = operator.matricesOf(orbit.atoms()[0]);
    int each = site.locals().rows();
    int firstAtom = 0;
    while (batch.atoms[firstAtom] != orbit.atoms()[0]) {
      firstAtom++;
    }
    Matrix among = Matrix.zeros(numbers(), combinations.rows(), combinations.rows());
    try (Arena arena = Scratch.open()) {
      NativeMatrix coupling = site.coupling().in(arena);
      NativeMatrix coupled =
          NativeMatrix.unset(arena, numbers(), matched.rows(), combinations.rows());
      for (int i = 0; i < orbit.atoms().length; i++) {
        Blas.multiplyByReal(
            batch.ofAtom(matched, firstAtom + i), coupling, coupled.columns(i * each, each));
        among.setBlock(i * each, i * each, site.locals().as(numbers()));
      }
      columns
          .rows(locals.size(), block.size())
          .setOwnRows(Blas.product(arena, coupled, Op.PLAIN, combinations.in(arena), Op.PLAIN));
    }
    columns
        .rows(orbit.first(), combinations.columns())
        .setWhole(combinations.times(Op.ADJOINT, Op.PLAIN, among.times(combinations)));
  }
}
