package org.mfbsdft.internal.lapw;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mfbsdft.internal.atom.FreeAtom;
import org.mfbsdft.internal.atom.Orbitals;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.core.Shell;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.linalg.Op;
import org.mfbsdft.internal.math.Gaunt;
import org.mfbsdft.internal.math.Harmonics;
import org.mfbsdft.internal.simd.RadialIntegrals;

/**
 * The orthonormal functions R(r) Y_lm of one site. The surface functions come first, in the order
 * of the harmonics, then the local orbitals. Radial function f, with m, is number start(f) + l + m.
 */
final class SphereBasis {
  /** A shell's function in the sphere, by its overlap with each radial function. */
  record Probe(Shell shell, double[] overlaps) {}

  final Site site;
  final List<RadialFunction> functions = new ArrayList<>();
  final List<Probe> semicore = new ArrayList<>();
  final List<Probe> core = new ArrayList<>();

  private final Gaunt gaunt;
  private final SphereGrid grid;
  private final RadialProducts products;
  private final int[] starts;

  SphereBasis(Cell cell, int s, Field density, Field fullPotential) {
    site = cell.sites.get(s);
    gaunt = cell.gaunt;
    grid = cell.sphereGrids.get(s);
    int size = site.mesh().size();
    double[] potential =
        Doubles.scaled(Harmonics.Y00, Arrays.copyOf(fullPotential.spheres()[s], size));
    double level =
        Linearisation.level(potential[size - 1], density.spheres()[s][size - 1] * Harmonics.Y00);
    products = new RadialProducts(site.mesh(), potential, level);
    List<RadialSet> sets = new ArrayList<>();
    for (int l = 0; l <= site.species().lmax(); l++) {
      sets.add(RadialSet.of(site, l, potential, level, products));
      functions.add(sets.getLast().surface());
    }
    for (RadialSet set : sets) {
      functions.addAll(set.locals());
    }
    starts = new int[functions.size() + 1];
    for (int f = 0; f < functions.size(); f++) {
      starts[f + 1] = starts[f] + 2 * functions.get(f).l() + 1;
    }
    for (RadialSet set : sets) {
      set.shells().forEach((shell, function) -> semicore.add(probe(shell, function)));
    }
    addCoreProbes();
  }

  int size() {
    return starts[functions.size()];
  }

  int surfaceSize() {
    return Harmonics.count(site.species().lmax());
  }

  int localSize() {
    return size() - surfaceSize();
  }

  int start(int function) {
    return starts[function];
  }

  /** The matrix of a local potential, from its radial functions in this sphere. */
  Matrix matrixOf(double[] potential) {
    Matrix matrix = Matrix.zeros(Numbers.REAL, size(), size());
    int points = site.mesh().size();
    double[] integrals = new double[potential.length / points];
    for (int a = 0; a < functions.size(); a++) {
      for (int b = 0; b <= a; b++) {
        double[] weight = products.weighted(functions.get(a), functions.get(b));
        for (int lm : grid.allowed()) {
          integrals[lm] =
              couples(a, b, lm) ? RadialIntegrals.integrate(weight, potential, lm * points) : 0;
        }
        for (Gaunt.Term term : gaunt.of(functions.get(a).l(), functions.get(b).l())) {
          int row = starts[a] + term.left();
          int column = starts[b] + term.right();
          double value = term.value() * integrals[term.harmonic()];
          matrix.data()[matrix.index(row, column)] += value;
          if (a != b) {
            matrix.data()[matrix.index(column, row)] += value;
          }
        }
      }
    }
    return matrix;
  }

  /** The matrix of the kinetic energy plus a potential, whose spherical part made this basis. */
  Matrix hamiltonian(double[] potential) {
    Matrix matrix = matrixOf(potential);
    for (int a = 0; a < functions.size(); a++) {
      for (int b = 0; b < functions.size(); b++) {
        int l = functions.get(a).l();
        if (l == functions.get(b).l()) {
          double kinetic = products.kinetic(functions.get(a), functions.get(b));
          for (int m = 0; m <= 2 * l; m++) {
            matrix.data()[matrix.index(starts[a] + m, starts[b] + m)] += kinetic;
          }
        }
      }
    }
    return matrix;
  }

  /** The symmetrised radial functions of the density that has this symmetric matrix. */
  double[] densityOf(Matrix occupation) {
    double[] radii = site.mesh().radii();
    int harmonics = grid.projector().rows();
    int pairs = functions.size() * (functions.size() + 1) / 2;
    double[] radial = new double[radii.length * pairs];
    double[] angular = new double[harmonics * pairs];
    for (int a = 0, pair = 0; a < functions.size(); a++) {
      for (int b = 0; b <= a; b++, pair++) {
        double[] product = products.density(functions.get(a), functions.get(b));
        for (int i = 0; i < radii.length; i++) {
          radial[pair * radii.length + i] = product[i] / (radii[i] * radii[i]);
        }
        for (Gaunt.Term term : gaunt.of(functions.get(a).l(), functions.get(b).l())) {
          angular[pair * harmonics + term.harmonic()] +=
              (a == b ? 1 : 2)
                  * term.value()
                  * occupation.re(starts[a] + term.left(), starts[b] + term.right());
        }
      }
    }
    Matrix symmetric = grid.projector().times(Matrix.real(harmonics, angular));
    return Matrix.real(radii.length, radial).times(Op.PLAIN, Op.TRANSPOSE, symmetric).data();
  }

  private boolean couples(int a, int b, int lm) {
    int l = Harmonics.degree(lm);
    int first = functions.get(a).l();
    int second = functions.get(b).l();
    return l >= Math.abs(first - second) && l <= first + second && (first + second + l) % 2 == 0;
  }

  /** Core states change little from the free atom's, which serve to recognise their copies. */
  private void addCoreProbes() {
    FreeAtom atom = NeutralAtoms.of(site.species().element());
    Map<Integer, Orbitals.Orbital> outermost = new LinkedHashMap<>();
    for (Orbitals.Orbital orbital : atom.orbitals().all()) {
      if (site.species().core().contains(orbital.shell())) {
        outermost.put(orbital.shell().l(), orbital);
      }
    }
    for (Orbitals.Orbital orbital : outermost.values()) {
      double[] p =
          Arrays.stream(site.mesh().radii())
              .map(r -> atom.mesh().interpolate(orbital.wave().p(), r))
              .toArray();
      core.add(
          probe(orbital.shell(), new RadialFunction(orbital.shell().l(), p, new double[p.length])));
    }
  }

  private Probe probe(Shell shell, RadialFunction function) {
    return new Probe(
        shell,
        functions.stream()
            .mapToDouble(f -> f.l() == shell.l() ? products.overlap(f, function) : 0)
            .toArray());
  }
}
