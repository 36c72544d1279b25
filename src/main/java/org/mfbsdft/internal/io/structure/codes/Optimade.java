package org.mfbsdft.internal.io.structure.codes;

import static org.mfbsdft.internal.io.structure.codes.JsonStructures.at;
import static org.mfbsdft.internal.io.structure.codes.JsonStructures.lattice;
import static org.mfbsdft.internal.io.structure.codes.JsonStructures.moment;
import static org.mfbsdft.internal.io.structure.codes.JsonStructures.vector;
import static org.mfbsdft.internal.io.structure.codes.JsonStructures.word;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.io.structure.source.Fields;
import org.mfbsdft.internal.io.structure.source.FileMoments;
import org.mfbsdft.internal.io.structure.source.Line;
import org.mfbsdft.internal.io.structure.source.Sites;
import org.mfbsdft.internal.io.structure.source.Source;
import org.mfbsdft.internal.math.Vec3;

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
      source.markNotPeriodic(place);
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
    Crystal crystal = sites.crystal(place);
    readExtras(structure, count, place, source);
    return crystal;
  }

  /**
   * The standard has no moments and no charge, but a database may add keys that start with its
   * name, such as _alexandria_magnetic_moments.
   */
  private static void readExtras(JsonNode structure, int atoms, Line place, Source source) {
    List<String> others = new ArrayList<>();
    for (Map.Entry<String, JsonNode> entry : structure.properties()) {
      String key = entry.getKey();
      JsonNode value = entry.getValue();
      Line here = place.with(key);
      if (key.matches("_[^_]++_(total_|net_)?charge") && value.isNumber()) {
        source.setCharge(value.asDouble(), 0);
      } else if (key.matches("_[^_]++_(magnetic_moments|magmoms?)") && value.size() == atoms) {
        List<Vec3> moments = value.valueStream().map(own -> moment(own, here)).toList();
        source.setMoments(new FileMoments(moments, false, place));
      } else if (key.matches("_.*(magneti[sz]ation|magnetic_moment|magmom).*")
          && (value.size() > 0 || Math.abs(value.asDouble()) >= 0.01)) {
        others.add(here.quoted());
      }
    }
    if (source.moments().isEmpty() && !others.isEmpty()) {
      source.warnNotTaken(
          place, others.getFirst(), "it is no list of each site's moment; set magnetism.moments");
    }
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
