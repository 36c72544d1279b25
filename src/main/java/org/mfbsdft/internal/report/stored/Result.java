package org.mfbsdft.internal.report.stored;

import static org.mfbsdft.internal.core.Units.BOHR_ANGSTROM;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.crystal.Atom;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.Lattice;
import org.mfbsdft.internal.io.output.Json;
import org.mfbsdft.internal.io.output.OutputFolder;
import org.mfbsdft.internal.io.output.Text;
import org.mfbsdft.internal.job.MethodNames;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/** What result.json holds, by the keys of docs/results.md. */
public record Result(Tree tree) {
  /** Takes a tree that is not written yet. */
  public static Result of(Map<String, @Nullable Object> json) {
    return new Result(new Tree(OutputFolder.RESULT, "", json));
  }

  static Result read(Path file) {
    String text = new String(Damaged.unlessRead(file), StandardCharsets.UTF_8);
    Tree tree;
    try {
      tree = new Tree(file.toString(), "", Json.readObject(text));
    } catch (IOException e) {
      throw Damaged.file(
          file,
          e instanceof JsonProcessingException syntax && syntax.getLocation() != null
              ? "it is no valid JSON in line " + syntax.getLocation().getLineNr()
              : "it is no JSON object");
    }
    if (tree.at("format").whole() != 1) {
      throw new InputException(
          file + " has format " + tree.at("format").whole() + ". Use the release that wrote it.");
    }
    return new Result(tree);
  }

  public Tree at(String path) {
    return tree.at(path);
  }

  public Optional<Tree> find(String path) {
    return tree.find(path);
  }

  public boolean converged() {
    return at("converged").is(true);
  }

  /** An answer, which without convergence is the last iteration's. */
  public Tree provisional(String path) {
    return at(converged() ? path : "last_iteration." + path);
  }

  /** Whether the spectra count from a valence top, and not from the Fermi level. */
  public boolean gapped() {
    return provisional("vbm").exists();
  }

  /** Whether the method is MFbSDFT. */
  public boolean spectral() {
    return at("window_centre_eV").exists();
  }

  /** The user's text. */
  public String title() {
    return at("settings.title").text();
  }

  /** With subscripts. */
  public String formula() {
    return Text.subscripted(at("structure.formula").text());
  }

  /** Such as "PBE with spin". */
  public String methodLabel() {
    return MethodNames.label(
        MethodNames.name(
            at("method").text(), find("settings.method.model").map(Tree::text).orElse("")),
        at("structure.starting_moments_muB").exists(),
        at("settings.method.spin_orbit").is(true));
  }

  public List<String> warnings() {
    return at("warnings").items().stream().map(Tree::text).toList();
  }

  /** How far a level such as fermi_level_eV lies above the zero of the spectra. */
  public double height(String level) {
    return at(level).number() - at("spectrum_zero_eV").number();
  }

  /** The cell that was computed, in Bohr as every crystal is. */
  public Crystal crystal() {
    Tree vectors = at("structure.lattice_A");
    List<Vec3> rows = vectors.items(3).stream().map(Tree::vector).toList();
    Mat3 lattice = new Mat3(rows.get(0), rows.get(1), rows.get(2));
    if (Math.abs(lattice.determinant()) < 1e-3) {
      throw vectors.lacks("a cell");
    }
    List<Atom> atoms = new ArrayList<>();
    for (Tree position : at("structure.positions").items()) {
      List<Tree> row = position.items(4);
      atoms.add(
          new Atom(
              Element.find(row.get(0).text()).orElseThrow(() -> row.get(0).lacks("an element")),
              new Vec3(row.get(1).number(), row.get(2).number(), row.get(3).number())));
    }
    if (atoms.isEmpty()) {
      throw at("structure.positions").lacks("a list of atoms");
    }
    return new Crystal(new Lattice(lattice.times(1 / BOHR_ANGSTROM)), atoms);
  }
}
