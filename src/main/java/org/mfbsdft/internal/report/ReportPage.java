package org.mfbsdft.internal.report;

import static org.mfbsdft.internal.core.Units.BOHR_ANGSTROM;
import static org.mfbsdft.internal.io.output.Text.fixed;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.Atom;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.Formula;
import org.mfbsdft.internal.crystal.SpaceGroup;
import org.mfbsdft.internal.io.checkpoint.Step;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.io.output.Text;
import org.mfbsdft.internal.job.Outcome;
import org.mfbsdft.internal.job.Version;
import org.mfbsdft.internal.lapw.forces.Forces;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.scf.Solution;

/** Fills the template of report.html, which is one file and needs no network. */
final class ReportPage {
  private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

  private ReportPage() {}

  /** The page of a run that has spectra. */
  static String html(Outcome outcome, @Nullable Outcome comparison) {
    Crystal crystal = outcome.symmetry().crystal();
    Summary summary = Summary.forPage(outcome);
    Map<String, String> slots = new HashMap<>();
    slots.put("title", Html.escape(outcome.title()));
    slots.put("subtitle", Html.escape(Formula.reduced(crystal) + " in " + outcome.methodLabel()));
    slots.put("gap", Html.escape(summary.gap()));
    slots.put(
        "comparison",
        comparison == null
            ? ""
            : Html.element(
                "p", comparison.methodLabel() + ": " + Summary.forPage(comparison).gap()));
    slots.put("warnings", warnings(outcome, comparison));
    slots.put("results", table(summary.results()) + table(summary.diagnostics()));
    slots.put(
        "dosMesh",
        new SpectrumView(outcome)
            .dos().mesh().stream().map(String::valueOf).collect(Collectors.joining("×")));
    slots.put("crystal", crystal(outcome));
    slots.put("convergence", convergence(outcome));
    slots.put(
        "settings",
        Html.facts(
            outcome.settings().entrySet().stream()
                .map(entry -> List.of(entry.getKey(), String.valueOf(entry.getValue())))
                .toList()));
    slots.put("citations", Html.list(citations(outcome, comparison)));
    slots.put("style", Html.resource("report.css"));
    slots.put("data", ReportData.json(outcome, comparison));
    slots.put(
        "script",
        Html.resource("canvas.js")
            + Html.resource("spectra.js")
            + Html.resource("crystal.js")
            + Html.resource("convergence.js"));
    // One pass, so that a slot's name in the user's text is not filled in turn.
    return SLOT.matcher(Html.resource("report.html"))
        .replaceAll(
            slot -> Matcher.quoteReplacement(Objects.requireNonNull(slots.get(slot.group(1)))));
  }

  private static String warnings(Outcome outcome, @Nullable Outcome comparison) {
    List<String> warnings = new ArrayList<>(outcome.warnings());
    if (comparison != null) {
      comparison.warnings().stream()
          .filter(warning -> !outcome.warnings().contains(warning))
          .forEach(warning -> warnings.add(comparison.methodLabel() + ": " + warning));
    }
    return warnings.isEmpty()
        ? ""
        : "<div id=\"warnings\"><h2>Warnings</h2>" + Html.list(warnings) + "</div>";
  }

  private static String table(List<Summary.Fact> facts) {
    return facts.isEmpty()
        ? ""
        : Html.facts(
            facts.stream().map(f -> List.of(Text.capital(f.label().strip()), f.text())).toList());
  }

  private static String crystal(Outcome outcome) {
    Crystal crystal = outcome.symmetry().crystal();
    SpaceGroup group = SpaceGroup.of(outcome.symmetry());
    double volume = crystal.lattice().volume() * Math.pow(BOHR_ANGSTROM, 3);
    List<List<String>> lattice = new ArrayList<>();
    for (int axis = 0; axis < 3; axis++) {
      lattice.add(
          row("a" + (axis + 1), crystal.lattice().vectors().row(axis).times(BOHR_ANGSTROM)));
    }
    List<List<String>> atoms = new ArrayList<>();
    List<String> head = new ArrayList<>(List.of("Atom", "a1", "a2", "a3"));
    for (Atom atom : crystal.atoms()) {
      atoms.add(new ArrayList<>(row(atom.element().symbol(), atom.position())));
    }
    Solution solution = outcome.solution();
    if (outcome.converged() && solution.moments().isPresent()) {
      head.add("μB");
      List<Double> moments = solution.moments().get().spheres();
      IntStream.range(0, atoms.size()).forEach(a -> atoms.get(a).add(fixed(moments.get(a), 3)));
    }
    List<List<String>> forces = new ArrayList<>();
    for (Vec3 force :
        solution.forces().filter(_ -> outcome.converged()).map(Forces::byAtom).orElse(List.of())) {
      forces.add(
          row(atoms.get(forces.size()).getFirst(), force.times(Units.FORCE_EV_PER_ANGSTROM)));
    }
    return Html.facts(
            List.of(
                List.of("Space group", group.symbol() + " (" + group.number() + ")"),
                List.of("Cell volume", fixed(volume, 3) + " Å³")))
        + Html.table(List.of("Lattice (Å)", "x", "y", "z"), lattice)
        + Html.table(head, atoms)
        + (forces.isEmpty() ? "" : Html.table(List.of("Force (eV/Å)", "x", "y", "z"), forces));
  }

  private static String convergence(Outcome outcome) {
    List<List<String>> rows = new ArrayList<>();
    for (Step step : outcome.history()) {
      rows.add(
          List.of(
              String.valueOf(step.number()),
              String.valueOf(step.kpoints()),
              String.format(Locale.ROOT, "%.2e", step.residual()),
              fixed(step.seconds(), 2)));
    }
    return Html.element("p", outcome.converged() ? "Converged." : "Not converged.")
        + Html.table(List.of("Iteration", "k-points", "Residual", "Seconds"), rows);
  }

  private static List<String> citations(Outcome outcome, @Nullable Outcome comparison) {
    List<String> citations = new ArrayList<>();
    if (outcome.solution().spectral().isPresent()) {
      citations.add(
          "The method: F. Freimuth, S. Blügel and Y. Mokrousov, Bandgaps of insulators from"
              + " moment-functional based spectral density-functional theory, Phys. Rev. B 108,"
              + " 165137 (2023). State the window's empty bands per atom: the gap depends on them.");
    }
    List<String> methods = List.of(outcome.method(), comparison == null ? "" : comparison.method());
    if (methods.contains("pbe")) {
      citations.add(
          "PBE: J. P. Perdew, K. Burke and M. Ernzerhof, Phys. Rev. Lett. 77, 3865 (1996).");
    }
    if (methods.contains(Keys.MBJ) || methods.contains(Keys.MBJ_DELTA)) {
      citations.add("mBJ: F. Tran and P. Blaha, Phys. Rev. Lett. 102, 226401 (2009).");
    }
    if (methods.contains(Keys.MBJ_DELTA)) {
      citations.add(
          "The discontinuity: M. Kuisma et al., Phys. Rev. B 82, 115106 (2010). Its share in mbj-delta is this program's own, and fitted to measured gaps.");
    }
    if (methods.contains("lda")) {
      citations.add("LDA: J. P. Perdew and Y. Wang, Phys. Rev. B 45, 13244 (1992).");
    }
    citations.add(
        "The standard band path: W. Setyawan and S. Curtarolo, Comput. Mater. Sci. 49, 299 (2010).");
    citations.add("The program: mfbsdft, version " + Version.current() + ".");
    return citations;
  }

  private static List<String> row(String name, Vec3 v) {
    return List.of(name, fixed(v.x(), 5), fixed(v.y(), 5), fixed(v.z(), 5));
  }
}
