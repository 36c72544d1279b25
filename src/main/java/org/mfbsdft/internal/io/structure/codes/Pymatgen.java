package org.mfbsdft.internal.io.structure.codes;

import static org.mfbsdft.internal.io.structure.codes.JsonStructures.at;
import static org.mfbsdft.internal.io.structure.codes.JsonStructures.lattice;
import static org.mfbsdft.internal.io.structure.codes.JsonStructures.moment;
import static org.mfbsdft.internal.io.structure.codes.JsonStructures.vector;
import static org.mfbsdft.internal.io.structure.codes.JsonStructures.word;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.Freedom;
import org.mfbsdft.internal.crystal.Lattice;
import org.mfbsdft.internal.io.structure.source.Fields;
import org.mfbsdft.internal.io.structure.source.FileMoments;
import org.mfbsdft.internal.io.structure.source.Line;
import org.mfbsdft.internal.io.structure.source.Sites;
import org.mfbsdft.internal.io.structure.source.Source;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/** The dictionary that pymatgen makes of a Structure, in Å. */
final class Pymatgen {
  private Pymatgen() {}

  static Crystal read(JsonNode structure, Line place, Source source) {
    Sites sites = new Sites(lattice(structure.at("/lattice/matrix"), at(place, "lattice.matrix")));
    if (structure.at("/lattice/pbc").valueStream().anyMatch(axis -> !axis.asBoolean())) {
      source.markNotPeriodic(at(place, "lattice"));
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
    Crystal crystal = sites.crystal(place);
    readCharge(structure, place, source);
    source.setMoments(new FileMoments(ofSites(structure, place, Pymatgen::magmom), false, place));
    source.setFreedoms(
        () -> ofSites(structure, place, (site, here) -> freedom(site, here, crystal.lattice())));
    return crystal;
  }

  private static <T> List<T> ofSites(
      JsonNode structure, Line place, BiFunction<JsonNode, Line, T> reader) {
    JsonNode sites = structure.path("sites");
    return IntStream.range(0, sites.size())
        .mapToObj(i -> reader.apply(sites.path(i), at(place, "sites[" + i + "]")))
        .toList();
  }

  /**
   * A structure that is given no charge has the sum of its oxidation states. That misses zero a
   * little if they are rounded, as in Fe2.67+.
   */
  private static void readCharge(JsonNode structure, Line place, Source source) {
    List<Double> states =
        ofSites(structure, place, (site, _) -> site.at("/species/0/oxidation_state").asDouble());
    double slack = Fields.roundingOf(states);
    if (structure.hasNonNull("charge")) {
      source.setCharge(word(structure.get("charge"), at(place, "charge")).toNumber(), slack);
    } else {
      source.setCharge(states.stream().mapToDouble(q -> q).sum(), slack);
    }
  }

  /** The site's magmom, or else the spin of its species, which pymatgen also takes for one. */
  private static Vec3 magmom(JsonNode site, Line here) {
    JsonNode given = site.at("/properties/magmom");
    Line place = at(here, "magmom");
    if (given.isObject()) {
      Vec3 own = moment(given.path("moment"), place);
      return given.has("saxis") ? frame(vector(given.get("saxis"), place)).combine(own) : own;
    } else if (site.path("properties").hasNonNull("magmom")) {
      return moment(given, place);
    }
    JsonNode kind = site.at("/species/0");
    return moment(
        kind.hasNonNull("spin") ? kind.get("spin") : kind.at("/properties/spin"), at(here, "spin"));
  }

  /** The axes of a Magmom, whose third is its saxis, as in VASP. */
  private static Mat3 frame(Vec3 saxis) {
    double polar = saxis.angleTo(Mat3.IDENTITY.c());
    double azimuth = Math.atan2(saxis.y(), saxis.x());
    Vec3 z = FileMoments.direction(polar, azimuth);
    Vec3 x = FileMoments.direction(polar + Math.PI / 2, azimuth);
    return new Mat3(x, z.cross(x), z);
  }

  /** The flags are VASP's, along the lattice vectors. */
  private static Freedom freedom(JsonNode site, Line here, Lattice lattice) {
    if (!site.path("properties").hasNonNull("selective_dynamics")) {
      return Freedom.FULL;
    }
    JsonNode given = site.at("/properties/selective_dynamics");
    Line place = at(here, "selective_dynamics");
    // An array of numpy is an object, with its values under "data".
    JsonNode flags = given.isObject() ? given.path("data") : given;
    return Fields.freedom(
        lattice.vectors(), flags.valueStream().map(flag -> word(flag, place)).toList(), place);
  }
}
