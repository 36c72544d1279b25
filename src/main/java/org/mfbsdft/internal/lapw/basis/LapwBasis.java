package org.mfbsdft.internal.lapw.basis;

import java.util.List;
import java.util.Optional;
import org.mfbsdft.internal.lapw.cell.Field;
import org.mfbsdft.internal.lapw.cell.Geometry;
import org.mfbsdft.internal.lapw.cell.Site;
import org.mfbsdft.internal.lapw.plan.BasisPlan;
import org.mfbsdft.internal.math.Gaunt;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.parallel.Team;

/**
 * Augmented plane waves with local orbitals (Sjöstedt, Nordström and Singh, Solid State Commun.
 * 114, 15). The plane waves depend on k alone, and the functions in the spheres on the potential
 * alone.
 */
public record LapwBasis(Geometry geometry, BasisPlan plan, Gaunt gaunt) {
  private record Solved(RadialProducts products, SiteFunctions functions) {}

  public static LapwBasis of(Geometry geometry, BasisPlan plan) {
    return new LapwBasis(geometry, plan, new Gaunt(plan.lmaxBasis(), plan.lmaxPotential()));
  }

  public WaveBasis wavesAt(Vec3 k) {
    return wavesAt(k, k);
  }

  /** The waves within a share of the cut-off. */
  public WaveBasis wavesWithin(Vec3 k, double share) {
    return WaveBasis.at(geometry, k, k, share * plan.planeWaveCutoff());
  }

  /** The waves k + G with those G that lie within the cut-off at a point near k. */
  public WaveBasis wavesAt(Vec3 k, Vec3 anchor) {
    return WaveBasis.at(geometry, k, anchor, plan.planeWaveCutoff());
  }

  /**
   * The functions that fit a potential. Collective.
   *
   * @param density places their energies
   */
  public SphereFunctions sphereFunctions(Field density, Field potential, Team team) {
    List<Site> sites = geometry.sites();
    List<Optional<Solved>> solved =
        team.keep(
            sites.size(),
            Optional.empty(),
            s -> {
              RadialProducts own =
                  RadialProducts.of(sites.get(s), density.sphere(s), potential.sphere(s));
              return Optional.of(new Solved(own, SiteFunctions.solve(sites.get(s), own)));
            });
    List<SiteFunctions> onSurfaces =
        team.share(sites.size(), s -> solved.get(s).orElseThrow().functions.onSurface());
    return SphereFunctions.of(
        geometry,
        team.map(
            sites.size(),
            s ->
                new SphereBasis(
                    sites.get(s),
                    gaunt,
                    solved.get(s).map(Solved::products),
                    solved.get(s).map(Solved::functions).orElse(onSurfaces.get(s)))));
  }
}
