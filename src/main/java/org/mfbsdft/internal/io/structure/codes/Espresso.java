package org.mfbsdft.internal.io.structure.codes;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.Elements;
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
    Map<String, Line> species = new HashMap<>();
    single(cards, "ATOMIC_SPECIES")
        .ifPresent(card -> card.rows().forEach(row -> species.put(row.keyword(), row)));
    for (Line row : positions.rows()) {
      Line label = FreeForm.word(row, 0);
      Element element = element(label, Optional.ofNullable(species.get(label.lower())));
      if (fractional) {
        sites.addFractional(element, FreeForm.vector(row, 1), row);
      } else {
        sites.addCartesian(element, FreeForm.vector(row, 1).times(length), row);
      }
    }
    return sites.crystal(positions.option());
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
    return FreeForm.matrix(cell.rows()).times(length);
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

  /** A label may go on with a letter, as in Fea or Ow, so the pseudopotential's name helps. */
  private static Element element(Line label, Optional<Line> species) {
    String letters = Fields.letters(label.text());
    Optional<Line> file =
        species
            .filter(row -> FreeForm.words(row).size() > 2)
            .map(row -> FreeForm.fileStem(FreeForm.word(row, 2)))
            .filter(name -> Elements.numberOf(Fields.letters(name.text())) > 0);
    String symbol =
        IntStream.of(2, 1)
            .mapToObj(n -> letters.substring(0, Math.min(n, letters.length())))
            .filter(start -> Elements.numberOf(start) > 0)
            .findFirst()
            .orElse("");
    if (file.isEmpty()) {
      return Fields.element(
          symbol.isEmpty() || symbol.equals(letters) ? label : label.with(symbol));
    }
    Element element = Fields.element(file.get());
    if (!symbol.isEmpty() && !label.with(letters).startsWith(element.symbol())) {
      throw file.get()
          .error(
              "The species %s has the pseudopotential %s. Name the same element in both.",
              label.quoted(), file.get().quoted());
    }
    return element;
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
