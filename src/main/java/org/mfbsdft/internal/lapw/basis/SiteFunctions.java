package org.mfbsdft.internal.lapw.basis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mfbsdft.internal.atom.FreeAtom;
import org.mfbsdft.internal.atom.Orbitals;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.core.Shell;
import org.mfbsdft.internal.lapw.cell.Site;
import org.mfbsdft.internal.lapw.plan.NeutralAtoms;
import org.mfbsdft.internal.math.RadialMesh;

/**
 * The solutions of one site's radial equations.
 *
 * @param functions the surface function of each l, then the local orbitals
 * @param core the outermost core shell of each l
 */
record SiteFunctions(
    List<RadialFunction> functions, List<ShellProjector> semicore, List<ShellProjector> core) {
  static SiteFunctions solve(Site site, RadialProducts products) {
    List<Shell> inner = site.species().semicore();
    List<RadialSet> sets =
        IntStream.rangeClosed(0, site.species().lmax())
            .mapToObj(l -> RadialSet.of(site, l, products))
            .toList();
    List<RadialFunction> functions =
        Stream.concat(
                sets.stream().map(RadialSet::surface),
                sets.stream().flatMap(set -> set.locals().stream()))
            .toList();
    List<ShellProjector> semicore = new ArrayList<>();
    for (Shell shell : inner) {
      RadialFunction own = Objects.requireNonNull(sets.get(shell.l()).shells().get(shell));
      semicore.add(projector(shell, own, functions, products));
    }
    // Core states change little from the free atom's, which serve to recognise their copies.
    FreeAtom atom = NeutralAtoms.of(site.species().element());
    Map<Integer, Orbitals.Orbital> outermost = new LinkedHashMap<>();
    for (Orbitals.Orbital orbital : atom.orbitals().all()) {
      if (site.species().core().contains(orbital.shell())) {
        outermost.put(orbital.shell().l(), orbital);
      }
    }
    List<ShellProjector> core = new ArrayList<>();
    for (Orbitals.Orbital orbital : outermost.values()) {
      core.add(projector(orbital.shell(), inSphere(orbital, site), functions, products));
    }
    return new SiteFunctions(functions, semicore, core);
  }

  /** What ranks other than the site's need. */
  SiteFunctions onSurface() {
    return new SiteFunctions(
        functions.stream().map(RadialFunction::onSurface).toList(), semicore, core);
  }

  /**
   * For each valence shell, the norm of the free atom's orbital that some functions cannot hold.
   */
  static Map<Shell, Double> unheld(
      Site site, List<RadialFunction> functions, RadialProducts products) {
    Map<Shell, Double> unheld = new LinkedHashMap<>();
    for (Orbitals.Orbital orbital : NeutralAtoms.of(site.species().element()).orbitals().all()) {
      if (site.species().valence().contains(orbital.shell())) {
        RadialFunction own = inSphere(orbital, site);
        double[] held = projector(orbital.shell(), own, functions, products).overlaps();
        unheld.put(orbital.shell(), products.overlap(own, own) - Doubles.dot(held, held));
      }
    }
    return unheld;
  }

  /** A free atom's orbital on the site's mesh, without its slope. */
  private static RadialFunction inSphere(Orbitals.Orbital orbital, Site site) {
    RadialMesh mesh = NeutralAtoms.of(site.species().element()).mesh();
    double[] p =
        Arrays.stream(site.mesh().radii())
            .map(r -> mesh.interpolate(orbital.wave().p(), r))
            .toArray();
    return new RadialFunction(orbital.shell().l(), p, new double[p.length]);
  }

  private static ShellProjector projector(
      Shell shell, RadialFunction own, List<RadialFunction> functions, RadialProducts products) {
    return new ShellProjector(
        shell,
        functions.stream()
            .mapToDouble(f -> f.l() == own.l() ? products.overlap(f, own) : 0)
            .toArray());
  }
}
