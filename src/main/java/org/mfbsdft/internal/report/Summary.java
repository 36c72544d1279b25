package org.mfbsdft.internal.report;

import static org.mfbsdft.internal.io.output.Text.fixed;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mfbsdft.internal.core.Shell;
import org.mfbsdft.internal.crystal.Landmarks;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.results.Answers;
import org.mfbsdft.internal.results.Choices;
import org.mfbsdft.internal.results.RunResult;
import org.mfbsdft.internal.results.Setup;

/**
 * What a run found, in words, for the terminal, the log and the report's page. A run that is not
 * converged shows no number, and one of an older release what it has.
 */
public final class Summary {
  /** One row. The label of a detail of the gap is indented. */
  public record Fact(String label, String text) {}

  private final RunResult result;
  private final Answers answers;
  private final Optional<Landmarks> landmarks;

  /** The k-points get their names if the symmetry is known. */
  Summary(RunResult result, Optional<Landmarks> landmarks) {
    this.result = result;
    this.landmarks = landmarks;

    answers = result.last();
  }

  /** What the gap is called. */
  static String gapName(RunResult result) {
    Setup setup = result.setup();
    // A run for forces alone does not tell a defect's levels from the bands.
    boolean untold = setup.structure().defects().isPresent() && result.last().forces().isPresent();
    return result.hostGap().isPresent()
        ? "Host gap"
        : result.isMolecule() || (untold && result.levels().isEmpty())
            ? "HOMO-LUMO gap"
            : "Band gap";
  }

  /** The gap in a few words. */
  public static String gap(RunResult result) {
    Answers answers = result.last();
    if (!result.converged()) {
      return "none, not converged";
    } else if (answers.gap().isEmpty()) {
      return "none can be read";
    } else if (result.isMolecule()) {
      return result.gapped() ? energy(answers.gap().get()) : "0 eV, with a partly filled level";
    } else if (result.hostGap().isPresent()) {
      return energy(result.hostGap().get()) + range(answers);
    } else if (result.gapped()) {
      return energy(answers.gap().get()) + ", " + answers.gapType() + range(answers);
    }
    return answers
        .halfMetalGap()
        .filter(Double::isFinite)
        .map(gap -> "0 eV, a half-metal with " + energy(gap) + " in one spin")
        .orElse("0 eV, a metal");
  }

  /** What follows a gap that has a range. */
  public static String range(Answers answers) {
    return answers
        .range()
        .map(
            ends ->
                String.format(
                    " (experiment would likely find %s to %s eV)",
                    fixed(Math.floor(10 * ends.getFirst()) / 10, 1),
                    fixed(Math.ceil(10 * ends.getLast()) / 10, 1)))
        .orElse("");
  }

  /** The method and the magnetic order, where the program has chosen them. */
  public static List<Fact> choices(RunResult result) {
    List<Fact> facts = new ArrayList<>();
    add(facts, "Method", result.choices().choice(), Choices.Method::reason);
    add(facts, "Magnetic order", result.choices().magneticOrders(), Summary::orders);
    return facts;
  }

  private static String orders(List<Choices.Order> all) {
    Choices.Order taken =
        all.stream().filter(Choices.Order::taken).findAny().orElse(all.getFirst());
    Vec3 q = taken.propagation();
    String wave =
        q.norm() == 0
            ? ""
            : String.format(" with q = (%s, %s, %s)", q.x(), q.y(), q.z()).replace(".0", "");
    return taken.kind()
        + wave
        + all.stream()
            .filter(other -> !other.taken())
            .mapToDouble(other -> other.energy() - taken.energy())
            .min()
            .stream()
            .mapToObj(
                step ->
                    ". Of "
                        + all.size()
                        + " in PBE, the next lies at "
                        + fixed(step, 1)
                        + " meV per atom.")
            .findAny()
            .orElse(" in PBE");
  }

  /** Where the band edges lie, and what they are made of. */
  List<Fact> edges() {
    List<Fact> facts = new ArrayList<>();
    if (!result.converged() || !result.gapped()) {
      return facts;
    } else if (result.isMolecule()) {
      add(facts, "HOMO", answers.vbm().flatMap(Answers.Edge::character), Summary::character);
      add(facts, "LUMO", answers.cbm().flatMap(Answers.Edge::character), Summary::character);
      return facts;
    }
    if (result.levels().isPresent()) {
      add(facts, "Supercell's gap", answers.gap(), gap -> energy(gap) + ", " + answers.gapType());
    }
    add(facts, "VBM", answers.vbm(), this::edge);
    add(facts, "CBM", answers.cbm(), this::edge);
    String at = answers.directGapK().map(k -> " at " + place(k)).orElse("");
    add(
        facts,
        "Direct gap",
        answers.directGap().filter(_ -> answers.gapType() == Answers.GapType.INDIRECT),
        gap -> energy(gap) + at);
    return facts;
  }

  List<MassTable> masses() {
    return result.converged() ? MassTable.of(answers) : List.of();
  }

  /** All other answers. */
  List<Fact> results() {
    if (!result.converged()) {
      return List.of();
    }
    List<Fact> facts = new ArrayList<>();
    add(facts, "No hole mass", answers.vbm().flatMap(Answers.Edge::massesNote), note -> note);
    add(facts, "No electron mass", answers.cbm().flatMap(Answers.Edge::massesNote), note -> note);
    facts.addAll(VacuumText.of(result));
    result.optical().map(OpticsText::of).ifPresent(facts::addAll);
    add(
        facts,
        "Spin-orbit coupling",
        answers.spinOrbitShift().filter(Double::isFinite),
        Summary::coupling);
    add(
        facts,
        "Second opinion",
        answers.secondOpinion().filter(_ -> result.choices().choice().isEmpty()),
        Summary::opinion);

    add(facts, "Free energy", answers.totalEnergy(), energy -> fixed(energy, 7) + " Ha");
    add(facts, "Moment", answers.totalMoment(), total -> fixed(total, 3) + " μB per cell");
    boolean coupled = result.setup().has(Keys.SPIN_ORBIT, true);
    add(
        facts,
        "  along",
        result.setup().setting(Keys.AXIS).filter(_ -> coupled && answers.totalMoment().isPresent()),
        axis -> axis + ", Cartesian");
    add(facts, "  on the atoms", answers.sphereMoments(), this::moments);
    String without = coupled ? ", without the coupling" : "";
    add(facts, "Gap of each spin", answers.spinGaps(), gaps -> spinGaps(gaps) + without);
    add(
        facts,
        "Charge",
        result.setup().structure().charge(),
        charge -> charge + " e, with no finite-size correction");
    add(facts, "Fixed", result.setup().structure().fixedAtoms(), FixedText::of);
    add(facts, "Largest force", answers.forces(), this::largest);
    add(
        facts,
        "Stress",
        answers.stress(),
        rows -> MechanicsText.stress(rows, result.setup().structure().periodicDimensions()));
    add(facts, "Hubbard shells", answers.hubbardShells(), this::shells);

    return facts;
  }

  /** Adds a row, if the result has its value. */
  static <T> void add(
      List<Fact> facts, String label, Optional<T> value, Function<T, String> words) {
    value.ifPresent(known -> facts.add(new Fact(label, words.apply(known))));
  }

  private String edge(Answers.Edge edge) {
    return place(edge.k())
        + edge.spin().map(spin -> ", spin " + spin).orElse("")
        + edge.character().map(shares -> "; " + character(shares)).orElse("");
  }

  private static String character(Map<String, Double> character) {
    String shares =
        character.entrySet().stream()
            .filter(share -> share.getValue() >= 0.03)
            .limit(4)
            .map(share -> share.getKey() + " " + fixed(100 * share.getValue(), 0) + " %")
            .collect(Collectors.joining(", "));
    return shares.isEmpty() ? "mostly interstitial" : shares;
  }

  private static String coupling(double shift) {
    return (shift > 0 ? "widens" : "narrows") + " the gap by " + energy(Math.abs(shift));
  }

  private static String opinion(Answers.Opinion opinion) {
    return "about "
        + fixed(opinion.gap(), 1)
        + " eV in mbj-delta"
        + (opinion.spinOrbit() ? " with spin-orbit coupling" : "");
  }

  private String moments(List<Double> spheres) {
    return counted(
        IntStream.range(0, spheres.size())
            .mapToObj(a -> element(a) + " " + fixed(spheres.get(a), 2)));
  }

  private String shells(List<Answers.Shell> shells) {
    return counted(
            shells.stream()
                .map(
                    own ->
                        element(own.atom() - 1)
                            + " "
                            + Shell.LETTERS.charAt(own.l())
                            + " "
                            + fixed(own.electrons(), 2)))
        + " electrons";
  }

  /** Texts that repeat stand once, with their number. */
  private static String counted(Stream<String> texts) {
    Map<String, Long> kinds =
        texts.collect(
            Collectors.groupingBy(kind -> kind, LinkedHashMap::new, Collectors.counting()));
    return joined(
        kinds.entrySet(),
        kind -> (kind.getValue() > 1 ? kind.getValue() + " × " : "") + kind.getKey(),
        ", ");
  }

  private static String spinGaps(Answers.SpinGaps gaps) {
    Function<Optional<Double>, String> words =
        gap -> gap.map(width -> width > 0 ? energy(width) : "metallic").orElse("has no electrons");
    return "up " + words.apply(gaps.up()) + ", down " + words.apply(gaps.down());
  }

  private String largest(List<Vec3> all) {
    Setup.Cell cell = result.setup().structure();
    List<Double> forces =
        IntStream.range(0, all.size())
            .mapToObj(a -> cell.freedom(a).allowed(all.get(a)).norm())
            .toList();
    int atom = forces.indexOf(Collections.max(forces));
    return String.format(
        "%s eV/Å, on atom %s (%s)%s",
        fixed(forces.get(atom), 4),
        atom + 1,
        element(atom),
        cell.fixedAtoms().isPresent() ? ", without what is fixed" : "");
  }

  private String element(int atom) {
    return result.setup().structure().positions().get(atom).element();
  }

  /**
   * A point of the path has the path's coordinates, unless a magnet's axis tells its images apart.
   */
  private String place(Vec3 k) {
    Optional<Landmarks.Place> named = landmarks.flatMap(all -> all.of(k));
    boolean axial = answers.totalMoment().isPresent() && answers.spinOrbitShift().isPresent();
    Vec3 at = named.filter(_ -> !axial).map(Landmarks.Place::k).orElse(k);
    return String.format("k = (%s, %s, %s)", fixed(at.x(), 3), fixed(at.y(), 3), fixed(at.z(), 3))
        + named.map(place -> " = " + place.name()).orElse("");
  }

  private static <T> String joined(Collection<T> items, Function<T, String> words, String between) {
    return items.stream().map(words).collect(Collectors.joining(between));
  }

  static String energy(double electronVolts) {
    return fixed(electronVolts, 3) + " eV";
  }
}
