package org.mfbsdft.internal.io.structure.codes;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.Freedom;
import org.mfbsdft.internal.io.structure.source.Fields;
import org.mfbsdft.internal.io.structure.source.FileMoments;
import org.mfbsdft.internal.io.structure.source.Format;
import org.mfbsdft.internal.io.structure.source.Frame;
import org.mfbsdft.internal.io.structure.source.Line;
import org.mfbsdft.internal.io.structure.source.Sites;
import org.mfbsdft.internal.io.structure.source.Source;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/** The geometry.in of FHI-aims, in Å. */
final class Aims implements Format {
  /** The keywords that leave the atoms and the cell as they are. */
  private static final Pattern HARMLESS =
      Pattern.compile(
          "initial_(moment|charge)|constrain_relaxation|constraint_region|velocity|isotope"
              + "|hessian_\\w+|trust_radius|symmetry_(n_params|params|lv|frac)|set_vacuum_level"
              + "|homogeneous_field|magnetic_(moment|response)|nuclear_spin|calculate_friction"
              + "|verbatim_writeout|esp_constraint|rt_tddft_initial_velocity");

  @Override
  public boolean isNamedBy(String name) {
    return name.contains("geometry.in") || name.endsWith(".aims");
  }

  @Override
  public boolean recognises(Source source) {
    return source.hasLine("lattice_vector") || source.hasLine("atom_frac");
  }

  @Override
  public List<Frame> frames(Source source) {
    return List.of(new Frame(source.whole(), () -> read(source)));
  }

  private static Crystal read(Source source) {
    List<Line> lines = source.from(0).repeated().rest();
    List<Line> vectors = named(lines, "lattice_vector").toList();
    if (vectors.size() != 3) {
      throw source
          .whole()
          .error(
              "A crystal's cell needs three lines lattice_vector, and the file has "
                  + vectors.size()
                  + ".");
    }
    Mat3 cell =
        new Mat3(
            FreeForm.vector(vectors.get(0), 1),
            FreeForm.vector(vectors.get(1), 1),
            FreeForm.vector(vectors.get(2), 1));
    Sites sites = new Sites(Fields.lattice(cell, vectors.getFirst()));
    for (Line line : lines) {
      switch (line.keyword()) {
        case "lattice_vector" -> {}
        case "atom" -> sites.addCartesian(element(line), FreeForm.vector(line, 1), line);
        case "atom_frac" -> sites.addFractional(element(line), FreeForm.vector(line, 1), line);
        case "empty", "pseudocore", "multipole" ->
            throw line.unsupported(line.keyword(), "Keep only real atoms.");
        default -> {
          if (!HARMLESS.matcher(line.keyword()).matches()) {
            throw line.error(
                line.with(line.keyword()).quoted()
                    + " is not known, and may change the structure. Correct it, or remove it.");
          }
        }
      }
    }
    Crystal crystal = sites.crystal(source.whole());
    readProperties(source, lines);
    return crystal;
  }

  /** The lines after an atom, up to the next atom or lattice vector, are about it. */
  private static void readProperties(Source source, List<Line> lines) {
    List<List<Line>> atoms = new ArrayList<>();
    List<Line> current = new ArrayList<>();
    for (Line line : lines) {
      if (line.keyword().matches("atom|atom_frac|lattice_vector")) {
        current = new ArrayList<>();
      }
      if (line.keyword().matches("atom|atom_frac")) {
        atoms.add(current);
      }
      current.add(line);
    }
    source.setCharge(atoms.stream().mapToDouble(own -> value(own, "initial_charge")).sum(), 1e-3);
    List<Vec3> moments =
        atoms.stream().map(own -> FileMoments.alongZ(value(own, "initial_moment"))).toList();
    source.setMoments(new FileMoments(moments, false, source.whole()));
    source.setFreedoms(() -> atoms.stream().map(Aims::freedom).toList());
    named(lines, "symmetry_frac")
        .findFirst()
        .ifPresent(line -> source.refuseRelaxation(line, "symmetry_frac"));
  }

  private static double value(List<Line> atom, String keyword) {
    return named(atom, keyword)
        .map(line -> FreeForm.number(line, 1))
        .reduce(0.0, (_, last) -> last);
  }

  /** Each constrain_relaxation fixes x, y or z, or the whole atom, or frees it again. */
  private static Freedom freedom(List<Line> atom) {
    List<Vec3> barred = new ArrayList<>();
    for (Line line : named(atom, "constrain_relaxation").toList()) {
      Line what = FreeForm.word(line, 1);
      if (what.lower().matches("[xyz]")) {
        barred.add(Mat3.IDENTITY.row("xyz".indexOf(what.lower())));
      } else if (Fields.flag(what)) {
        barred.addAll(Freedom.FULL.directions());
      } else {
        barred.clear();
      }
    }
    return Freedom.normalTo(barred);
  }

  private static Stream<Line> named(List<Line> lines, String keyword) {
    return lines.stream().filter(line -> line.keyword().equals(keyword));
  }

  private static Element element(Line line) {
    return Fields.element(FreeForm.word(line, 4));
  }
}
