package org.mfbsdft.internal.io.structure.codes;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.Freedom;
import org.mfbsdft.internal.io.structure.source.Cursor;
import org.mfbsdft.internal.io.structure.source.Fields;
import org.mfbsdft.internal.io.structure.source.Format;
import org.mfbsdft.internal.io.structure.source.Frame;
import org.mfbsdft.internal.io.structure.source.Line;
import org.mfbsdft.internal.io.structure.source.Sites;
import org.mfbsdft.internal.io.structure.source.Source;
import org.mfbsdft.internal.math.Mat3;

/**
 * The input of Quantum ESPRESSO's pw.x. Each ATOMIC_POSITIONS, as in a path of neb.x, is a frame.
 */
final class Espresso implements Format {
  private static final Pattern CARD =
      Pattern.compile(
          "(?i)(atomic_(?:species|positions|velocities|forces)|k_points|additional_k_points"
              + "|cell_parameters|ref_cell_parameters|occupations|constraints|solvents|hubbard"
              + "|total_charge|climbing_images|autopilot|\\w{1,20}_image|(?:begin|end)\\w*+)\\b(.*+)");

  /** A card, its option without brackets, and the lines up to the next card. */
  private record Card(String name, Line option, List<Line> rows) {}

  @Override
  public boolean isNamedBy(String name) {
    return name.endsWith(".pwi") || name.endsWith("pw.in");
  }

  @Override
  public boolean recognises(Source source) {
    return source.hasLine("&system");
  }

  @Override
  public List<Frame> frames(Source source) {
    Cursor cursor = source.from(0);
    List<Namelist> lists = new ArrayList<>();
    List<Card> cards = new ArrayList<>();
    while (cursor.hasNext()) {
      if (Namelist.startsAt(cursor.peek("a card"))) {
        lists.add(Namelist.read(cursor, lists));
        continue;
      }
      Line line = cursor.next("a card");
      Matcher card = CARD.matcher(line.text());
      if (card.matches()) {
        String option = card.group(2).split("[!#]", 2)[0].replaceAll("[(){}=]", " ").strip();
        cards.add(
            new Card(card.group(1).toUpperCase(Locale.ROOT), line.with(option), new ArrayList<>()));
      } else if (!cards.isEmpty()) {
        cards.getLast().rows().add(line);
      }
    }
    List<Namelist> systems = lists.stream().filter(list -> list.name().equals("&system")).toList();
    if (systems.size() != 1) {
      throw source.whole().error("The file needs one namelist &system. Keep one input in it.");
    }
    Namelist system = systems.getFirst();
    Optional<Line> group = system.find("space_group").filter(word -> word.toNumber() != 0);
    if (group.isPresent()) {
      throw group
          .get()
          .unsupported("space_group", "List all atoms, or give the structure as a CIF.");
    }
    system.find("tot_charge").ifPresent(word -> source.setCharge(Arithmetic.value(word), 0));
    List<Card> positions = named(cards, "ATOMIC_POSITIONS");
    if (positions.isEmpty()) {
      throw source
          .lines()
          .getLast()
          .error("The file ends without ATOMIC_POSITIONS. Is it cut short?");
    }
    return positions.stream()
        .map(card -> new Frame(card.option(), () -> read(source, system, cards, card)))
        .toList();
  }

  private static Crystal read(Source source, Namelist system, List<Card> cards, Card positions) {
    EspressoLattice parameters = new EspressoLattice(system);
    Line ibrav = required(system, "ibrav");
    Optional<Card> cell = single(cards, "CELL_PARAMETERS");
    if (cell.isPresent() != (ibrav.toNumber() == 0)) {
      throw ibrav.error(
          "Give either ibrav = 0 and CELL_PARAMETERS, or another ibrav without them.");
    }
    if (ibrav.toNumber() == -13) {
      source.warn(ibrav, "ibrav = -13 was read with the axes of version 6.5 and later.");
    }
    Optional<Double> stated =
        cell.isPresent() ? alat(cell.get(), parameters.alat()) : parameters.alat();
    Mat3 vectors = cell.isPresent() ? vectors(cell.get(), stated) : parameters.vectors(ibrav);
    Sites sites = new Sites(Fields.lattice(vectors, cell.map(Card::option).orElse(ibrav)));

    String unit = positions.option().keyword();
    if (unit.isEmpty()) {
      source.warn(
          positions.option(), "ATOMIC_POSITIONS names no unit, so alat was taken, as in pw.x.");
    } else if (unit.equals("crystal_sg")) {
      throw positions
          .option()
          .unsupported("crystal_sg", "List all atoms, or give the structure as a CIF.");
    }
    boolean fractional = unit.equals("crystal");
    double length = fractional ? 1 : length(positions, stated.orElse(vectors.a().norm()));
    int count = required(system, "nat").toAtomCount();
    if (positions.rows().size() != count) {
      throw positions
          .option()
          .error(
              "nat is %s, but %s lines follow ATOMIC_POSITIONS. Is the file cut short, or nat wrong?",
              count, positions.rows().size());
    }
    EspressoSpecies species =
        new EspressoSpecies(single(cards, "ATOMIC_SPECIES").map(Card::rows).orElse(List.of()));
    for (Line row : positions.rows()) {
      Element element = species.element(row);
      if (fractional) {
        sites.addFractional(element, FreeForm.vector(row, 1), row);
      } else {
        sites.addCartesian(element, FreeForm.vector(row, 1).times(length), row);
      }
    }
    Crystal crystal = sites.crystal(positions.option());
    species.readMoments(source, system, positions.rows(), crystal);
    // The images of a path share the flags of the first.
    List<Line> flagged = named(cards, "ATOMIC_POSITIONS").getFirst().rows();
    boolean own = positions.rows().stream().anyMatch(Espresso::hasFlags) || flagged.size() != count;
    source.setFreedoms(
        () -> (own ? positions.rows() : flagged).stream().map(Espresso::freedom).toList());
    named(cards, "CONSTRAINTS")
        .forEach(card -> source.refuseRelaxation(card.option(), "The card CONSTRAINTS"));
    return crystal;
  }

  private static boolean hasFlags(Line row) {
    return FreeForm.words(row).size() > 4;
  }

  /** The three if_pos after the coordinates are Cartesian, whatever the unit of those. */
  private static Freedom freedom(Line row) {
    return hasFlags(row)
        ? Fields.freedom(Mat3.IDENTITY, FreeForm.words(row).stream().skip(4).toList(), row)
        : Freedom.FULL;
  }

  /** The output of pw.x, from which people copy, states alat in the card's own line. */
  private static Optional<Double> alat(Card cell, Optional<Double> inSystem) {
    List<Line> words = cell.option().words();
    if (words.size() < 2 || !cell.option().keyword().equals("alat")) {
      return inSystem;
    }
    double own = FreeForm.positive(words.get(1)) * Units.BOHR_ANGSTROM;
    if (inSystem.isPresent() && Math.abs(inSystem.get() / own - 1) > 1e-5) {
      throw cell.option().error("This alat is not that of &system. Keep the one that is meant.");
    }
    return inSystem.or(() -> Optional.of(own));
  }

  private static Mat3 vectors(Card cell, Optional<Double> alat) {
    if (cell.rows().size() != 3) {
      throw cell.option().error("Three lines must follow CELL_PARAMETERS. Is the file cut short?");
    }
    if (alat.isEmpty() && cell.option().keyword().equals("alat")) {
      throw cell.option().error("CELL_PARAMETERS in alat need celldm(1) or A. Add it.");
    }
    double length = length(cell, alat.orElse(Units.BOHR_ANGSTROM));
    if (alat.isPresent() && length != alat.get()) {
      throw cell.option()
          .error(
              "The lattice parameter is given twice. Remove celldm(1) or A, or write alat here.");
    }
    return FreeForm.matrix(cell.rows().stream().map(Line::repeated).toList()).times(length);
  }

  /** A card's unit of length in Å. */
  private static double length(Card card, double alat) {
    return switch (card.option().keyword()) {
      case "", "alat", "cubic", "hexagonal" -> alat;
      case "bohr" -> Units.BOHR_ANGSTROM;
      case "angstrom" -> 1;
      default ->
          throw card.option()
              .error(card.option().quoted() + " is no unit of " + card.name() + ". Correct it.");
    };
  }

  private static Line required(Namelist system, String key) {
    return system.find(key).orElseThrow(() -> system.start().error(key + " is missing. Add it."));
  }

  private static Optional<Card> single(List<Card> cards, String name) {
    List<Card> all = named(cards, name);
    if (all.size() > 1) {
      throw all.get(1).option().error(name + " appears twice. Keep one.");
    }
    return all.stream().findFirst();
  }

  private static List<Card> named(List<Card> cards, String name) {
    return cards.stream().filter(card -> card.name().equals(name)).toList();
  }
}
