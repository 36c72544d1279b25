package org.mfbsdft.internal.lapw.plan;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.Atom;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.Neighbours;

/**
 * Chooses the spheres. All grow in proportion to their element's R K_max, so that each asks for the
 * same plane-wave cut-off, until they nearly touch; those that still have room grow on.
 */
final class SphereRadii {
  /** The share of a bond that its two spheres cover. */
  private static final double FILLING = 0.985;

  /** In Bohr. Larger spheres need more radial functions and higher l. */
  private static final double LARGEST = 2.6;

  /** Growth past the first contact is limited, since a large R K_max makes the basis dependent. */
  private static final double GROWTH = 1.3;

  /** The bounds on any radius, Bohr. */
  private static final double LEAST_ALLOWED = 0.35;

  private static final double MOST_ALLOWED = 4;

  private SphereRadii() {}

  /** The shortest distance between atoms of two elements. */
  private record Contact(Element first, Element second, double distance) {}

  /** The radius of each element, in order of first appearance. */
  static Map<Element, Double> choose(Crystal crystal, BasisOptions options) {
    List<Element> elements = crystal.atoms().stream().map(Atom::element).distinct().toList();
    Map<Element, Double> fixed = new HashMap<>(options.radii());
    fixed.forEach((element, radius) -> checkSize(element, radius));
    double widest =
        fixed.values().stream().reduce(LARGEST * Math.max(1, options.radiusScale()), Math::max);
    List<Contact> contacts = contacts(crystal, 2 * Math.min(widest, MOST_ALLOWED) / FILLING);
    double limit = Double.POSITIVE_INFINITY;
    while (!fixed.keySet().containsAll(elements)) {
      Map<Element, Double> room = new HashMap<>();
      for (Element element : elements) {
        if (!fixed.containsKey(element)) {
          room.put(element, Math.min(limit, room(element, contacts, fixed)));
        }
      }
      double scale = Collections.min(room.values());
      limit = Math.min(limit, GROWTH * scale);
      room.forEach(
          (element, own) -> {
            if (own <= scale + 1e-9) {
              fixed.put(element, scale * element.rkMax());
            }
          });
    }
    Map<Element, Double> radii = new LinkedHashMap<>();
    for (Element element : elements) {
      double scale = options.radii().containsKey(element) ? 1 : options.radiusScale();
      radii.put(element, scale * fixed.getOrDefault(element, 0.0));
    }
    radii.forEach(SphereRadii::checkSize);
    contacts.forEach(contact -> checkOverlap(contact, radii));
    return radii;
  }

  /** The largest radius over R K_max that the element can have. */
  private static double room(Element element, List<Contact> contacts, Map<Element, Double> fixed) {
    double room = LARGEST / element.rkMax();
    for (Contact contact : contacts) {
      if (contact.first.equals(element)) {
        Double other = fixed.get(contact.second);
        double span = FILLING * contact.distance;
        room =
            Math.min(
                room,
                other != null
                    ? (span - other) / element.rkMax()
                    : span / (element.rkMax() + contact.second.rkMax()));
      }
    }
    return room;
  }

  private static List<Contact> contacts(Crystal crystal, double range) {
    Map<List<Element>, Contact> shortest = new LinkedHashMap<>();
    for (Neighbours.Pair pair : Neighbours.within(crystal, range)) {
      Element first = crystal.atoms().get(pair.first()).element();
      Element second = crystal.atoms().get(pair.second()).element();
      shortest.merge(
          List.of(first, second),
          new Contact(first, second, pair.distance()),
          (a, b) -> a.distance <= b.distance ? a : b);
    }
    return List.copyOf(shortest.values());
  }

  private static void checkSize(Element element, double radius) {
    if (!(radius >= LEAST_ALLOWED && radius <= MOST_ALLOWED)) {
      throw new InputException(
          "The sphere of %s would have a radius of %.3f Å, outside %.2f to %.2f Å. Check that the lattice is in Å and that no atoms are too close, and change or remove the radii that you set.",
          element,
          radius * Units.BOHR_ANGSTROM,
          LEAST_ALLOWED * Units.BOHR_ANGSTROM,
          MOST_ALLOWED * Units.BOHR_ANGSTROM);
    }
  }

  private static void checkOverlap(Contact contact, Map<Element, Double> radii) {
    double sum = radii.getOrDefault(contact.first, 0.0) + radii.getOrDefault(contact.second, 0.0);
    if (sum > contact.distance) {
      throw new InputException(
          "The spheres of %s and %s overlap: their radii add up to %.4f Å, but the atoms are %.4f Å apart. Make the radii smaller, or leave them to the program.",
          contact.first,
          contact.second,
          sum * Units.BOHR_ANGSTROM,
          contact.distance * Units.BOHR_ANGSTROM);
    }
  }
}
