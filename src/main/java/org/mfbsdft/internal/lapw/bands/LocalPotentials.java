package org.mfbsdft.internal.lapw.bands;

import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.List;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.lapw.basis.SphereBasis;
import org.mfbsdft.internal.lapw.cell.Field;
import org.mfbsdft.internal.lapw.cell.FieldSpace;
import org.mfbsdft.internal.lapw.cell.MuffinTin;
import org.mfbsdft.internal.lapw.fourier.Box;
import org.mfbsdft.internal.linalg.Blas;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.NativeMatrix;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.linalg.Op;
import org.mfbsdft.internal.linalg.Scratch;
import org.mfbsdft.internal.linalg.tiled.DealtRows;
import org.mfbsdft.internal.linalg.tiled.ProcessGrid;
import org.mfbsdft.internal.linalg.tiled.TiledMatrix;
import org.mfbsdft.internal.linalg.tiled.Tiles;
import org.mfbsdft.internal.parallel.Team;

/**
 * An even number of local potentials, ready to give their matrices ⟨φ_n| v |φ_m⟩ among the bands of
 * any k-point. Each rank applies v to its own states: by radial integrals in the spheres, and on
 * the grid or by a {@link Convolution} between them. One product with the states then gives the
 * matrix.
 *
 * <p>Complex states take two potentials at once, as v + i w: the two matrices are the Hermitian and
 * the anti-Hermitian part of the result. Real states travel in pairs instead. Either way one
 * function carries a state of each of the {@link BandBlocks}.
 */
public final class LocalPotentials {
  private final Box grid;

  /** For each potential, the matrix of each site. */
  private final List<List<Matrix>> spheres = new ArrayList<>();

  /** The same for v + i w of each pair. Empty if inversion makes all states real. */
  private final List<List<Matrix>> pairs = new ArrayList<>();

  /** For each potential, vΘ on the density's grid, over the number of points, if needed. */
  private final List<double[]> grids = new ArrayList<>();

  /** For each vΘ, or each pair of them if states are complex. Empty if the basis is large. */
  private final List<Convolution> convolutions = new ArrayList<>();

  /** Prepares the potentials for the bands of one Hamiltonian. Collective. */
  public LocalPotentials(Hamiltonian operator, List<Field> potentials, Team team) {
    this(
        operator,
        potentials,
        team,
        operator.basis.plan().basisSize() <= Convolution.MOST_FUNCTIONS);
  }

  LocalPotentials(Hamiltonian operator, List<Field> potentials, Team team, boolean convolves) {
    FieldSpace space = operator.space;
    grid = space.waves().densityBox;
    List<SphereBasis> sites = operator.functions.sites();
    boolean complex = space.geometry().numbers() == Numbers.COMPLEX;
    List<Convolution> singles = new ArrayList<>();
    for (Field potential : potentials) {
      double[] masked = space.interstitial().masked(potential.waves(), team);
      spheres.add(team.share(sites.size(), s -> sites.get(s).matrixOf(potential.sphere(s))));
      if (convolves) {
        singles.add(new Convolution(grid, space.waves().inDensityBox(masked)));
      }
      // Without inversion some points use time reversal, which a convolution cannot.
      if (!convolves || complex) {
        grids.add(space.waves().toGrid(Doubles.scaled(1.0 / grid.count(), masked), grid, team));
      }
    }
    if (!complex) {
      convolutions.addAll(singles);
      return;
    }
    for (int p = 0; p < spheres.size(); p += 2) {
      List<Matrix> re = spheres.get(p);
      List<Matrix> im = spheres.get(p + 1);
      pairs.add(team.map(sites.size(), s -> Matrix.complex(re.get(s), im.get(s))));
      if (convolves) {
        convolutions.add(singles.get(p).plusImaginary(singles.get(p + 1)));
      }
    }
  }

  /**
   * The matrices among the bands from the first one given to the last. Thread-safe, and collective
   * on the states' grid.
   *
   * @param coupling a factor for each of those bands, which multiplies its off-diagonal elements
   */
  public List<TiledMatrix> matrices(States bands, int first, double[] coupling) {
    StateVectors states = bands.vectors();
    ProcessGrid workers = states.grid();
    BandBlocks blocks = bands.blocks().from(first);
    int[] owners = DealtRows.inTurn(workers, first, coupling.length);
    int rows = DealtRows.owned(workers, owners).length;
    Matrix bras =
        states.bras().block(states.bras().rows() - rows, 0, rows, states.bras().columns());
    List<TiledMatrix> matrices = new ArrayList<>();
    try (Arena arena = Scratch.open()) {
      NativeMatrix own = bras.in(arena);
      NativeMatrix carriers =
          blocks.isWhole()
              ? own
              : Blas.product(
                  arena, blocks.sums(bras.numbers()).in(arena), Op.ADJOINT, own, Op.PLAIN);
      List<NativeMatrix> applied = new ArrayList<>();
      for (int p = 0; p < spheres.size(); p += bras.numbers().width()) {
        applied.add(NativeMatrix.unset(arena, bras.numbers(), carriers.rows(), bras.columns()));
      }
      if (convolutions.isEmpty() || states.waves().usesTimeReversal()) {
        applyOnGrid(
            states,
            blocks.isWhole() ? bras : carriers.columns(0, states.waves().size()).toHeap(),
            applied);
      } else {
        for (int p = 0; p < applied.size(); p++) {
          convolutions.get(p).apply(states.waves(), carriers, applied.get(p), workers.team());
        }
      }
      applyInSpheres(states, carriers, applied);
      Tiles left = DealtRows.join(arena, workers, own, owners);
      for (NativeMatrix right : applied) {
        TiledMatrix product = product(left, right, owners);
        if (!blocks.isWhole()) {
          product = TiledMatrix.of(workers, blocks.amongBands(product.own()));
        }
        matrices.add(tapered(product, coupling));
        if (bras.numbers() == Numbers.COMPLEX) {
          matrices.add(tapered(product.timesComplex(0, -1), coupling));
        }
      }
    }
    return matrices;
  }

  private static TiledMatrix product(Tiles left, NativeMatrix rightRows, int[] owners) {
    try (Arena arena = Scratch.open()) {
      Tiles right = DealtRows.join(arena, left.grid(), rightRows, owners);
      Tiles sum = Tiles.zeros(arena, left.grid(), left.numbers(), left.rows(), right.rows());
      left.grid().multiply(1, left, Op.PLAIN, right, Op.ADJOINT, 1, sum);
      return sum.toHeap();
    }
  }

  private void applyOnGrid(StateVectors states, Matrix bras, List<NativeMatrix> applied) {
    StateTransform transform = new StateTransform(states.waves(), grid);
    int batch = transform.batch();
    states
        .grid()
        .team()
        .each(
            Math.ceilDiv(bras.rows(), batch),
            i -> {
              int count = Math.min(batch, bras.rows() - i * batch);
              try (Arena arena = Scratch.open()) {
                NativeMatrix values = transform.toGrid(arena, bras, i * batch, count);
                for (int p = 0; p < applied.size(); p++) {
                  try (Arena scope = Scratch.open()) {
                    transform.toRows(
                        scope,
                        times(scope, values, p, bras.numbers()),
                        applied.get(p).rows(i * batch, count));
                  }
                }
              }
            });
  }

  private void applyInSpheres(StateVectors states, NativeMatrix bras, List<NativeMatrix> applied) {
    int[] starts = StateVectors.atomStarts(states.spheres(), states.waves());
    List<MuffinTin> atoms = states.spheres().geometry().spheres();
    int width = bras.numbers().width();
    states
        .grid()
        .team()
        .each(
            atoms.size(),
            atom -> {
              for (int p = 0; p < applied.size(); p++) {
                try (Arena arena = Scratch.open()) {
                  int site = atoms.get(atom).site();
                  NativeMatrix matrix = (width == 1 ? spheres : pairs).get(p).get(site).in(arena);
                  Blas.multiply(
                      1,
                      bras.columns(starts[atom], matrix.rows()),
                      Op.PLAIN,
                      matrix,
                      Op.ADJOINT,
                      0,
                      applied.get(p).columns(starts[atom], matrix.rows()));
                }
              }
            });
  }

  /** Functions on the grid times a potential, or times a pair of them if the states are complex. */
  private NativeMatrix times(Arena arena, NativeMatrix values, int index, Numbers numbers) {
    NativeMatrix product =
        NativeMatrix.unset(arena, Numbers.COMPLEX, values.rows(), values.columns());
    double[] tile = new double[2 * StateTransform.TILE];
    for (int n = 0; n < values.columns(); n++) {
      for (int start = 0; start < values.rows(); start += StateTransform.TILE) {
        int count = Math.min(StateTransform.TILE, values.rows() - start);
        values.read(start, n, tile, 0, count);
        if (numbers == Numbers.REAL) {
          multiply(tile, count, grids.get(index), start);
        } else {
          multiply(tile, count, grids.get(2 * index), grids.get(2 * index + 1), start);
        }
        product.write(start, n, tile, 0, count);
      }
    }
    return product;
  }

  private static void multiply(double[] tile, int count, double[] factors, int start) {
    for (int i = 0; i < count; i++) {
      tile[2 * i] *= factors[start + i];
      tile[2 * i + 1] *= factors[start + i];
    }
  }

  private static void multiply(double[] tile, int count, double[] re, double[] im, int start) {
    for (int i = 0; i < count; i++) {
      double old = tile[2 * i];
      tile[2 * i] = old * re[start + i] - tile[2 * i + 1] * im[start + i];
      tile[2 * i + 1] = old * im[start + i] + tile[2 * i + 1] * re[start + i];
    }
  }

  /** The Hermitian part, with its off-diagonal elements scaled. */
  private static TiledMatrix tapered(TiledMatrix matrix, double[] coupling) {
    TiledMatrix scaled = matrix.scaleRows(coupling).scaleColumns(coupling).hermitianPart();
    scaled.setDiagonal(matrix.diagonal());
    return scaled;
  }
}
