package org.mfbsdft.internal.report;

import static org.mfbsdft.internal.io.output.Text.count;
import static org.mfbsdft.internal.io.output.Text.fixed;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mfbsdft.internal.crystal.Atom;
import org.mfbsdft.internal.crystal.Landmarks;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.io.output.Text;
import org.mfbsdft.internal.job.Outcome;
import org.mfbsdft.internal.job.Plan;
import org.mfbsdft.internal.job.ResultJson;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.report.stored.Result;
import org.mfbsdft.internal.report.stored.Tree;

/**
 * What a run found, in words, for the terminal, the log and the report's page. A run that is not
 * converged shows no number, and one of an older release what it has. The page leaves out what its
 * plots and its other tables show.
 */
public final class Summary {
  /** One row. The label of a detail of the gap is indented. */
  public record Fact(String label, String text) {}

  private final Result result;
  private final Function<Vec3, Optional<String>> landmark;
  private final boolean page;

  private Summary(Result result, Function<Vec3, Optional<String>> landmark, boolean page) {
    this.result = result;
    this.landmark = landmark;
    this.page = page;
  }

  /** The summary for the terminal and the log. */
  public static Summary plain(Plan plan, Outcome outcome) {
    return new Summary(
        Result.of(ResultJson.of(plan, outcome)),
        k -> new Landmarks(outcome.symmetry()).name(k),
        false);
  }

  static Summary forPage(Result result) {
    return new Summary(result, _ -> Optional.empty(), true);
  }

  /** The gap in a few words, which on the page are a headline. */
  public String gap() {
    if (!result.converged()) {
      return page ? "Not converged: no gap" : "none: not converged";
    }
    String kind = result.at("gap_type").text();
    if (result.gapped()) {
      String gap = energy(result.at("gap_eV"));
      return (page ? Text.capital(kind) + " gap of " + gap : gap + ", " + kind)
          + result
              .find("typical_error_eV")
              .map(error -> " (typical error " + fixed(error.number(), 1) + " eV)")
              .orElse("");
    } else if (!kind.equals("metal")) {
      return page ? "No gap can be read" : "none can be read";
    }
    String half = page ? "Half-metal: gap of " : "0 eV, a half-metal with ";
    return result
        .find("half_metal_gap_eV")
        .map(gap -> half + energy(gap) + " in one spin")
        .orElse(page ? "Metal: gap of 0 eV" : "0 eV, a metal");
  }

  /** The band edges, the Fermi level, the energy, and the charge that leaks from the cores. */
  public List<Fact> results() {
    if (!result.converged()) {
      return List.of();
    }
    List<Fact> facts = new ArrayList<>();
    if (result.gapped()) {
      addEdge(facts, "  valence top", result.at("vbm"));
      addEdge(facts, "  conduction bottom", result.at("cbm"));
      String direct =
          energy(result.at("direct_gap_eV")) + " at " + place(result.at("direct_gap_k"));
      facts.add(new Fact("  least direct gap", direct));
      String mesh =
          page ? "" : " on " + joined(result.at("kpoints.mesh"), n -> "" + n.whole(), "x");
      facts.add(new Fact("  gap on the mesh", energy(result.at("mesh_gap_eV")) + mesh));
      facts.add(new Fact("Fermi level", height("fermi_level_eV")));
    } else {
      add(facts, "Fermi level", "fermi_level_eV", e -> energy(e) + ", the zero of the spectra");
    }
    add(facts, "Spin-orbit coupling", "spin_orbit_shift_eV", Summary::coupling);
    add(facts, "Discontinuity", "discontinuity_eV", shift -> energy(shift) + " of the gap");
    add(facts, "Second opinion", "second_opinion", Summary::opinion);
    add(facts, "mBJ's c", "mbj_c", c -> fixed(c.number(), 3));
    add(facts, "Free energy", "total_energy_Ha", energy -> fixed(energy.number(), 7) + " Ha");
    add(facts, "Moment", "total_moment_muB", total -> fixed(total.number(), 3) + " μB per cell");
    add(facts, "  in the spheres", "sphere_moments_muB", this::moments);
    add(facts, "Gap of each spin", "spin_gaps_eV", gaps -> named(gaps, Summary::spinGap, ", "));
    add(facts, "Largest force", "forces_eV_per_A", this::largest);
    add(
        facts,
        "Core leakage",
        "core_leak_electrons",
        leaks -> named(leaks, leak -> fixed(leak.number(), 4), ", ") + " electrons per atom");
    return facts;
  }

  /** What MFbSDFT says of itself; nothing for a Kohn-Sham method. */
  public List<Fact> diagnostics() {
    if (!result.converged() || !result.spectral()) {
      return List.of();
    }
    List<Fact> facts = new ArrayList<>();
    facts.add(
        new Fact(
            "Electrons",
            number("conduction_electrons", 3)
                + " in conduction bands, "
                + number("satellite_electrons", 3)
                + " in satellites"));
    facts.addAll(gas());
    facts.add(new Fact("Frozen", frozen()));
    String bands =
        result.at("settings." + Keys.EMPTY_BANDS.name()).number() + " empty bands per atom, ";
    facts.add(new Fact("Window", (page ? "" : bands) + "up to " + height("window_centre_eV")));
    if (!page && result.at("dropped.kpoints").whole() > 0) {
      add(facts, "Dropped", "dropped", Summary::dropped);
    }
    return facts;
  }

  /** Adds the row of a key, if the result has it. */
  private void add(List<Fact> facts, String label, String key, Function<Tree, String> words) {
    result.find(key).ifPresent(value -> facts.add(new Fact(label, words.apply(value))));
  }

  private void addEdge(List<Fact> facts, String label, Tree edge) {
    String weight =
        page || result.spectral() ? ", weight " + fixed(edge.at("weight").number(), 3) : "";
    String detail = edge.find("spin").map(spin -> ", spin " + spin.text()).orElse(weight);
    facts.add(new Fact(label, place(edge.at("k")) + detail));
    add(facts, "    made of", edge.key() + ".character", Summary::character);
    add(facts, "    masses", edge.key() + ".masses", all -> masses(all) + unitOfMass());
    add(
        facts,
        "    masses along",
        edge.key() + ".masses_along",
        along -> named(along, Summary::masses, page ? "\n" : "; ") + unitOfMass());
    add(facts, "    missing masses", edge.key() + ".masses_note", Tree::text);
  }

  private String unitOfMass() {
    return page ? " electron masses" : " m_e";
  }

  private static String masses(Tree masses) {
    return masses.value() instanceof List<?>
        ? joined(masses, Summary::masses, ", ")
        : masses.exists() ? fixed(masses.number(), 3) : "?";
  }

  private static String character(Tree character) {
    String shares =
        character.members().entrySet().stream()
            .filter(share -> share.getValue().number() >= 0.03)
            .limit(4)
            .map(share -> share.getKey() + " " + fixed(100 * share.getValue().number(), 0) + " %")
            .collect(Collectors.joining(", "));
    return shares.isEmpty() ? "waves between the spheres" : shares;
  }

  private static String coupling(Tree shift) {
    return (shift.number() > 0 ? "widens" : "narrows")
        + " the gap by "
        + energy(Math.abs(shift.number()));
  }

  private static String opinion(Tree opinion) {
    return "about "
        + fixed(opinion.at("gap_eV").number(), 1)
        + " eV in mbj-delta"
        + (opinion.at("spin_orbit").is(true) ? " with spin-orbit coupling" : "");
  }

  private String moments(Tree spheres) {
    List<Atom> atoms = result.crystal().atoms();
    List<Tree> moments = spheres.items(atoms.size());
    Map<String, Long> kinds =
        IntStream.range(0, atoms.size())
            .mapToObj(a -> atoms.get(a).element() + " " + fixed(moments.get(a).number(), 2))
            .collect(
                Collectors.groupingBy(kind -> kind, LinkedHashMap::new, Collectors.counting()));
    return kinds.entrySet().stream()
        .map(kind -> (kind.getValue() > 1 ? kind.getValue() + " × " : "") + kind.getKey())
        .collect(Collectors.joining(", "));
  }

  private static String spinGap(Tree gap) {
    return !gap.exists() ? "has no electrons" : gap.number() > 0 ? energy(gap) : "metallic";
  }

  private String largest(Tree all) {
    List<Atom> atoms = result.crystal().atoms();
    List<Double> forces = all.items(atoms.size()).stream().map(f -> f.vector().norm()).toList();
    int atom = forces.indexOf(forces.stream().max(Comparator.naturalOrder()).orElseThrow());
    return String.format(
        "%s eV/Å, on atom %s (%s)",
        fixed(forces.get(atom), 4), atom + 1, atoms.get(atom).element());
  }

  private List<Fact> gas() {
    String range = number("rs_min", 3) + " to " + number("rs_max", 2);
    String mean = number("mean_one_minus_Z", 3);
    return page
        ? List.of(new Fact("Range of rₛ", range), new Fact("Mean of 1 − Z", mean))
        : List.of(
            new Fact("Electron gas", "r_s from " + range + ", cell average of 1 - Z " + mean));
  }

  private String frozen() {
    long bands = result.at("frozen_bands").whole();
    return bands == 0
        ? "no band"
        : (page ? "" : count(bands, "band") + ": ")
            + joined(result.at("frozen_shells"), Tree::text, ", ");
  }

  private static String dropped(Tree dropped) {
    return String.format(
        Locale.ROOT,
        "up to %s at %s; lowest eigenvalue %.2g",
        count(dropped.at("most_directions").whole(), "direction"),
        count(dropped.at("kpoints").whole(), "k-point"),
        dropped.at("lowest_eigenvalue").number());
  }

  private String place(Tree k) {
    return "k = ("
        + joined(k, component -> fixed(component.number(), 3), ", ")
        + ")"
        + landmark.apply(k.vector()).map(name -> " = " + name).orElse("");
  }

  /** A level, counted from the zero of the spectra. */
  private String height(String level) {
    double height = result.height(level);
    return energy(Math.abs(height))
        + (height < 0 ? " below the " : " above the ")
        + (result.gapped() ? "valence top" : "Fermi level");
  }

  private String number(String key, int decimals) {
    return fixed(result.at(key).number(), decimals);
  }

  private static String joined(Tree list, Function<Tree, String> words, String between) {
    return list.items().stream().map(words).collect(Collectors.joining(between));
  }

  private static String named(Tree object, Function<Tree, String> words, String between) {
    return object.members().entrySet().stream()
        .map(member -> member.getKey() + " " + words.apply(member.getValue()))
        .collect(Collectors.joining(between));
  }

  private static String energy(Tree electronVolts) {
    return energy(electronVolts.number());
  }

  private static String energy(double electronVolts) {
    return fixed(electronVolts, 3) + " eV";
  }
}
