package org.mfbsdft.internal.scf.checks;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.lapw.cell.Density;
import org.mfbsdft.internal.lapw.cell.Moments;
import org.mfbsdft.internal.lapw.cell.Site;
import org.mfbsdft.internal.lapw.potential.CoreStates;
import org.mfbsdft.internal.scf.mesh.DistributedMesh;
import org.mfbsdft.internal.scf.mesh.FermiDirac;
import org.mfbsdft.internal.scf.mesh.MeshBands;
import org.mfbsdft.internal.scf.mesh.Occupancy;

/**
 * What the first moment's bands say about the limits of the calculation that gave them.
 *
 * @param shortfalls one for each part of each element's basis
 * @param lostShells one for each valence shell of each element
 * @param coreLeaks for each element, the most core electrons that an atom has outside its sphere
 * @param stoner none if the density has moments, or if the bands have a gap on the mesh
 */
public record Checks(
    List<Shortfall> shortfalls,
    List<LostShell> lostShells,
    Map<Element, Double> coreLeaks,
    Optional<Stoner> stoner) {
  /** What all parts of the basis together cost a band edge at most, Hartree. */
  public double errorAtEdge() {
    return shortfalls.stream().mapToDouble(Shortfall::atEdge).sum();
  }

  /** Measures the bands of a density. Collective. */
  public static Checks of(
      MeshBands bands,
      DistributedMesh mesh,
      Occupancy occupancy,
      FermiDirac filling,
      Density density,
      CoreStates core) {

    int[] filled = bands.countsBelow(filling.level());
    if (occupancy.channels() == 1) {
      Arrays.fill(filled, occupancy.filledBands());
    }
    List<Site> sites = bands.hamiltonian().space.sites();
    Map<Element, Double> leaks = new LinkedHashMap<>();
    for (int s = 0; s < sites.size(); s++) {
      leaks.merge(sites.get(s).species().element(), core.leaks()[s], Math::max);
    }
    return new Checks(
        Shortfall.of(bands, mesh, filled, occupancy.electrons()),
        LostShell.of(bands.hamiltonian().functions, mesh.workers().team()),
        Collections.unmodifiableMap(leaks),
        Moments.of(bands.hamiltonian().space, density)
                .filter(moments -> !moments.vanish())
                .isPresent()
            ? Optional.empty()
            : Stoner.of(bands, mesh, occupancy, density.charge()));
  }
}
