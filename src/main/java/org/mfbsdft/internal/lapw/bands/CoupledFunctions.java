package org.mfbsdft.internal.lapw.bands;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.mfbsdft.internal.lapw.basis.SphereBasis;
import org.mfbsdft.internal.lapw.cell.MuffinTin;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.tiled.TiledMatrix;

/**
 * The sphere functions of one {@link Hamiltonian} that feel spin-orbit coupling: the surface
 * functions of all atoms, and then their local orbitals.
 */
final class CoupledFunctions {
  /** Higher channels stay too far from the nucleus to feel it. */
  static final int LMAX = 3;

  private final Hamiltonian operator;
  private final List<MuffinTin> spheres;

  /** Which of each site's functions they are: first those of the surface. */
  private final List<int[]> sites;

  /** Where each atom's surface functions begin, and then its local orbitals; last, the ends. */
  private final int[] surfaceStarts;

  private final int[] localStarts;

  CoupledFunctions(Hamiltonian operator) {
    this.operator = operator;
    spheres = operator.space.geometry().spheres();
    sites = operator.functions.sites().stream().map(CoupledFunctions::chosen).toList();
    surfaceStarts = new int[spheres.size() + 1];
    localStarts = new int[spheres.size() + 1];
    for (int atom = 0; atom < spheres.size(); atom++) {
      int size = basis(spheres.get(atom).site()).surfaceSize();
      int surface = (int) Arrays.stream(ofAtom(atom)).filter(f -> f < size).count();
      surfaceStarts[atom + 1] = surfaceStarts[atom] + surface;
      localStarts[atom + 1] = localStarts[atom] + ofAtom(atom).length - surface;
    }
  }

  /** The radial functions of a sphere that they are made of. */
  private static int[] radial(SphereBasis basis) {
    return IntStream.range(0, basis.functions.size())
        .filter(f -> basis.functions.get(f).l() >= 1 && basis.functions.get(f).l() <= LMAX)
        .toArray();
  }

  SphereBasis basis(int site) {
    return operator.functions.sites().get(site);
  }

  int[] ofSite(int site) {
    return sites.get(site);
  }

  /** One atom's columns, with a row for each of this rank's states. */
  Matrix inSphere(StateVectors states, int atom) {
    return states
        .inSphere(atom)
        .select(IntStream.range(0, states.bras().rows()).toArray(), ofAtom(atom));
  }

  /** The matrix with a row for each of some states, from each atom's columns. Collective. */
  TiledMatrix dealt(StateVectors states, IntFunction<Matrix> columns) {
    int atoms = spheres.size();
    Matrix rows =
        Matrix.zeros(
            states.bras().numbers(),
            states.bras().rows(),
            surfaceStarts[atoms] + localStarts[atoms]);
    states
        .grid()
        .team()
        .each(
            atoms,
            atom -> {
              Matrix part = columns.apply(atom);
              int surface = surfaceStarts[atom + 1] - surfaceStarts[atom];
              rows.setBlock(0, surfaceStarts[atom], part.columns(0, surface));
              rows.setBlock(
                  0,
                  surfaceStarts[atoms] + localStarts[atom],
                  part.columns(surface, part.columns() - surface));
            });
    return states.tiled(rows);
  }

  /** The columns of such a matrix that belong to local orbitals. Collective. */
  TiledMatrix locals(TiledMatrix all) {
    return all.columns(surfaceStarts[spheres.size()], localStarts[spheres.size()]);
  }

  /** T + V among the local orbitals, which joins no two atoms. */
  TiledMatrix localHamiltonian(States bands) {
    int size = localStarts[spheres.size()];
    int[] atoms = new int[size];
    int[] places = new int[size];
    for (int atom = 0; atom < spheres.size(); atom++) {
      int[] functions = ofAtom(atom);
      for (int i = localStarts[atom]; i < localStarts[atom + 1]; i++) {
        atoms[i] = atom;
        places[i] = functions[functions.length - localStarts[atom + 1] + i];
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

  private int[] ofAtom(int atom) {
    return sites.get(spheres.get(atom).site());
  }

  private static int[] chosen(SphereBasis basis) {
    return Arrays.stream(radial(basis))
        .flatMap(f -> IntStream.range(basis.start(f), basis.start(f + 1)))
        .toArray();
  }
}
