package org.mfbsdft.internal.lapw.bands;

import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.lapw.basis.SphereBasis;
import org.mfbsdft.internal.lapw.cell.MuffinTin;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.linalg.Op;
import org.mfbsdft.internal.linalg.Scratch;
import org.mfbsdft.internal.linalg.slab.SlabMatrix;
import org.mfbsdft.internal.linalg.slab.Slabs;
import org.mfbsdft.internal.linalg.tiled.TiledMatrix;
import org.mfbsdft.internal.math.AngularMomentum;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.parallel.Team;

/**
 * The operator ξ(r) L · S in the spheres of one {@link Hamiltonian}, with ξ from the spherical
 * potential (Koelling and Harmon, J. Phys. C 10, 3107). Thread-safe.
 *
 * <p>With real harmonics L = i K, where K is real. It has the same matrix among the real and the
 * imaginary parts that stand in for a pair of atoms, as among those atoms' own functions.
 */
public final class SpinOrbit {
  /** Higher channels stay too far from the nucleus to feel it. */
  private static final int LMAX = 3;

  private final Hamiltonian operator;
  private final List<SiteOperator> sites;

  /**
   * Where each atom's coupled surface functions begin, and then its local orbitals; last, the ends.
   */
  private final int[] surfaceStarts;

  private final int[] localStarts;

  /**
   * One site's operator.
   *
   * @param functions which of the sphere's functions it couples: first those of the surface
   * @param axes ξ K along each axis of the site's frame
   */
  private record SiteOperator(int[] functions, int surface, List<Matrix> axes) {
    int locals() {
      return functions.length - surface;
    }
  }

  /** Prepares the operator, times a strength that is 1 in nature. Collective. */
  public SpinOrbit(Hamiltonian operator, double strength, Team team) {
    this.operator = operator;
    List<double[][][]> momenta =
        IntStream.rangeClosed(0, LMAX).mapToObj(AngularMomentum::overI).toList();
    List<SphereBasis> bases = operator.functions.sites();
    sites = team.share(bases.size(), s -> ofSite(bases.get(s), momenta, strength));
    int atoms = operator.space.geometry().atoms();
    surfaceStarts = new int[atoms + 1];
    localStarts = new int[atoms + 1];
    for (int atom = 0; atom < atoms; atom++) {
      surfaceStarts[atom + 1] = surfaceStarts[atom] + of(atom).surface;
      localStarts[atom + 1] = localStarts[atom] + of(atom).locals();
    }
  }

  /** Its matrices for the bands of one k-point. Collective on their grid. */
  public SecondVariation among(States bands) {
    StateVectors states = bands.vectors();
    TiledMatrix bras = dealt(states, (_, part) -> part);
    int surface = surfaceStarts[surfaceStarts.length - 1];
    int locals = bras.columns() - surface;
    List<TiledMatrix> withBands = new ArrayList<>();
    List<TiledMatrix> withLocals = new ArrayList<>();
    for (int axis = 0; axis < 3; axis++) {
      int along = axis;
      TiledMatrix applied =
          dealt(states, (atom, part) -> part.times(alongAxis(atom, along).as(part.numbers())));
      withBands.add(applied.times(Op.PLAIN, Op.ADJOINT, bras));
      withLocals.add(applied.columns(surface, locals));
    }
    return SecondVariation.of(
        bands.energies(),
        withBands,
        withLocals,
        bras.columns(surface, locals),
        localHamiltonian(bands));
  }

  private SiteOperator of(int atom) {
    return sites.get(operator.space.geometry().spheres().get(atom).site());
  }

  /** ξ K along an axis of the crystal. It turns with the atom's frame as an axial vector. */
  private Matrix alongAxis(int atom, int axis) {
    Mat3 frame = operator.space.geometry().spheres().get(atom).frame();
    int size = of(atom).functions.length;
    Matrix sum = Matrix.zeros(Numbers.REAL, size, size);
    for (int own = 0; own < 3; own++) {
      sum = sum.plus(frame.determinant() * frame.get(own, axis), of(atom).axes.get(own));
    }
    return sum;
  }

  /** Something of each atom's coupled coefficients, with a row for each state. */
  private TiledMatrix dealt(StateVectors states, BiFunction<Integer, Matrix, Matrix> change) {
    int atoms = surfaceStarts.length - 1;
    int[] own = IntStream.range(0, states.bras().rows()).toArray();
    Matrix rows =
        Matrix.zeros(
            states.bras().numbers(), own.length, surfaceStarts[atoms] + localStarts[atoms]);
    states
        .grid()
        .team()
        .each(
            atoms,
            atom -> {
              SiteOperator site = of(atom);
              Matrix part = change.apply(atom, states.inSphere(atom).select(own, site.functions));
              rows.setBlock(0, surfaceStarts[atom], part.columns(0, site.surface));
              rows.setBlock(
                  0,
                  surfaceStarts[atoms] + localStarts[atom],
                  part.columns(site.surface, site.locals()));
            });
    try (Arena arena = Scratch.open()) {
      return SlabMatrix.ofRows(arena, new Slabs(states.grid()), rows.in(arena), states.owners())
          .toTiles();
    }
  }

  /** T + V among the coupled local orbitals, which joins no two atoms. */
  private TiledMatrix localHamiltonian(States bands) {
    int size = localStarts[localStarts.length - 1];
    int[] atoms = new int[size];
    int[] places = new int[size];
    List<MuffinTin> spheres = operator.space.geometry().spheres();
    for (int atom = 0; atom < spheres.size(); atom++) {
      SiteOperator site = of(atom);
      for (int i = 0; i < site.locals(); i++) {
        atoms[localStarts[atom] + i] = atom;
        places[localStarts[atom] + i] = site.functions[site.surface + i];
      }
    }
    return TiledMatrix.of(
        bands.grid(),
        bands.numbers(),
        size,
        size,
        (i, j) ->
            atoms[i] != atoms[j]
                ? 0
                : operator.terms.sites.get(spheres.get(atoms[i]).site()).get(places[i], places[j]));
  }

  private static SiteOperator ofSite(
      SphereBasis basis, List<double[][][]> momenta, double strength) {
    IntUnaryOperator degree = f -> basis.functions.get(f).l();
    int[] radial =
        IntStream.range(0, basis.functions.size())
            .filter(f -> degree.applyAsInt(f) >= 1 && degree.applyAsInt(f) <= LMAX)
            .toArray();
    int[] functions =
        Arrays.stream(radial)
            .flatMap(f -> IntStream.range(basis.start(f), basis.start(f + 1)))
            .toArray();
    List<Matrix> axes =
        Stream.generate(() -> Matrix.zeros(Numbers.REAL, basis.size(), basis.size()))
            .limit(3)
            .toList();
    for (int a : radial) {
      int l = degree.applyAsInt(a);
      for (int b : Arrays.stream(radial).filter(f -> degree.applyAsInt(f) == l).toArray()) {
        double xi = strength * basis.spinOrbit(a, b);
        for (int axis = 0; axis < 3; axis++) {
          Matrix block =
              Matrix.real(2 * l + 1, Doubles.scaled(xi, Doubles.join(momenta.get(l)[axis])));
          axes.get(axis).setBlock(basis.start(a), basis.start(b), block.adjoint());
        }
      }
    }
    int surface = (int) Arrays.stream(functions).filter(f -> f < basis.surfaceSize()).count();
    return new SiteOperator(
        functions, surface, axes.stream().map(all -> all.select(functions, functions)).toList());
  }
}
