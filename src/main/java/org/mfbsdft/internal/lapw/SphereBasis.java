package org.mfbsdft.internal.lapw;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mfbsdft.internal.atom.Orbitals;
import org.mfbsdft.internal.core.Flat;
import org.mfbsdft.internal.core.Shell;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.linalg.Op;
import org.mfbsdft.internal.math.Gaunt;
import org.mfbsdft.internal.math.Harmonics;
import org.mfbsdft.internal.math.RadialMesh;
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

  /** Builds the basis from what {@link #solve} has given, on this rank or another. */
  SphereBasis(Cell cell, int s, Field density, Field potential, double[] solved) {
    site = cell.sites.get(s);
    gaunt = cell.gaunt;
    grid = cell.sphereGrids.get(s);
    products = RadialProducts.of(site, density.spheres()[s], potential.spheres()[s]);
    Flat reader = new Flat(solved);
    int points = site.mesh().size();
    starts = new int[(int) reader.next() + 1];
    for (int f = 0; f + 1 < starts.length; f++) {
      functions.add(
          new RadialFunction((int) reader.next(), reader.next(points), reader.next(points)));
      starts[f + 1] = starts[f] + 2 * functions.get(f).l() + 1;
    }
    for (Shell shell : site.species().semicore()) {
      semicore.add(new Probe(shell, reader.next(functions.size())));
    }
    for (Orbitals.Orbital orbital : outermostCore(site.species())) {
      core.add(new Probe(orbital.shell(), reader.next(functions.size())));
    }
  }

  /** Solves a site's radial equations, and gives its functions and probes as one array. */
  static double[] solve(Cell cell, int s, Field density, Field potential) {
    Site site = cell.sites.get(s);
    RadialProducts products = RadialProducts.of(site, density.spheres()[s], potential.spheres()[s]);
    List<RadialSet> sets =
        IntStream.rangeClosed(0, site.species().lmax())
            .mapToObj(l -> RadialSet.of(site, l, products))
            .toList();
    List<RadialFunction> functions =
        Stream.concat(
                sets.stream().map(RadialSet::surface),
                sets.stream().flatMap(set -> set.locals().stream()))
            .toList();
    List<double[]> parts = new ArrayList<>();
    parts.add(new double[] {functions.size()});
    for (RadialFunction function : functions) {
      Collections.addAll(parts, new double[] {function.l()}, function.p(), function.slope());
    }
    List<RadialFunction> probed = new ArrayList<>();
    for (Shell shell : site.species().semicore()) {
      probed.add(Objects.requireNonNull(sets.get(shell.l()).shells().get(shell)));
    }
    RadialMesh atomMesh = NeutralAtoms.of(site.species().element()).mesh();
    for (Orbitals.Orbital orbital : outermostCore(site.species())) {
      double[] p =
          Arrays.stream(site.mesh().radii())
              .map(r -> atomMesh.interpolate(orbital.wave().p(), r))
              .toArray();
      probed.add(new RadialFunction(orbital.shell().l(), p, new double[p.length]));
    }
    for (RadialFunction shell : probed) {
      parts.add(
          functions.stream()
              .mapToDouble(f -> f.l() == shell.l() ? products.overlap(f, shell) : 0)
              .toArray());
    }
    return Flat.join(parts);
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
  private static List<Orbitals.Orbital> outermostCore(Species species) {
    Map<Integer, Orbitals.Orbital> byL = new LinkedHashMap<>();
    for (Orbitals.Orbital orbital : NeutralAtoms.of(species.element()).orbitals().all()) {
      if (species.core().contains(orbital.shell())) {
        byL.put(orbital.shell().l(), orbital);
      }
    }
    return List.copyOf(byL.values());
  }
}
