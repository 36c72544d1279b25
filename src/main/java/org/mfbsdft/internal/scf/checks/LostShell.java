package org.mfbsdft.internal.scf.checks;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.core.Shell;
import org.mfbsdft.internal.lapw.basis.SphereBasis;
import org.mfbsdft.internal.lapw.basis.SphereFunctions;
import org.mfbsdft.internal.parallel.Team;

/**
 * How much of a valence shell the radial functions cannot hold. A shell that is lost has no band,
 * and so leaves no residual, while its electrons go into other bands.
 *
 * @param share of the norm of the free atom's orbital
 */
public record LostShell(Element element, Shell shell, double share) {
  /** Those of all elements, each from its first site. Collective. */
  static List<LostShell> of(SphereFunctions spheres, Team team) {
    List<SphereBasis> sites = spheres.sites();
    List<Element> elements = sites.stream().map(own -> own.site.species().element()).toList();
    List<Map<Shell, Double>> bySite =
        team.share(
            sites.size(),
            s -> elements.indexOf(elements.get(s)) == s ? sites.get(s).unheld() : Map.of());
    List<LostShell> all = new ArrayList<>();
    for (int s = 0; s < sites.size(); s++) {
      Element element = elements.get(s);
      bySite.get(s).forEach((shell, share) -> all.add(new LostShell(element, shell, share)));
    }
    return List.copyOf(all);
  }
}
