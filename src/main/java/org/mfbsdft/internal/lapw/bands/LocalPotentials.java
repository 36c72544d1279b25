package org.mfbsdft.internal.lapw.bands;

import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.lapw.basis.SphereBasis;
import org.mfbsdft.internal.lapw.basis.StateTransform;
import org.mfbsdft.internal.lapw.cell.Field;
import org.mfbsdft.internal.lapw.cell.FieldSpace;
import org.mfbsdft.internal.lapw.cell.MuffinTin;
import org.mfbsdft.internal.lapw.fourier.Box;
import org.mfbsdft.internal.linalg.Blas;
import org.mfbsdft.internal.linalg.Diagonal;
import org.mfbsdft.internal.linalg.Digits;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.NativeMatrix;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.linalg.Op;
import org.mfbsdft.internal.linalg.Scratch;
import org.mfbsdft.internal.linalg.SymmetricMatrix;
import org.mfbsdft.internal.linalg.slab.SlabMatrix;
import org.mfbsdft.internal.linalg.slab.Slabs;
import org.mfbsdft.internal.linalg.tiled.Dealing;
import org.mfbsdft.internal.linalg.tiled.TiledMatrix;
import org.mfbsdft.internal.parallel.Team;

/**
 * An even number of local potentials, ready to give their matrices ⟨φ_n| v |φ_m⟩ among the bands of
 * any k-point. Each rank applies v to its own states: by radial integrals in the spheres, and on
 * the grid between them. One product with the states then gives the matrix.
 *
 * <p>Complex states take two potentials at once, as v + i w: the two matrices are the Hermitian and
 * the anti-Hermitian part of the result. One function carries a state of each of the {@link
 * BandBlocks}.
 */
public final class LocalPotentials {
  private final Box grid;

  /** The waves of each vΘ. */
  private final List<double[]> between = new ArrayList<>();

  /** The mean of each potential between the spheres. */
  private final List<Double> means = new ArrayList<>();

  /** For each potential, the matrix of each site. */
  private final List<List<SymmetricMatrix>> spheres = new ArrayList<>();

  /** The same for v + i w, by pair and site, made when complex states first need it. */
  private final Map<List<Integer>, Matrix> pairs = new ConcurrentHashMap<>();

  /** For each potential, vΘ on the density's grid, over the number of points. */
  private final List<Diagonal> grids = new ArrayList<>();

  /** The negative of the second of each pair, if states can be complex. */
  private final List<Diagonal> negatives = new ArrayList<>();

  /** Prepares the potentials for the bands of one Hamiltonian. Collective. */
  public LocalPotentials(Hamiltonian operator, List<Field> potentials, Team team) {
    FieldSpace space = operator.space;
    grid = space.waves().densityBox;
    List<SphereBasis> sites = operator.functions.sites();
    for (Field potential : potentials) {
      double[] masked = space.interstitial().masked(potential.waves(), team);
      between.add(masked);
      means.add(masked[0] / space.interstitial().step[0]);
      spheres.add(
          team.share(
              sites.size(), s -> SymmetricMatrix.of(sites.get(s).matrixOf(potential.sphere(s)))));
      double[] values =
          space.waves().toGrid(Doubles.scaled(1.0 / grid.count(), masked), grid, team);
      grids.add(new Diagonal(values));
      if (space.geometry().numbers() == Numbers.COMPLEX && grids.size() % 2 == 0) {
        negatives.add(new Diagonal(Doubles.scaled(-1, values)));
      }
    }
  }

  /** The waves of each potential times Θ. */
  public List<double[]> between() {
    return List.copyOf(between);
  }

  /** For each potential, the matrix of each site. */
  public List<List<SymmetricMatrix>> inSpheres() {
    return List.copyOf(spheres);
  }

  private Matrix pair(int p, int site) {
    return pairs.computeIfAbsent(
        List.of(p, site),
        _ ->
            Matrix.complex(
                spheres.get(2 * p).get(site).whole(), spheres.get(2 * p + 1).get(site).whole()));
  }

  /**
   * For each block that has bands from the first one given on, the matrices among those.
   * Thread-safe, and collective on the states' grid.
   *
   * @param coupling a factor for each of those bands, which multiplies its off-diagonal elements
   */
  public List<List<TiledMatrix>> matrices(States bands, int first, double[] coupling) {
    if (!bands.potentials().isEmpty()) {
      return List.of(
          bands.potentials().stream()
              .map(
                  all ->
                      tapered(all.block(first, first, coupling.length, coupling.length), coupling))
              .toList());
    }
    List<int[]> active = bands.blocks().from(first).members();
    List<List<TiledMatrix>> matrices =
        active.stream().<List<TiledMatrix>>map(_ -> new ArrayList<>()).toList();
    int[] carriers = carriers(bands.blocks(), first, bands.count());
    for (TiledMatrix product : products(bands.vectors(), first, carriers)) {
      for (int b = 0; b < active.size(); b++) {
        int[] own = active.get(b);
        TiledMatrix part =
            product.select(own, Arrays.stream(own).map(n -> carriers[first + n]).toArray());
        double[] factors = Arrays.stream(own).mapToDouble(n -> coupling[n]).toArray();
        matrices.get(b).add(tapered(part, factors));
        if (part.numbers() == Numbers.COMPLEX) {
          matrices.get(b).add(tapered(part.timesComplex(0, -1), factors));
        }
      }
    }
    return matrices;
  }

  /**
   * ⟨φ_n| v |φ_n⟩ of one potential, for the lowest bands. These lie almost wholly in the spheres,
   * and the rest meets the potential's mean. Thread-safe, and collective on the states' grid.
   */
  public double[] ofDeepBands(int potential, States bands, int count) {
    if (!bands.potentials().isEmpty()) {
      return Arrays.copyOf(bands.potentials().get(potential).diagonal(), count);
    }
    StateVectors states = bands.vectors();
    int[] own = states.own();
    int rows = BandBlocks.below(own, count);
    int[] starts = StateVectors.atomStarts(states.spheres(), states.waves());
    List<MuffinTin> atoms = states.spheres().geometry().spheres();
    double mean = means.get(potential);
    double[] values = new double[count];
    int width = states.bras().numbers().width();
    double[] sums =
        states
            .grid()
            .team()
            .thisRank()
            .sum(
                rows == 0 ? 0 : atoms.size(),
                width * rows,
                (sum, atom) -> {
                  SymmetricMatrix site = spheres.get(potential).get(atoms.get(atom).site());
                  Matrix inside = states.bras().block(0, starts[atom], rows, site.size());
                  addExcess(inside, site, mean, sum);
                });
    for (int i = 0; i < sums.length; i++) {
      values[own[i / width]] += sums[i];
    }
    return Arrays.stream(states.grid().team().total(values)).map(sum -> sum + mean).toArray();
  }

  /**
   * Adds ⟨φ| v − mean |φ⟩ in one sphere, for the real and the imaginary part of each state apart.
   */
  private static void addExcess(Matrix inside, SymmetricMatrix site, double mean, double[] sums) {
    try (Arena arena = Scratch.open()) {
      double[] parts = inside.data();
      double[] applied =
          Blas.product(
                  arena,
                  inside.in(arena).asReal(),
                  Op.PLAIN,
                  site.in(arena, Digits.DOUBLE),
                  Op.PLAIN)
              .toHeap()
              .data();
      for (int first = 0; first < parts.length; first += sums.length) {
        for (int i = 0; i < sums.length; i++) {
          sums[i] += parts[first + i] * (applied[first + i] - mean * parts[first + i]);
        }
      }
    }
  }

  /**
   * For each band, the function that carries it; −1 below the first. The i-th bands of all blocks
   * share one.
   */
  private static int[] carriers(BandBlocks blocks, int first, int count) {
    int skipped =
        blocks.members().stream()
            .filter(bands -> bands[bands.length - 1] >= first)
            .mapToInt(bands -> BandBlocks.below(bands, first))
            .min()
            .orElseThrow();
    int[] carriers = new int[count];
    for (int[] bands : blocks.members()) {
      for (int i = 0; i < bands.length; i++) {
        carriers[bands[i]] = bands[i] < first ? -1 : i - skipped;
      }
    }
    return carriers;
  }

  /** For each potential or pair, its matrix between the bands and the functions that carry them. */
  private List<TiledMatrix> products(StateVectors states, int first, int[] carriers) {
    Slabs slabs = new Slabs(states.grid());
    int[] owners = new int[Arrays.stream(carriers).max().orElseThrow() + 1];
    IntStream.range(first, carriers.length).forEach(n -> owners[carriers[n]] = states.owners()[n]);
    int[] ownCarriers = Dealing.ofRows(states.grid(), owners, 0).ownRows();
    int[] own = states.own();
    int frozen = BandBlocks.below(own, first);
    try (Arena arena = Scratch.open()) {
      NativeMatrix active =
          states.sums(
              arena, IntStream.range(-frozen, own.length - frozen).toArray(), own.length - frozen);
      NativeMatrix carried =
          owners.length == carriers.length - first
                  && IntStream.range(0, owners.length).allMatch(c -> carriers[first + c] == c)
              ? active
              : states.sums(
                  arena,
                  Arrays.stream(own)
                      .map(n -> Arrays.binarySearch(ownCarriers, carriers[n]))
                      .toArray(),
                  ownCarriers.length);
      List<NativeMatrix> applied = new ArrayList<>();
      for (int p = 0; p < spheres.size(); p += active.numbers().width()) {
        applied.add(active.alike(arena, carried.rows(), carried.columns()));
      }
      applyOnGrid(states, carried, applied);
      applyInSpheres(states, carried, applied);
      SlabMatrix left =
          SlabMatrix.ofRows(
              arena, slabs, active, Arrays.copyOfRange(states.owners(), first, carriers.length));
      List<TiledMatrix> products = new ArrayList<>();
      for (NativeMatrix right : applied) {
        try (Arena scope = Scratch.open()) {
          products.add(
              SlabMatrix.products(
                  List.of(left), List.of(SlabMatrix.ofRows(scope, slabs, right, owners)), false));
        }
      }
      return products;
    }
  }

  private void applyOnGrid(StateVectors states, NativeMatrix bras, List<NativeMatrix> applied) {
    StateTransform transform = StateTransform.of(states.waves(), grid);
    StateTransform.eachRun(
        states.grid().team(),
        bras.rows(),
        (from, to) -> {
          UnaryOperator<NativeMatrix> part =
              all -> all.block(from, 0, to - from, states.waves().size());
          transform.apply(
              List.of(part.apply(bras)),
              applied.stream().map(all -> part.apply(all).cleared()).toList(),
              (first, values, products) ->
                  multiply(first, values.getFirst(), products, bras.numbers()));
        });
  }

  /** The values are those of conjugates, so a pair of potentials comes as v − i w. */
  private void multiply(
      int first, NativeMatrix values, List<NativeMatrix> products, Numbers numbers) {
    for (int p = 0; p < products.size(); p++) {
      NativeMatrix product = products.get(p);
      grids.get(p * numbers.width()).multiply(first, values, product, false);
      if (numbers == Numbers.COMPLEX) {
        grids
            .get(2 * p + 1)
            .multiply(first, values.alternateColumns(1), product.alternateColumns(0), true);
        negatives
            .get(p)
            .multiply(first, values.alternateColumns(0), product.alternateColumns(1), true);
      }
    }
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
                  NativeMatrix matrix =
                      width == 1
                          ? spheres.get(p).get(site).in(arena, bras.digits())
                          : pair(p, site).in(arena, bras.digits());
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

  /** The Hermitian part, with its off-diagonal elements scaled. */
  private static TiledMatrix tapered(TiledMatrix matrix, double[] coupling) {
    TiledMatrix scaled = matrix.scaleRows(coupling).scaleColumns(coupling).hermitianPart();
    scaled.setDiagonal(matrix.diagonal());
    return scaled;
  }
}
