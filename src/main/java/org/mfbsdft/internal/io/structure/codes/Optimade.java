package org.mfbsdft.internal.io.structure.codes;

import static org.mfbsdft.internal.io.structure.codes.JsonStructures.at;
import static org.mfbsdft.internal.io.structure.codes.JsonStructures.lattice;
import static org.mfbsdft.internal.io.structure.codes.JsonStructures.vector;
import static org.mfbsdft.internal.io.structure.codes.JsonStructures.word;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.Map;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.io.structure.source.Fields;
import org.mfbsdft.internal.io.structure.source.Line;
import org.mfbsdft.internal.io.structure.source.Sites;
import org.mfbsdft.internal.io.structure.source.Source;

/** The attributes of an OPTIMADE structure, in Å. */
final class Optimade {
  private static final String ORDERED =
      "Build an ordered cell, in which each atom has a site of its own.";

  private Optimade() {}

  static Crystal read(JsonNode structure, Line place, Source source) {
    JsonNode features = structure.path("structure_features");
    if (!features.isEmpty()) {
      throw place.unsupported("The feature " + word(features.path(0), place).quoted(), ORDERED);
    } else if (!structure.path("assemblies").isEmpty()) {
      throw place.unsupported("assemblies", ORDERED);
    }
    Sites sites =
        new Sites(lattice(structure.path("lattice_vectors"), at(place, "lattice_vectors")));
    if (structure.path("dimension_types").valueStream().anyMatch(type -> type.asInt() == 0)) {
      source.warnNotPeriodic(place);
    }
    Map<String, JsonNode> species = new HashMap<>();
    for (JsonNode kind : structure.path("species")) {
      if (species.put(kind.path("name").asText().strip(), kind) != null) {
        throw place.error("Two species have the same name. Give each its own.");
      }
    }
    JsonNode positions = structure.path("cartesian_site_positions");
    JsonNode names = structure.path("species_at_sites");
    int count = names.size();
    if (count != positions.size() || count != structure.path("nsites").asInt(count)) {
      throw place.error(
          "nsites, species_at_sites and cartesian_site_positions must agree in number.");
    }
    for (int i = 0; i < count; i++) {
      Line name = word(names.path(i), at(place, "species_at_sites[" + i + "]"));
      Line position = at(place, "cartesian_site_positions[" + i + "]");
      sites.addCartesian(element(name, species), vector(positions.path(i), position), position);
    }
    return sites.crystal(place);
  }

  /** A response may leave out the species; the names of the sites are then taken as symbols. */
  private static Element element(Line name, Map<String, JsonNode> species) {
    if (species.isEmpty()) {
      return Fields.element(name);
    }
    JsonNode kind = species.get(name.text());
    if (kind == null) {
      throw name.error("This is not the name of a species. Correct it.");
    } else if (kind.path("chemical_symbols").size() > 1) {
      throw name.unsupported("A species of several chemical_symbols", ORDERED);
    } else if (!kind.path("attached").isEmpty()) {
      throw name.unsupported("attached", ORDERED);
    } else if (kind.hasNonNull("concentration")) {
      Fields.requireFull(word(kind.at("/concentration/0"), at(name, "concentration[0]")));
    }
    return Fields.element(word(kind.at("/chemical_symbols/0"), at(name, "chemical_symbols[0]")));
  }
}
