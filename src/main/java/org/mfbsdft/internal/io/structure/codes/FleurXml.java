package org.mfbsdft.internal.io.structure.codes;

import java.io.File;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.io.structure.source.Fields;
import org.mfbsdft.internal.io.structure.source.Format;
import org.mfbsdft.internal.io.structure.source.Frame;
import org.mfbsdft.internal.io.structure.source.Line;
import org.mfbsdft.internal.io.structure.source.Sites;
import org.mfbsdft.internal.io.structure.source.Source;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/** FLEUR's inp.xml, in Bohr. */
final class FleurXml implements Format {
  private static final String RELAXED =
      "Use the inp.xml that holds the relaxed positions, or leave the displacements out.";

  @Override
  public boolean isNamedBy(String name) {
    return name.endsWith(".xml");
  }

  @Override
  public boolean recognises(Source source) {
    return source.text().stripLeading().startsWith("<") && source.text().contains("<fleurInput");
  }

  @Override
  public List<Frame> frames(Source source) {
    return List.of(new Frame(source.whole(), () -> read(source)));
  }

  private static Crystal read(Source source) {
    XmlNode input = XmlNode.parse(source).one("fleurInput");
    checkUnmoved(input);
    XmlNode cell = input.one("cell");
    if (!cell.all("filmLattice").isEmpty()) {
      throw cell.tag().unsupported("filmLattice", "Give a bulk cell.");
    }
    XmlNode bulk = cell.one("bulkLattice");
    if (bulk.all("bravaisMatrix").isEmpty()) {
      throw bulk.tag().unsupported("A lattice by latnam", "Give the bravaisMatrix.");
    }
    XmlNode matrix = bulk.one("bravaisMatrix");
    double scale = bulk.attribute("scale").map(FreeForm::positive).orElse(1.0);
    Mat3 vectors =
        FreeForm.matrix(
            Stream.of("row-1", "row-2", "row-3").map(row -> matrix.one(row).text()).toList());
    Sites sites = new Sites(Bravais.inBohr(vectors.times(scale), matrix.tag()));

    Map<String, XmlNode> species = new HashMap<>();
    input
        .one("atomSpecies")
        .all("species")
        .forEach(node -> species.put(required(node, "name").text(), node));
    XmlNode groups = input.one("atomGroups");
    List<FleurGroup> atoms = new ArrayList<>();
    for (XmlNode group : groups.children()) {
      if (!group.tag().lower().equals("atomgroup")) {
        throw group
            .tag()
            .unsupported(
                group.tag().quoted() + " among the atomGroups", "Put all atoms into this file.");
      }
      FleurGroup own = new FleurGroup(group, species(group, species), atoms.size());
      Element element = element(own);
      for (XmlNode child : group.children()) {
        String name = child.tag().lower();
        if (name.equals("relpos")) {
          sites.addFractional(element, position(child), child.tag());
          atoms.add(own);
        } else if (name.equals("abspos") && scale == 1) {
          sites.addCartesian(element, position(child).times(Units.BOHR_ANGSTROM), child.tag());
          atoms.add(own);
        } else if (name.endsWith("pos") || name.endsWith("include")) {
          throw child
              .tag()
              .unsupported(child.tag().quoted() + " here", "Give each atom as relPos.");
        }
      }
    }
    Crystal crystal = sites.crystal(groups.tag());
    FleurMoments.ofXml(source, input, atoms);
    source.setFreedoms(() -> FleurGroup.freedoms(atoms, crystal));
    return crystal;
  }

  private static Vec3 position(XmlNode node) {
    Vec3 position = FreeForm.vector(node.text(), 0);
    if (FreeForm.words(node.text()).size() != 3) {
      throw node.tag()
          .error("A position needs three numbers, with no space inside one. Correct it.");
    }
    return position;
  }

  private static XmlNode species(XmlNode group, Map<String, XmlNode> species) {
    Line name = required(group, "species");
    XmlNode node = species.get(name.text());
    if (node == null) {
      throw name.error("The species " + name.quoted() + " is not among the atomSpecies. Add it.");
    }
    return node;
  }

  private static Element element(FleurGroup group) {
    Line number = required(group.species(), "atomicNumber");
    if (group.child("special").filter(node -> node.number("vca_charge") != 0).isPresent()) {
      throw number.unsupported("vca_charge", "Use real elements.");
    }
    if (!number.isCount()) {
      throw number.unsupported("The atomicNumber " + number.quoted(), "Use real elements.");
    }
    return Fields.element(number);
  }

  /**
   * FLEUR adds the displacements of a relaxation, which it keeps in relax.xml, to the positions.
   */
  private static void checkUnmoved(XmlNode input) {
    for (XmlNode child : input.children()) {
      if (child.tag().lower().equals("relaxation") && !child.all("displacements").isEmpty()) {
        throw child.tag().unsupported("<relaxation>", RELAXED);
      }
      if (child.attribute("href").filter(href -> href.text().equals("relax.xml")).isPresent()
          && new File(new File(child.tag().file()).getParentFile(), "relax.xml").exists()) {
        throw child.tag().unsupported("The relax.xml beside this file", RELAXED);
      }
    }
  }

  private static Line required(XmlNode node, String attribute) {
    return node.attribute(attribute)
        .orElseThrow(() -> node.tag().error("The attribute " + attribute + " is missing. Add it."));
  }
}
