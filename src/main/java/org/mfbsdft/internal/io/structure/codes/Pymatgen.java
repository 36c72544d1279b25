package org.mfbsdft.internal.io.structure.codes;

import static org.mfbsdft.internal.io.structure.codes.JsonStructures.at;
import static org.mfbsdft.internal.io.structure.codes.JsonStructures.lattice;
import static org.mfbsdft.internal.io.structure.codes.JsonStructures.vector;
import static org.mfbsdft.internal.io.structure.codes.JsonStructures.word;

import com.fasterxml.jackson.databind.JsonNode;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.io.structure.source.Fields;
import org.mfbsdft.internal.io.structure.source.Line;
import org.mfbsdft.internal.io.structure.source.Sites;
import org.mfbsdft.internal.io.structure.source.Source;

/** The dictionary that pymatgen makes of a Structure, in Å. */
final class Pymatgen {
  private Pymatgen() {}

  static Crystal read(JsonNode structure, Line place, Source source) {
    Sites sites = new Sites(lattice(structure.at("/lattice/matrix"), at(place, "lattice.matrix")));
    if (structure.at("/lattice/pbc").valueStream().anyMatch(axis -> !axis.asBoolean())) {
      source.warnNotPeriodic(at(place, "lattice"));
    }
    for (int i = 0; i < structure.path("sites").size(); i++) {
      JsonNode site = structure.path("sites").path(i);
      Line here = at(place, "sites[" + i + "]");
      for (JsonNode kind : site.path("species")) {
        if (kind.hasNonNull("occu")) {
          Fields.requireFull(word(kind.get("occu"), at(here, "occu")));
        }
      }
      if (site.path("species").size() != 1) {
        throw here.error("This should hold one species. Build an ordered cell.");
      }
      Element element = Fields.element(word(site.at("/species/0/element"), at(here, "element")));
      if (site.hasNonNull("abc") || !site.hasNonNull("xyz")) {
        sites.addFractional(element, vector(site.path("abc"), at(here, "abc")), here);
      } else {
        sites.addCartesian(element, vector(site.path("xyz"), at(here, "xyz")), here);
      }
    }
    return sites.crystal(place);
  }
}
