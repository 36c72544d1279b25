package org.mfbsdft.internal.lapw.potential;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.mfbsdft.internal.atom.FreeAtom;
import org.mfbsdft.internal.atom.Orbitals;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.lapw.cell.Field;
import org.mfbsdft.internal.lapw.cell.FieldSpace;
import org.mfbsdft.internal.lapw.cell.HarmonicExpansion;
import org.mfbsdft.internal.lapw.cell.Rayleigh;
import org.mfbsdft.internal.lapw.cell.Site;
import org.mfbsdft.internal.lapw.plan.NeutralAtoms;
import org.mfbsdft.internal.lapw.plan.Species;
import org.mfbsdft.internal.math.Harmonics;
import org.mfbsdft.internal.math.RadialMesh;
import org.mfbsdft.internal.parallel.Team;

/** Densities that are sums of spherical ones about the atoms: free atoms, and core states. */
public final class AtomicDensities {

  /** How far past its sphere a starting moment is followed, Bohr. */
  private static final double MOMENT_TAIL = 5;

  private final FieldSpace space;
  private final Rayleigh rayleigh;

  /** The waves of one electron between the spheres: even, but for keeping out of a vacuum. */
  public final double[] spread;

  /** Collective. */
  public AtomicDensities(FieldSpace space, Rayleigh rayleigh) {
    this.space = space;
    this.rayleigh = rayleigh;
    double[] shape =
        space.geometry().hasVacuum() ? Surroundings.of(space, rayleigh) : new double[] {1, 0};
    spread = Doubles.scaled(1 / space.interstitial().integral(shape), shape);
  }

  /** A charge 4π r² ρ(r) on a mesh that reaches past the sphere. */
  public record Cloud(RadialMesh mesh, double[] charge) {
    double density(double r) {
      return mesh.interpolate(charge, r) / (4 * Math.PI * r * r);
    }
  }

  /** Overlapping free atoms: the density that the loop starts from. Collective. */
  public Field freeAtoms(Team team) {
    Map<Species, Cloud> bySpecies = new HashMap<>();
    List<Cloud> clouds =
        space.sites().stream()
            .map(site -> bySpecies.computeIfAbsent(site.species(), AtomicDensities::freeAtom))
            .toList();
    double[] waves = tails(clouds::get, team).waves(team);
    double[][] surfaces = rayleigh.onSurfaces(waves, team);
    Field density =
        Field.of(clouds.size(), s -> inSphere(s, clouds.get(s), surfaces[s]), waves, team);
    // Make up the charge where it is least certain, in proportion to the density between the
    // spheres.
    double missing = space.geometry().electrons() - space.integral(density);
    Doubles.add(missing / space.interstitial().integral(waves), waves, waves);
    return density;
  }

  /** The same with the cell's charge, which is shared among the atoms' outer shells. Collective. */
  public Field ions(Field freeAtoms, Team team) {
    double charge = space.geometry().charge();
    if (charge == 0) {
      return freeAtoms;
    }
    int atoms = space.geometry().atoms();
    Field outer = moments(Collections.nCopies(atoms, Math.abs(charge) / atoms), team);
    return freeAtoms.plus(-charge / space.integral(outer), outer);
  }

  /**
   * The magnetisation that the loop starts from. Collective.
   *
   * @param moments those of all atoms
   */
  public Field moments(List<Double> moments, Team team) {
    IntFunction<Cloud> clouds =
        s -> unpaired(space.sites().get(s), moments.get(space.sites().get(s).atom()));
    return space.uniform(0).plus(1, sum(clouds, tails(clouds, team), team));
  }

  /**
   * A moment goes into the free atom's open shells of the highest l, and then its highest others.
   */
  private static Cloud unpaired(Site site, double moment) {
    FreeAtom atom = NeutralAtoms.of(site.species().element());
    Comparator<Orbitals.Orbital> order =
        Comparator.comparingDouble(
            orbital ->
                orbital.shell().unpaired() > 0
                    ? -1.0 - orbital.shell().l()
                    : -orbital.wave().energy());
    double[] charge = new double[atom.mesh().size()];
    double left = Math.abs(moment);
    for (Orbitals.Orbital orbital : atom.orbitals().all().stream().sorted(order).toList()) {
      double share = Math.min(left, Math.min(orbital.electrons(), 2 * orbital.shell().l() + 1));
      Doubles.add(Math.copySign(share, moment), orbital.probability(), charge);
      left -= share;
    }
    RadialMesh mesh = site.mesh().extendedTo(site.mesh().outer() + MOMENT_TAIL);
    return new Cloud(
        mesh, Arrays.stream(mesh.radii()).map(r -> atom.mesh().interpolate(charge, r)).toArray());
  }

  /** Those of each site's cloud, which only the site's rank is asked for. Collective. */
  Tails tails(IntFunction<Cloud> clouds, Team team) {
    return new Tails(space, rayleigh, clouds, team);
  }

  /**
   * Each site's cloud in its own sphere, whose mesh it must extend, and the tails of all between
   * the spheres. The field has the harmonic l = 0 alone. Collective.
   */
  Field sum(IntFunction<Cloud> clouds, Tails tails, Team team) {
    return Field.of(
        space.sites().size(),
        s -> {
          double[] radii = space.sites().get(s).mesh().radii();
          double[] values = Arrays.copyOf(clouds.apply(s).charge, radii.length);
          for (int i = 0; i < radii.length; i++) {
            values[i] *= Harmonics.Y00 / (radii[i] * radii[i]);
          }
          return new HarmonicExpansion(radii.length, values);
        },
        tails.waves(team),
        team);
  }

  /**
   * With Dirac's core, as in the crystal: near a heavy nucleus it differs much from the atom's own.
   */
  private static Cloud freeAtom(Species species) {
    FreeAtom atom = NeutralAtoms.of(species.element());
    double[] charge = NeutralAtoms.diracCore(species, atom.mesh(), atom.potential()).charge();
    for (Orbitals.Orbital orbital : atom.orbitals().all()) {
      if (species.valence().contains(orbital.shell())) {
        Doubles.add(orbital.electrons(), orbital.probability(), charge);
      }
    }
    return new Cloud(atom.mesh(), charge);
  }

  private HarmonicExpansion inSphere(int s, Cloud cloud, double[] surface) {
    Site site = space.sites().get(s);
    double[] radii = site.mesh().radii();
    HarmonicExpansion sphere = HarmonicExpansion.zero(radii.length, space.lmax());
    for (int i = 0; i < radii.length; i++) {
      sphere.add(0, i, cloud.density(radii[i]) / Harmonics.Y00);
    }
    // The neighbours' tails enter as a smooth term that joins the plane waves at the surface.
    double[] neighbours = surface.clone();
    neighbours[0] -= sphere.get(0, radii.length - 1);
    double[][] powers = site.mesh().powers(space.lmax() + 2);
    double[] values = sphere.values();
    for (int lm : site.grid().allowed()) {
      int l = Harmonics.degree(lm);
      for (int i = 0, at = sphere.start(lm); i < radii.length; i++) {
        values[at + i] += neighbours[lm] * (powers[l][i] + powers[l + 2][i]) / 2;
      }
    }
    return sphere;
  }
}
