package org.mfbsdft.internal.io.structure.cif;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.Formula;
import org.mfbsdft.internal.crystal.Lattice;
import org.mfbsdft.internal.crystal.Symmetry;
import org.mfbsdft.internal.io.structure.source.Composition;
import org.mfbsdft.internal.io.structure.source.Fields;
import org.mfbsdft.internal.io.structure.source.Format;
import org.mfbsdft.internal.io.structure.source.Frame;
import org.mfbsdft.internal.io.structure.source.Line;
import org.mfbsdft.internal.io.structure.source.Source;
import org.mfbsdft.internal.math.Vec3;

/** The Crystallographic Information File. */
public final class Cif implements Format {
  @Override
  public boolean isNamedBy(String name) {
    return name.endsWith(".cif") || name.endsWith(".mcif");
  }

  @Override
  public boolean recognises(Source source) {
    return source.hasLine("_cell") || source.hasLine("_atom_site") || source.hasLine("loop_");
  }

  @Override
  public List<Frame> frames(Source source) {
    return CifBlock.structures(source).stream()
        .map(block -> new Frame(block.name(), block.start(), () -> read(source, block)))
        .toList();
  }

  private static Crystal read(Source source, CifBlock block) {
    Lattice lattice = lattice(source, block);
    Optional<Line> formulaLine = block.value("_chemical_formula_sum");
    List<Composition> formula =
        formulaLine.map(line -> Composition.readings(line.text())).orElse(List.of());
    if (formulaLine.isPresent() && formula.isEmpty()) {
      source.warn(
          formulaLine.get(),
          "The formula was not understood, so the atoms were not checked against it.");
    }
    List<CifSites.Site> sites = CifSites.read(source, block, lattice, formula);
    CifSymmetry symmetry = new CifSymmetry(source, block, lattice);

    List<OriginChoice.Candidate> candidates = new ArrayList<>();
    List<InputException> refusals = new ArrayList<>();
    for (CifSymmetry.Reading reading : symmetry.readings()) {
      try {
        Expansion expansion = Expansion.of(lattice, sites, reading.operations());
        formulaLine.ifPresent(line -> checkFormula(line, formula, expansion.crystal()));
        candidates.add(new OriginChoice.Candidate(reading, expansion));
      } catch (InputException e) {
        refusals.add(e);
      }
    }
    if (candidates.isEmpty()) {
      throw refusals.getFirst();
    }
    OriginChoice.Candidate chosen =
        OriginChoice.among(candidates, crystal -> hasStatedAtoms(block, formula, crystal), source);
    Crystal crystal = CifLabels.decide(chosen.expansion(), block, source);
    symmetry.checkComplete(chosen.reading(), crystal);
    warnOfDoubts(source, block, formula, chosen.expansion());
    CifMoments.read(source, block, sites, chosen.expansion(), chosen.reading().operations());
    return crystal;
  }

  private static Lattice lattice(Source source, CifBlock block) {
    Vec3 lengths =
        new Vec3(
            parameter(block, "length_a"),
            parameter(block, "length_b"),
            parameter(block, "length_c"));
    List<String> missing =
        Stream.of("angle_alpha", "angle_beta", "angle_gamma")
            .filter(name -> block.hasDefault("_cell_" + name))
            .toList();
    ToDoubleFunction<String> angle = name -> missing.contains(name) ? 90 : parameter(block, name);
    Vec3 angles =
        new Vec3(
            angle.applyAsDouble("angle_alpha"),
            angle.applyAsDouble("angle_beta"),
            angle.applyAsDouble("angle_gamma"));
    if (!missing.isEmpty()) {
      source.warn(
          block.start(),
          "No value is given for _cell_"
              + String.join(", _cell_", missing)
              + ", so the CIF dictionary's default of 90° was taken.");
    }
    return Fields.lattice(
        Fields.axes(lengths, angles), block.value("_cell_length_a").orElseThrow());
  }

  private static double parameter(CifBlock block, String name) {
    Line line =
        block
            .value("_cell_" + name)
            .orElseThrow(
                () ->
                    block
                        .start()
                        .error(
                            "The structure has no cell: _cell_" + name + " is missing. Add it."));
    double value = line.toNumber();
    if (value <= 0 || (name.startsWith("angle") && value >= 180)) {
      throw line.error(
          "A length of the cell must be positive, and an angle between 0 and 180°, not "
              + line.quoted()
              + ".");
    }
    return value;
  }

  private static void checkFormula(Line line, List<Composition> formula, Crystal crystal) {
    Composition atoms = Composition.of(crystal.atoms());
    if (!formula.isEmpty() && formula.stream().noneMatch(reading -> reading.fits(atoms))) {
      throw line.error(
          "The stated formula is %s, but the sites and the symmetry give %s (%s atoms). Look for"
              + " missing atoms or a wrong space group, or correct the formula.",
          line.quoted(), Formula.reduced(crystal), crystal.atoms().size());
    }
  }

  /**
   * Whether the cell holds Z formula units, if the file states both. Some write Z times the unit.
   */
  private static boolean hasStatedAtoms(
      CifBlock block, List<Composition> formula, Crystal crystal) {
    Optional<Line> units = block.value("_cell_formula_units_z").filter(Line::isNumber);
    if (units.isEmpty() || formula.isEmpty()) {
      return true;
    }
    double z = units.get().toNumber();
    int atoms = crystal.atoms().size();
    return formula.stream()
        .map(Composition::total)
        .anyMatch(n -> Math.abs(n * z - atoms) < 0.5 || (n == atoms && n % z == 0));
  }

  private static void warnOfDoubts(
      Source source, CifBlock block, List<Composition> formula, Expansion expansion) {
    Crystal crystal = expansion.crystal();

    if (!hasStatedAtoms(block, formula, crystal)) {
      source.warn(
          block.value("_cell_formula_units_z").orElseThrow(),
          "The cell has " + crystal.atoms().size() + " atoms, which is not Z times the formula.");
    }
    if (expansion.largestMove() > Symmetry.TOLERANCE * Units.BOHR_ANGSTROM) {
      source.warn(
          source.whole(),
          String.format(
              Locale.ROOT,
              "Sites were moved by up to %.4f Å onto their special positions.",
              expansion.largestMove()));
    }
    double volume = crystal.lattice().volume() * Math.pow(Units.BOHR_ANGSTROM, 3);
    block
        .value("_cell_volume")
        .filter(line -> line.isNumber() && Math.abs(line.toNumber() / volume - 1) > 0.01)
        .ifPresent(
            line ->
                source.warn(
                    line,
                    String.format(
                        Locale.ROOT,
                        "The lengths and angles, which were used, give a volume of %.2f Å³.",
                        volume)));
  }
}
