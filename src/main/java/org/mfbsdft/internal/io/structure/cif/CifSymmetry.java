package org.mfbsdft.internal.io.structure.cif;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.crystal.AffineMap;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.HallSymbol;
import org.mfbsdft.internal.crystal.Lattice;
import org.mfbsdft.internal.crystal.Setting;
import org.mfbsdft.internal.crystal.SpaceGroup;
import org.mfbsdft.internal.crystal.Symmetry;
import org.mfbsdft.internal.io.structure.source.Line;
import org.mfbsdft.internal.io.structure.source.RoundedCoordinates;
import org.mfbsdft.internal.io.structure.source.Source;

/** Finds the operations that a CIF states: as a list, a Hall symbol, a symbol or a number. */
final class CifSymmetry {
  static final int MAX_OPERATIONS = 2000;
  static final String MAGNETIC_TURNS = "_space_group_symop_magn_operation_xyz";
  static final String MAGNETIC_SHIFTS = "_space_group_symop_magn_centering_xyz";

  /** An operation fits a cell if it changes its lengths and angles by less than this. */
  private static final double MISFIT = 2e-3;

  /** One thing that the file can mean, with the name of the setting if there are several. */
  record Reading(String name, List<AffineMap> operations, Line line) {}

  private final Source source;
  private final CifBlock block;
  private final Lattice lattice;

  CifSymmetry(Source source, CifBlock block, Lattice lattice) {
    this.source = source;
    this.block = block;
    this.lattice = lattice;
  }

  /** There are several if a symbol leaves the origin open. */
  List<Reading> readings() {
    List<Line> listed = listed();
    if (!listed.isEmpty()) {
      return List.of(fitting(new Reading("", operations(listed), listed.getFirst())));
    }
    if (block.hasAny("_space_group_symop_ssg") || block.hasAny("_space_group_symop_magn_ssg")) {
      throw block
          .start()
          .error("The symmetry is modulated. Save an ordinary supercell as a plain CIF.");
    }
    if (block.hasAny("_space_group_symop_magn")) {
      return List.of(fitting(magnetic()));
    }
    Optional<Line> hall = block.value("_space_group_name_hall", "_symmetry_space_group_name_hall");
    if (hall.isPresent()) {
      return List.of(fitting(new Reading("", fromHall(hall.get()), hall.get())));
    }
    Optional<Line> name = symbol().or(this::number);
    if (name.isEmpty()) {
      if (block
          .value("_space_group_magn_name_bns")
          .filter(n -> !n.lower().matches("p ?1"))
          .isPresent()) {
        throw block.start().error("The magnetic space group is only named. List its operations.");
      }
      source.warn(
          source.whole(),
          "The file states no symmetry, so its sites were taken as the whole cell.");
      return List.of(new Reading("", List.of(AffineMap.IDENTITY), block.start()));
    }
    return fromName(name.get());
  }

  /**
   * Refuses a list or a Hall symbol with too few operations for the stated group, if atoms are then
   * missing.
   */
  void checkComplete(Reading reading, Crystal crystal) {
    Optional<Line> name = symbol().or(this::number);
    List<Setting> stated = name.map(line -> SettingNames.find(line.text())).orElse(List.of());
    if (!stated.isEmpty()
        && stated.getLast().operations().size() > reading.operations().size()
        && SpaceGroup.of(Symmetry.find(crystal)).number() != stated.getLast().number()) {
      throw reading
          .line()
          .error(
              "The file gives %s operations, too few for its space group %s. Remove them, or state P"
                  + " 1 if the sites are the whole cell.",
              reading.operations().size(), name.orElseThrow().quoted());
    }
  }

  /** What a magnetic group does to positions. Each operation ends with its time reversal, ±1. */
  private Reading magnetic() {
    List<Line> turns = block.column(MAGNETIC_TURNS);
    List<Line> shifts = block.column(MAGNETIC_SHIFTS);
    if (turns.isEmpty() || (long) turns.size() * Math.max(1, shifts.size()) > MAX_OPERATIONS) {
      throw block
          .start()
          .error(
              "A magnetic CIF must list its operations, within the limit of "
                  + MAX_OPERATIONS
                  + ". Save the structure as a plain CIF.");
    }
    List<AffineMap> maps = new ArrayList<>(List.of(AffineMap.IDENTITY));
    Stream.concat(turns.stream(), shifts.stream()).forEach(line -> maps.add(spatialPart(line)));
    return new Reading(
        "",
        group(maps, turns.size() * Math.max(1, shifts.size()), turns.getFirst()),
        turns.getFirst());
  }

  /** A magnetic operation without its time reversal. */
  static AffineMap spatialPart(Line line) {
    return operation(line.with(line.text().replaceFirst(",\\s*+[+-]?1$", "")));
  }

  private List<Line> listed() {
    return block.column("_space_group_symop_operation_xyz", "_symmetry_equiv_pos_as_xyz");
  }

  private Optional<Line> symbol() {
    return block.value(
        "_space_group_name_h-m_alt",
        "_symmetry_space_group_name_h-m",
        "_space_group_name_h-m_full",
        "_space_group_name_h-m_ref",
        "_space_group_name_h-m");
  }

  private Optional<Line> number() {
    return block.value("_space_group_it_number", "_symmetry_int_tables_number");
  }

  private static List<AffineMap> operations(List<Line> listed) {
    if (listed.size() > MAX_OPERATIONS) {
      throw listed
          .get(MAX_OPERATIONS)
          .error(
              "The limit is "
                  + MAX_OPERATIONS
                  + " symmetry operations. Save the structure in a smaller cell.");
    }
    List<AffineMap> maps = new ArrayList<>(List.of(AffineMap.IDENTITY));
    listed.forEach(line -> maps.add(operation(line)));
    return group(maps, AffineMap.countDistinct(maps), listed.getFirst());
  }

  private static List<AffineMap> group(List<AffineMap> maps, int size, Line place) {
    return AffineMap.generate(maps, size)
        .orElseThrow(
            () ->
                place.error(
                    "These symmetry operations form no group: one is wrong or missing. Correct the list, or remove it and give the space group."));
  }

  private static AffineMap operation(Line line) {
    AffineMap map;
    try {
      map = AffineMap.parse(line.text());
    } catch (IllegalArgumentException e) {
      throw noOperation(line);
    }
    if (!map.isUnimodular()) {
      throw noOperation(line);
    }
    return new AffineMap(map.rotation(), RoundedCoordinates.exact(map.translation()));
  }

  private static InputException noOperation(Line line) {
    return line.error(line.quoted() + " is no symmetry operation. Write it like '-y,x-y,z+1/3'.");
  }

  private static List<AffineMap> fromHall(Line hall) {
    try {
      return AffineMap.generate(HallSymbol.generators(hall.text()), MAX_OPERATIONS)
          .filter(group -> group.stream().allMatch(AffineMap::isUnimodular))
          .orElseThrow(IllegalArgumentException::new);
    } catch (IllegalArgumentException e) {
      throw hall.error(hall.quoted() + " is no Hall symbol. Correct it, or list the operations.");
    }
  }

  private List<Reading> fromName(Line name) {
    List<Setting> named = SettingNames.find(name.text());
    if (named.isEmpty()) {
      throw name.error(
          name.quoted() + " is no known space group. Correct it, or list the operations.");
    }
    int group = named.getFirst().number();
    if (number().filter(n -> n.isCount() && n.toNumber() != group).isPresent()) {
      throw name.error(
          "%s is group %s, but the file states the number %s. Correct one of them.",
          name.quoted(), group, number().orElseThrow().quoted());
    }
    List<Setting> chosen =
        block
            .value("_space_group_it_coordinate_system_code")
            .map(code -> SettingNames.withChoice(named, code.lower()))
            .filter(list -> !list.isEmpty())
            .orElse(named);
    List<Setting> fitting = chosen.stream().filter(setting -> fits(setting.operations())).toList();
    if (fitting.isEmpty()) {
      throw misfit(name);
    }
    boolean bareNumber = Character.isDigit(name.text().charAt(0));
    List<Setting> usual = SettingNames.usual(fitting, bareNumber);
    if (bareNumber && usual.size() < fitting.size()) {
      source.warn(
          name,
          "A number does not fix the axes of this group. They were taken as "
              + usual.getFirst().symbols().getFirst()
              + ".");
    }
    return usual.stream()
        .map(s -> new Reading(SettingNames.name(s), s.operations(), name))
        .toList();
  }

  private Reading fitting(Reading reading) {
    if (!fits(reading.operations())) {
      throw misfit(reading.line());
    }
    return reading;
  }

  private boolean fits(List<AffineMap> operations) {
    return operations.stream().allMatch(operation -> operation.distortion(lattice) < MISFIT);
  }

  private static InputException misfit(Line line) {
    return line.error(
        "The lengths and angles of the cell do not have this symmetry. Correct the cell or the group.");
  }
}
