package org.mfbsdft.internal.report;

import static org.mfbsdft.internal.io.output.Text.count;
import static org.mfbsdft.internal.io.output.Text.fixed;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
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
import org.mfbsdft.internal.results.Diagnostics;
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

  /**
   * How a relaxation has ended, and the method and the magnetic order where the program has chosen
   * them.
   */
  public static List<Fact> choices(RunResult result) {
    List<Fact> facts = new ArrayList<>(MechanicsText.relaxation(result));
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

  /** The band edges, the Fermi level, the energy, and the charge that leaks from the cores. */
  List<Fact> results() {
    if (!result.converged()) {
      return List.of();
    }
    List<Fact> facts = new ArrayList<>();
    Diagnostics diagnostics = result.diagnostics();
    if (result.gapped() && result.isMolecule()) {
      add(facts, "  HOMO", answers.vbm().flatMap(Answers.Edge::character), Summary::character);
      add(facts, "  LUMO", answers.cbm().flatMap(Answers.Edge::character), Summary::character);
    } else if (result.gapped()) {
      if (result.levels().isPresent()) {
        add(
            facts,
            "Supercell's bands",
            answers.gap(),
            gap -> energy(gap) + " apart, " + answers.gapType());
      }
      answers.vbm().ifPresent(edge -> addEdge(facts, "  valence top", edge));
      answers.cbm().ifPresent(edge -> addEdge(facts, "  conduction bottom", edge));
      String at = answers.directGapK().map(k -> " at " + place(k)).orElse("");
      add(facts, "  least direct gap", answers.directGap(), gap -> energy(gap) + at);
      String mesh = " on " + joined(result.setup().kpoints().mesh(), n -> "" + n, "x");
      add(facts, "  gap on the mesh", answers.meshGap(), gap -> energy(gap) + mesh);
      if (result.levels().isEmpty()) {
        facts.add(new Fact("Fermi level", height(diagnostics.fermiLevel())));
      }
    } else {
      facts.add(
          new Fact("Fermi level", energy(diagnostics.fermiLevel()) + ", the zero of the spectra"));
    }
    facts.addAll(VacuumText.of(result));
    result.optical().map(OpticsText::of).ifPresent(facts::addAll);
    add(
        facts,
        "Spin-orbit coupling",
        answers.spinOrbitShift().filter(Double::isFinite),
        Summary::coupling);
    add(facts, "Discontinuity", answers.discontinuity(), shift -> energy(shift) + " of the gap");
    add(
        facts,
        "Second opinion",
        answers.secondOpinion().filter(_ -> result.choices().choice().isEmpty()),
        Summary::opinion);
    add(facts, "mBJ's c", diagnostics.mbjC(), c -> fixed(c, 3));
    add(facts, "Free energy", answers.totalEnergy(), energy -> fixed(energy, 7) + " Ha");
    add(facts, "Moment", answers.totalMoment(), total -> fixed(total, 3) + " μB per cell");
    boolean coupled = result.setup().has(Keys.SPIN_ORBIT, true);
    add(
        facts,
        "  along",
        result.setup().setting(Keys.AXIS).filter(_ -> coupled && answers.totalMoment().isPresent()),
        axis -> axis + ", Cartesian");
    add(facts, "  in the spheres", answers.sphereMoments(), this::moments);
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
    add(
        facts,
        "Core leakage",
        diagnostics.coreLeakElectrons(),
        leaks -> named(leaks, leak -> fixed(leak, 4), ", ") + " electrons per atom");
    return facts;
  }

  /** What MFbSDFT says of itself; nothing for a Kohn-Sham method. */
  List<Fact> diagnostics() {
    if (!result.converged() || result.spectral().isEmpty()) {
      return List.of();
    }
    Diagnostics.Spectral own = result.spectral().get();
    List<Fact> facts = new ArrayList<>();
    facts.add(
        new Fact(
            "Electrons",
            String.format(
                "%s in conduction bands, %s in satellites",
                fixed(own.conductionElectrons(), 3), fixed(own.satelliteElectrons(), 3))));
    String range = fixed(own.rsMin(), 3) + " to " + fixed(own.rsMax(), 2);
    String mean = fixed(own.meanSatelliteWeight(), 3);
    facts.add(new Fact("Electron gas", "r_s from " + range + ", cell average of 1 - Z " + mean));
    String shells = count(own.frozenBands(), "band") + ": " + String.join(", ", own.frozenShells());
    facts.add(new Fact("Frozen", own.frozenBands() == 0 ? "no band" : shells));
    String bands = result.setup().setting(Keys.EMPTY_BANDS).orElse("?") + " empty bands per atom, ";
    facts.add(new Fact("Window", bands + "up to " + height(own.windowCentre())));
    if (own.dropped().kpoints() > 0) {
      facts.add(new Fact("Dropped", dropped(own.dropped())));
    }
    return facts;
  }

  /** Adds a row, if the result has its value. */
  static <T> void add(
      List<Fact> facts, String label, Optional<T> value, Function<T, String> words) {
    value.ifPresent(known -> facts.add(new Fact(label, words.apply(known))));
  }

  private void addEdge(List<Fact> facts, String label, Answers.Edge edge) {
    String weight = result.spectral().isPresent() ? ", weight " + fixed(edge.weight(), 3) : "";
    facts.add(
        new Fact(
            label, place(edge.k()) + edge.spin().map(spin -> ", spin " + spin).orElse(weight)));
    String unit = " m_e";
    add(facts, "    made of", edge.character(), Summary::character);
    add(facts, "    masses", edge.masses(), all -> masses(all) + unit);
    add(
        facts,
        "    masses along",
        edge.massesAlong(),
        along -> named(along, Summary::masses, "; ") + unit);
    add(facts, "    missing masses", edge.massesNote(), note -> note);
  }

  private static String masses(List<Optional<Double>> masses) {
    return joined(masses, mass -> mass.map(known -> fixed(known, 3)).orElse("?"), ", ");
  }

  private static String character(Map<String, Double> character) {
    String shares =
        character.entrySet().stream()
            .filter(share -> share.getValue() >= 0.03)
            .limit(4)
            .map(share -> share.getKey() + " " + fixed(100 * share.getValue(), 0) + " %")
            .collect(Collectors.joining(", "));
    return shares.isEmpty() ? "waves between the spheres" : shares;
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

  private static String dropped(Diagnostics.Lost dropped) {
    return String.format(
        Locale.ROOT,
        "up to %s at %s; lowest eigenvalue %.2g",
        count(dropped.mostDirections(), "direction"),
        count(dropped.kpoints(), "k-point"),
        dropped.lowestEigenvalue().orElse(Double.NaN));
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

  /** A level, counted from the zero of the spectra. */
  private String height(double level) {
    double height = result.diagnostics().height(level);
    return energy(Math.abs(height))
        + (height < 0 ? " below the " : " above the ")
        + (result.gapped() ? "valence top" : "Fermi level");
  }

  private static <T> String joined(Collection<T> items, Function<T, String> words, String between) {
    return items.stream().map(words).collect(Collectors.joining(between));
  }

  private static <T> String named(Map<String, T> table, Function<T, String> words, String between) {
    return joined(
        table.entrySet(), entry -> entry.getKey() + " " + words.apply(entry.getValue()), between);
  }

  static String energy(double electronVolts) {
    return fixed(electronVolts, 3) + " eV";
  }
}
