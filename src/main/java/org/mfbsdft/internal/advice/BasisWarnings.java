package org.mfbsdft.internal.advice;

import static org.mfbsdft.internal.core.Units.HARTREE_EV;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.core.Shell;
import org.mfbsdft.internal.lapw.bands.BasisPart;
import org.mfbsdft.internal.lapw.plan.BasisPlan;
import org.mfbsdft.internal.lapw.plan.Species;
import org.mfbsdft.internal.scf.Solution;
import org.mfbsdft.internal.scf.checks.Checks;
import org.mfbsdft.internal.scf.checks.LostShell;
import org.mfbsdft.internal.scf.checks.Shortfall;

/** Where a run's {@link Checks} show that its basis cannot carry the states, as sentences. */
final class BasisWarnings {
  /** The most that all parts of the basis together may cost a band edge. */
  private static final double AT_EDGE = 0.03 / HARTREE_EV;

  /** The most that one part may cost an atom's electrons, whose density then moves the edges. */
  private static final double PER_ATOM = 0.1 / HARTREE_EV;

  /** The same for a cut-off, whose error lies at the sphere's surface and moves less charge. */
  private static final double CUTOFF_PER_ATOM = 0.5 / HARTREE_EV;

  /** A part that does less than this share of the worst one's harm may only suffer from it. */
  private static final double BLAMED = 0.25;

  /** The share of a shell that may be lost, and the electrons that may leak from a core. */
  private static final double MOST_LOST = 0.1;

  private static final double MOST_LEAK = 0.03;

  private final BasisPlan plan;
  private final boolean converged;

  private BasisWarnings(BasisPlan plan, boolean converged) {
    this.plan = plan;
    this.converged = converged;
  }

  /** A bad basis may be why a run did not converge, so that run has them too, without energies. */
  static List<String> of(BasisPlan plan, Solution solution) {
    BasisWarnings writer = new BasisWarnings(plan, solution.converged());
    Checks checks = solution.checks();
    List<String> warnings = new ArrayList<>();
    for (LostShell lost : checks.lostShells()) {
      if (lost.share() > MOST_LOST) {
        warnings.add(writer.sentence(lost));
      }
    }
    blamed(checks).forEach(shortfall -> warnings.add(writer.sentence(shortfall)));
    for (Map.Entry<Element, Double> leak : checks.coreLeaks().entrySet()) {
      if (leak.getValue() > MOST_LEAK) {
        warnings.add(writer.leak(leak.getKey(), leak.getValue()));
      }
    }
    return warnings;
  }

  /** The parts to name, worst first; none if the basis is good enough. */
  private static List<Shortfall> blamed(Checks checks) {
    List<Shortfall> all = checks.shortfalls();
    double worst = all.stream().mapToDouble(BasisWarnings::harm).max().orElse(0);
    if (worst <= 1 && checks.errorAtEdge() <= AT_EDGE) {
      return List.of();
    }
    return all.stream()
        .filter(part -> harm(part) >= Math.min(worst, Math.max(1, BLAMED * worst)))
        .sorted(Comparator.comparingDouble(BasisWarnings::harm).reversed())
        .toList();
  }

  private static double harm(Shortfall part) {
    return Math.max(part.atEdge() / AT_EDGE, harmPerAtom(part));
  }

  private static double harmPerAtom(Shortfall part) {
    boolean cutoff = part.part() == BasisPart.WAVES || part.part() == BasisPart.LMAX;
    return part.perAtom() / (cutoff ? CUTOFF_PER_ATOM : PER_ATOM);
  }

  private String sentence(Shortfall shortfall) {
    Species species = species(shortfall.element());
    String element = species.element().symbol();
    String fault = " cannot carry the states" + cost(shortfall) + ", so the gap may be wrong. ";
    return switch (shortfall.part()) {
      case S, P, D, F -> {
        int l = BasisPart.ALL.indexOf(shortfall.part());
        String channel = element + " " + Shell.LETTERS.charAt(l);
        yield "The radial functions of " + channel + fault + radialCure(species, l);
      }
      case HIGHER -> "The radial functions of " + element + " above f" + fault + finer(species);
      case WAVES ->
          "The plane waves around "
              + element
              + fault
              + "Raise basis.plane_wave_cutoff or basis.precision, or make its sphere larger.";
      case LMAX ->
          String.format(
              "The sphere of %s ends at l = %s and%sRaise basis.lmax_basis or basis.lmax.%1$s.",
              element, species.lmax(), fault);
    };
  }

  private String cost(Shortfall shortfall) {
    if (!converged) {
      return "";
    }
    return shortfall.atEdge() / AT_EDGE >= harmPerAtom(shortfall)
        ? " (an error of about " + rough(shortfall.atEdge()) + " at a band edge)"
        : " (an error of about " + rough(shortfall.perAtom()) + " per atom in the filled bands)";
  }

  private String sentence(LostShell lost) {
    Species species = species(lost.element());
    int l = lost.shell().l();
    return String.format(
        Locale.ROOT,
        "The radial functions miss %.0f %% of the %s %s shell, so its band is wrong or absent. %s",
        100 * lost.share(),
        lost.element(),
        lost.shell().name(),
        species.semicore().contains(lost.shell())
            ? "It lies too deep for the valence: add it to basis.cores." + lost.element() + "."
            : radialCure(species, l));
  }

  private String leak(Element element, double electrons) {
    return String.format(
        Locale.ROOT,
        "The core of %s leaks %.2f electrons from its sphere, so it overlaps the valence states."
            + " Take %s out of basis.cores.%1$s, or make the sphere larger.",
        element,
        electrons,
        species(element).core().getLast().name());
  }

  private static String radialCure(Species species, int l) {
    return species.linearisation().containsKey(l)
        ? String.format(
            "Remove basis.linearisation.%s.%s, or add energies near its bands.",
            species.element(), Shell.LETTERS.charAt(l))
        : finer(species);
  }

  private static String finer(Species species) {
    return "Raise basis.precision, or make the sphere of " + species.element() + " smaller.";
  }

  private Species species(Element element) {
    return plan.species().stream().filter(s -> s.element().equals(element)).findAny().orElseThrow();
  }

  /** One digit is all that an estimate has. */
  private static String rough(double hartree) {
    return new BigDecimal(hartree * HARTREE_EV, new MathContext(1)).toPlainString() + " eV";
  }
}
