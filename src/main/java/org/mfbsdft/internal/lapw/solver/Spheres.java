package org.mfbsdft.internal.lapw.solver;

import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.mfbsdft.internal.lapw.basis.LocalOrbitals;
import org.mfbsdft.internal.lapw.basis.RadialFunction;
import org.mfbsdft.internal.lapw.basis.SphereBasis;
import org.mfbsdft.internal.lapw.basis.SphereFunctions;
import org.mfbsdft.internal.linalg.Blas;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.NativeMatrix;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.linalg.Op;
import org.mfbsdft.internal.linalg.Scratch;
import org.mfbsdft.internal.linalg.slab.Slabs;
import org.mfbsdft.internal.math.Harmonics;

/**
 * The spheres' functions in one symmetry block, by the orbits of the atoms. A slab has whole
 * orbits.
 *
 * <p>New radial functions change the matching by one number for each site and l. So the surface
 * functions here keep the values on the surface that they had at first, and the overlap is diagonal
 * but not 1.
 */
final class Spheres {
  final List<Orbit> orbits = new ArrayList<>();
  final int[] surfaceWidths;
  final int[] localWidths;

  private final Slabs slabs;
  private final Numbers numbers;

  /** By site, the l of each radial function, and the first value of each surface function. */
  private final List<List<Integer>> degrees;

  private final List<double[]> edges;

  /** This rank's orbits. */
  private final List<Orbit> own = new ArrayList<>();

  /**
   * By an orbit's first atom, H among its combinations. That takes longer to make than to apply.
   */
  private final Map<Integer, Projected> projected = new ConcurrentHashMap<>();

  private record Projected(Terms terms, Matrix matrix) {}

  /**
   * The block's functions on some atoms.
   *
   * @param firstSurface among those of all orbits
   * @param leading for each surface function, one of an atom's that it is made of
   * @param combinations as rows of conjugates, the surface functions first; the columns are the
   *     functions of each atom in turn. Empty if the basis is not split.
   */
  record Orbit(
      LocalOrbitals.Orbit source,
      int firstSurface,
      int surface,
      Optional<Matrix> combinations,
      int[] leading) {
    int firstLocal() {
      return source.first();
    }

    int locals() {
      return source.combinations().columns();
    }
  }

  Spheres(
      SphereFunctions functions,
      LocalOrbitals locals,
      boolean split,
      Numbers numbers,
      Slabs slabs) {
    this.slabs = slabs;
    this.numbers = numbers;
    degrees = degrees(functions);
    edges = functions.sites().stream().map(Spheres::edges).toList();
    surfaceWidths = new int[slabs.count()];
    localWidths = new int[slabs.count()];
    List<SphereBasis> bases = functions.byAtom();
    int surface = 0;
    long atoms = 0;
    for (LocalOrbitals.Orbit source : locals.orbits()) {
      SphereBasis basis = bases.get(source.atoms()[0]);
      Optional<Matrix> combinations =
          split ? Optional.of(combinations(source, basis)) : Optional.empty();
      int width =
          combinations
              .map(all -> all.columns() - source.combinations().columns())
              .orElse(basis.surfaceSize());
      int[] leading = new int[width];
      Arrays.setAll(
          leading, j -> combinations.map(all -> firstTerm(all, j)).orElse(j) % basis.size());
      Orbit orbit = new Orbit(source, surface, width, combinations.map(Matrix::adjoint), leading);
      int slab = (int) (atoms * slabs.count() / bases.size());
      orbits.add(orbit);
      if (slab == slabs.own()) {
        own.add(orbit);
      }
      surfaceWidths[slab] += width;
      localWidths[slab] += orbit.locals();
      surface += width;
      atoms += source.atoms().length;
    }
  }

  /** Whether other radial functions have the same local orbitals. */
  boolean fits(SphereFunctions functions) {
    return degrees.equals(degrees(functions));
  }

  /** Writes the spheres' parts of H and S times some vectors. */
  void apply(Terms terms, Vectors.Images images) {
    Vectors plain = images.plain();
    images.timesS().locals().set(plain.locals());
    int surfaceBefore = slabs.first(surfaceWidths);
    int localsBefore = slabs.first(localWidths);
    slabs
        .team()
        .each(
            plain.waves().own().rows() == 0 ? 0 : own.size(),
            o -> {
              Orbit orbit = own.get(o);
              int s = orbit.surface;
              int l = orbit.locals();
              Function<Vectors, NativeMatrix> surface =
                  all -> all.surface().own().columns(orbit.firstSurface - surfaceBefore, s);
              Function<Vectors, NativeMatrix> locals =
                  all -> all.locals().own().columns(orbit.firstLocal() - localsBefore, l);
              try (Arena arena = Scratch.open()) {
                NativeMatrix both =
                    plain.surface().own().alike(arena, plain.surface().own().rows(), s + l);
                both.columns(0, s).set(surface.apply(plain));
                both.columns(s, l).set(locals.apply(plain));
                NativeMatrix matrix = hamiltonian(terms, orbit).in(arena, both.digits());
                multiply(both, matrix.columns(0, s), surface.apply(images.timesH()));
                multiply(both, matrix.columns(s, l), locals.apply(images.timesH()));
                surface
                    .apply(images.timesS())
                    .setScaledColumns(both.columns(0, s), overlaps(terms, orbit));
              }
            });
  }

  private static void multiply(NativeMatrix left, NativeMatrix right, NativeMatrix product) {
    if (right.numbers() == Numbers.REAL) {
      Blas.multiplyByReal(left, right, product);
    } else {
      Blas.multiply(1, left, Op.PLAIN, right, Op.PLAIN, 0, product);
    }
  }

  /** H + shift S among an orbit's functions. */
  Matrix matrix(Terms terms, Orbit orbit, double shift) {
    Matrix matrix = hamiltonian(terms, orbit).as(numbers);
    double[] overlaps = overlaps(terms, orbit);
    for (int i = 0; i < matrix.rows(); i++) {
      matrix.data()[matrix.index(i, i)] += shift * (i < overlaps.length ? overlaps[i] : 1);
    }
    return matrix;
  }

  /** H alone, which is real if the basis is not split. */
  private Matrix hamiltonian(Terms terms, Orbit orbit) {
    if (orbit.combinations.isEmpty()) {
      return ofAtom(terms, orbit);
    }
    Projected known = projected.get(orbit.source.atoms()[0]);
    if (known == null || !known.terms.equals(terms)) {
      known = new Projected(terms, among(orbit.combinations.get(), ofAtom(terms, orbit)));
      projected.put(orbit.source.atoms()[0], known);
    }
    return known.matrix;
  }

  private Matrix ofAtom(Terms terms, Orbit orbit) {
    double[] scales = scales(terms, orbit);
    Matrix matrix = terms.sites.get(site(terms, orbit)).whole();
    for (int j = 0; j < scales.length; j++) {
      scale(matrix.data(), j * scales.length, scales[j], scales);
    }
    return matrix;
  }

  private static void scale(double[] values, int first, double factor, double[] factors) {
    for (int i = 0; i < factors.length; i++) {
      values[first + i] *= factor * factors[i];
    }
  }

  private static Matrix among(Matrix combinations, Matrix ofAtom) {
    try (Arena arena = Scratch.open()) {
      NativeMatrix bras = combinations.in(arena);
      NativeMatrix each = ofAtom.in(arena);
      NativeMatrix applied = bras.alike(arena, bras.rows(), bras.columns());
      for (int first = 0; first < bras.columns(); first += each.rows()) {
        Blas.multiplyByReal(
            bras.columns(first, each.rows()), each, applied.columns(first, each.rows()));
      }
      return Blas.product(arena, applied, Op.PLAIN, bras, Op.ADJOINT).toHeap();
    }
  }

  /**
   * The coefficients of the present functions of each of an orbit's atoms in turn, from whole rows.
   */
  NativeMatrix byAtom(
      Arena arena, Terms terms, Orbit orbit, NativeMatrix surface, NativeMatrix locals) {
    NativeMatrix both = surface.alike(arena, surface.rows(), orbit.surface + orbit.locals());
    both.columns(0, orbit.surface)
        .setScaledColumns(
            surface.columns(orbit.firstSurface, orbit.surface),
            Arrays.stream(overlaps(terms, orbit)).map(Math::sqrt).toArray());
    both.columns(orbit.surface, orbit.locals())
        .set(locals.columns(orbit.firstLocal(), orbit.locals()));
    return orbit
        .combinations
        .map(all -> Blas.product(arena, both, Op.PLAIN, all.in(arena), Op.PLAIN))
        .orElse(both);
  }

  /** The diagonal of S. Each combination has one radial function. */
  private double[] overlaps(Terms terms, Orbit orbit) {
    double[] scales = scales(terms, orbit);
    double[] squares = new double[orbit.surface];
    for (int j = 0; j < squares.length; j++) {
      squares[j] = scales[orbit.leading[j]] * scales[orbit.leading[j]];
    }
    return squares;
  }

  private static int firstTerm(Matrix combinations, int column) {
    int row = 0;
    while (combinations.squaredNorm(row, 1, column) == 0) {
      row++;
    }
    return row;
  }

  /** For each function of an atom, what it is here over what it is in the present basis. */
  private double[] scales(Terms terms, Orbit orbit) {
    SphereBasis basis = terms.functions.sites().get(site(terms, orbit));
    double[] first = edges.get(site(terms, orbit));
    double[] scales = new double[basis.size()];
    Arrays.fill(scales, 1);
    for (int l = 0; l < first.length; l++) {
      Arrays.fill(scales, l * l, Harmonics.count(l), first[l] / basis.functions.get(l).edge());
    }
    return scales;
  }

  private static int site(Terms terms, Orbit orbit) {
    return terms.functions.geometry().spheres().get(orbit.source.atoms()[0]).site();
  }

  private Matrix combinations(LocalOrbitals.Orbit source, SphereBasis basis) {
    int atoms = source.atoms().length;
    Matrix locals = source.combinations();
    int surface =
        source.surface().isEmpty()
            ? atoms * basis.surfaceSize()
            : source.surface().stream().mapToInt(Matrix::columns).sum();
    Matrix all = Matrix.zeros(numbers, atoms * basis.size(), surface + locals.columns());
    for (int i = 0; i < atoms; i++) {
      int top = i * basis.size();
      if (source.surface().isEmpty()) {
        all.setBlock(top, i * basis.surfaceSize(), Matrix.identity(numbers, basis.surfaceSize()));
      }
      for (int l = 0, next = 0;
          l < source.surface().size();
          next += source.surface().get(l++).columns()) {
        Matrix span = source.surface().get(l);
        all.setBlock(top + l * l, next, span.block(i * (2 * l + 1), 0, 2 * l + 1, span.columns()));
      }
      all.setBlock(
          top + basis.surfaceSize(),
          surface,
          locals.block(i * basis.localSize(), 0, basis.localSize(), locals.columns()));
    }
    return all;
  }

  private static List<List<Integer>> degrees(SphereFunctions functions) {
    return functions.sites().stream()
        .map(site -> site.functions.stream().map(RadialFunction::l).toList())
        .toList();
  }

  private static double[] edges(SphereBasis site) {
    return site.functions.stream()
        .limit(site.site.species().lmax() + 1L)
        .mapToDouble(RadialFunction::edge)
        .toArray();
  }
}
