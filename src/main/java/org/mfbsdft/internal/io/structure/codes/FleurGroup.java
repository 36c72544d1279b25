package org.mfbsdft.internal.io.structure.codes;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.Freedom;
import org.mfbsdft.internal.crystal.Symmetry;
import org.mfbsdft.internal.crystal.SymmetryOperation;
import org.mfbsdft.internal.io.structure.source.Fields;
import org.mfbsdft.internal.io.structure.source.Line;
import org.mfbsdft.internal.math.Mat3;

/**
 * An atomGroup of FLEUR's inp.xml.
 *
 * @param first the index of its first atom in the cell
 */
record FleurGroup(XmlNode node, XmlNode species, int first) {
  /** The group's own setting, or else that of its species. */
  Optional<XmlNode> child(String name) {
    return node.first(name).or(() -> species.first(name));
  }

  /** A group's flags are those of its first atom, and the others follow it by symmetry. */
  static List<Freedom> freedoms(List<FleurGroup> atoms, Crystal crystal) {
    List<Freedom> written = atoms.stream().map(FleurGroup::freedom).toList();
    if (written.stream().allMatch(Freedom::isAllOrNothing)) {
      return written;
    }
    List<SymmetryOperation> operations = Symmetry.find(crystal).operations();
    List<Freedom> freedoms = new ArrayList<>();
    for (FleurGroup group : atoms) {
      int atom = freedoms.size();
      Mat3 rotation =
          operations.stream()
              .filter(operation -> operation.atomImages()[group.first] == atom)
              .map(SymmetryOperation::rotation)
              .findFirst()
              .orElse(Mat3.IDENTITY);
      freedoms.add(written.get(atom).turned(rotation, crystal.lattice()));
    }
    return freedoms;
  }

  /** relaxXYZ is Cartesian. An atom whose force is not calculated stays. */
  private Freedom freedom() {
    Optional<XmlNode> force = child("force");
    if (!force.flatMap(own -> own.attribute("calculate")).map(Fields::flag).orElse(true)) {
      return Freedom.NONE;
    }
    return force
        .flatMap(own -> own.attribute("relaxXYZ"))
        .map(FleurGroup::flags)
        .orElse(Freedom.FULL);
  }

  private static Freedom flags(Line letters) {
    return Fields.freedom(
        Mat3.IDENTITY,
        letters.text().chars().mapToObj(c -> letters.with(Character.toString(c))).toList(),
        letters);
  }
}
