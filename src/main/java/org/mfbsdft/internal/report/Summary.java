package org.mfbsdft.internal.report;

import static org.mfbsdft.internal.core.Units.HARTREE_EV;
import static org.mfbsdft.internal.io.output.Text.count;
import static org.mfbsdft.internal.io.output.Text.fixed;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.Atom;
import org.mfbsdft.internal.crystal.Landmarks;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.io.output.Text;
import org.mfbsdft.internal.job.Outcome;
import org.mfbsdft.internal.job.Reading;
import org.mfbsdft.internal.lapw.cell.Moments;
import org.mfbsdft.internal.lapw.forces.Forces;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.scf.SpinChannel;
import org.mfbsdft.internal.scf.method.SpectralFacts;
import org.mfbsdft.internal.spectrum.Spectrum;
import org.mfbsdft.internal.spectrum.edges.Dropped;
import org.mfbsdft.internal.spectrum.edges.EdgeCharacter;
import org.mfbsdft.internal.spectrum.edges.Gap;
import org.mfbsdft.internal.spectrum.points.BandEdge;

/**
 * What a run found, in words, for the terminal, the log and the report's page. A run that is not
 * converged shows no number. The page leaves out what its plots and its other tables show.
 */
public final class Summary {
  /** One row. The label of a detail of the gap is indented. */
  public record Fact(String label, String text) {}

  private final Outcome outcome;
  private final Spectrum spectrum;
  private final boolean page;

  private Summary(Outcome outcome, boolean page) {
    this.outcome = outcome;
    this.spectrum = outcome.spectrum();
    this.page = page;
  }

  /** The summary for the terminal and the log. */
  public static Summary plain(Outcome outcome) {
    return new Summary(outcome, false);
  }

  static Summary forPage(Outcome outcome) {
    return new Summary(outcome, true);
  }

  /** The gap in a few words, which on the page are a headline. */
  public String gap() {
    if (!outcome.converged()) {
      return page ? "Not converged: no gap" : "none: not converged";
    }
    return switch (spectrum.gap()) {
      case Gap.Insulator gap -> {
        String kind = gap.direct() ? "direct" : "indirect";
        String error =
            outcome.typicalErrorEv().stream()
                .mapToObj(own -> " (typical error " + fixed(own, 1) + " eV)")
                .findAny()
                .orElse("");
        yield (page
                ? Text.capital(kind) + " gap of " + energy(gap.gap())
                : energy(gap.gap()) + ", " + kind)
            + error;
      }
      case Gap.Metal _ -> {
        OptionalDouble half = spectrum.spinGaps().halfMetalGap();
        if (half.isEmpty()) {
          yield page ? "Metal: gap of 0 eV" : "0 eV, a metal";
        }
        yield (page ? "Half-metal: gap of " : "0 eV, a half-metal with ")
            + energy(half.getAsDouble())
            + " in one spin";
      }
      case Gap.Unreadable _ -> page ? "No gap can be read" : "none can be read";
    };
  }

  /** The band edges, the Fermi level, the energy, and the charge that leaks from the cores. */
  public List<Fact> results() {
    if (!outcome.converged()) {
      return List.of();
    }
    List<Fact> facts = new ArrayList<>();
    if (spectrum.gap() instanceof Gap.Insulator gap) {
      String mesh = page ? "" : " on " + Text.divisions(outcome.mesh());
      facts.add(new Fact("  valence top", edge(gap.vbm(), spectrum.spinGaps().valenceSpin())));
      spectrum.edgeCharacters().ifPresent(pair -> facts.add(character(pair.valence())));
      facts.add(
          new Fact("  conduction bottom", edge(gap.cbm(), spectrum.spinGaps().conductionSpin())));
      spectrum.edgeCharacters().ifPresent(pair -> facts.add(character(pair.conduction())));
      facts.add(
          new Fact("  least direct gap", energy(gap.directGap()) + " at " + place(gap.directK())));
      facts.add(new Fact("  gap on the mesh", energy(gap.meshGap()) + mesh));
      facts.add(new Fact("Fermi level", height(spectrum.fermiLevel())));
    } else {
      facts.add(
          new Fact("Fermi level", energy(spectrum.fermiLevel()) + ", the zero of the spectra"));
    }
    facts.addAll(additions());
    outcome
        .solution()
        .freeEnergy()
        .ifPresent(energy -> facts.add(new Fact("Free energy", fixed(energy, 7) + " Ha")));
    outcome.solution().moments().ifPresent(moments -> facts.addAll(magnet(moments)));
    outcome
        .solution()
        .forces()
        .ifPresent(forces -> facts.add(new Fact("Largest force", largest(forces))));
    facts.add(new Fact("Core leakage", leaks()));
    return facts;
  }

  /** What MFbSDFT says of itself; nothing for a Kohn-Sham method. */
  public List<Fact> diagnostics() {
    if (!outcome.converged() || outcome.solution().spectral().isEmpty()) {
      return List.of();
    }
    SpectralFacts spectral = outcome.solution().spectral().get();
    List<Fact> facts = new ArrayList<>();
    facts.add(
        new Fact(
            "Electrons",
            String.format(
                "%s in conduction bands, %s in satellites",
                fixed(spectrum.conductionElectrons(), 3),
                fixed(spectrum.satelliteElectrons(), 3))));
    facts.addAll(gas(spectral));
    facts.add(new Fact("Frozen", frozen(spectral)));
    String bands = outcome.settings().get(Keys.EMPTY_BANDS.name()) + " empty bands per atom, ";
    facts.add(new Fact("Window", (page ? "" : bands) + "up to " + height(spectral.windowCentre())));
    if (!page && spectrum.dropped().kpoints() > 0) {
      facts.add(new Fact("Dropped", dropped(spectrum.dropped())));
    }
    return facts;
  }

  private static Fact character(EdgeCharacter character) {
    String shares =
        character.byName().entrySet().stream()
            .filter(share -> share.getValue() >= 0.03)
            .limit(4)
            .map(share -> share.getKey() + " " + fixed(100 * share.getValue(), 0) + " %")
            .collect(Collectors.joining(", "));
    return new Fact("    made of", shares.isEmpty() ? "waves between the spheres" : shares);
  }

  private List<Fact> magnet(Moments moments) {
    List<Atom> atoms = outcome.symmetry().crystal().atoms();
    Map<String, Long> kinds =
        IntStream.range(0, atoms.size())
            .mapToObj(a -> atoms.get(a).element() + " " + fixed(moments.spheres().get(a), 2))
            .collect(
                Collectors.groupingBy(kind -> kind, LinkedHashMap::new, Collectors.counting()));
    List<String> gaps = new ArrayList<>();
    for (String spin : SpinChannel.NAMES) {
      OptionalDouble width = spectrum.spinGaps().width(gaps.size());
      gaps.add(
          spin
              + " "
              + (width.isEmpty()
                  ? "has no electrons"
                  : width.getAsDouble() > 0 ? energy(width.getAsDouble()) : "metallic"));
    }
    return List.of(
        new Fact("Moment", fixed(moments.total(), 3) + " μB per cell"),
        new Fact(
            "  in the spheres",
            kinds.entrySet().stream()
                .map(kind -> (kind.getValue() > 1 ? kind.getValue() + " × " : "") + kind.getKey())
                .collect(Collectors.joining(", "))),
        new Fact("Gap of each spin", String.join(", ", gaps)));
  }

  private String largest(Forces forces) {
    List<Atom> atoms = outcome.symmetry().crystal().atoms();
    int atom =
        IntStream.range(0, atoms.size())
            .boxed()
            .max(Comparator.comparingDouble(a -> forces.byAtom().get(a).norm()))
            .orElseThrow();
    return String.format(
        "%s eV/Å, on atom %s (%s)",
        fixed(forces.byAtom().get(atom).norm() * Units.FORCE_EV_PER_ANGSTROM, 4),
        atom + 1,
        atoms.get(atom).element());
  }

  private String leaks() {
    return outcome.solution().checks().coreLeaks().entrySet().stream()
        .map(leak -> leak.getKey() + " " + fixed(leak.getValue(), 4))
        .collect(Collectors.joining(", ", "", " electrons per atom"));
  }

  /** What the coupling and mBJ have done to the gap, and what another method makes of it. */
  private List<Fact> additions() {
    List<Fact> facts = new ArrayList<>();
    Reading reading = outcome.reading();
    reading.spinOrbitShift().stream()
        .filter(Double::isFinite)
        .forEach(
            shift ->
                facts.add(
                    new Fact(
                        "Spin-orbit coupling",
                        (shift > 0 ? "widens" : "narrows")
                            + " the gap by "
                            + energy(Math.abs(shift)))));
    reading
        .discontinuity()
        .ifPresent(shift -> facts.add(new Fact("Discontinuity", energy(shift) + " of the gap")));
    outcome
        .secondOpinion()
        .ifPresent(
            opinion ->
                facts.add(
                    new Fact(
                        "Second opinion",
                        "about "
                            + fixed(opinion.gap(), 1)
                            + " eV in mbj-delta"
                            + (opinion.coupled() ? " with spin-orbit coupling" : ""))));
    outcome.solution().mbj().ifPresent(mbj -> facts.add(new Fact("mBJ's c", fixed(mbj.c(), 3))));
    return facts;
  }

  private List<Fact> gas(SpectralFacts spectral) {
    String range = fixed(spectral.rsMin(), 3) + " to " + fixed(spectral.rsMax(), 2);
    String mean = fixed(spectral.meanSatelliteWeight(), 3);
    return page
        ? List.of(new Fact("Range of rₛ", range), new Fact("Mean of 1 − Z", mean))
        : List.of(
            new Fact("Electron gas", "r_s from " + range + ", cell average of 1 - Z " + mean));
  }

  private String frozen(SpectralFacts spectral) {
    int bands = outcome.frozenBands();
    return bands == 0
        ? "no band"
        : (page ? "" : count(bands, "band") + ": ") + String.join(", ", spectral.frozenShells());
  }

  private static String dropped(Dropped dropped) {
    return String.format(
        Locale.ROOT,
        "up to %s at %s; lowest eigenvalue %.2g",
        count(dropped.mostDirections(), "direction"),
        count(dropped.kpoints(), "k-point"),
        dropped.lowestEigenvalue());
  }

  private String edge(BandEdge edge, int spin) {
    if (outcome.solution().moments().isPresent()) {
      return place(edge.k()) + ", spin " + SpinChannel.NAMES.get(spin);
    }
    boolean weighted = page || outcome.solution().spectral().isPresent();
    return place(edge.k()) + (weighted ? ", weight " + fixed(edge.weight(), 3) : "");
  }

  private String place(Vec3 k) {
    String place =
        String.format("k = (%s, %s, %s)", fixed(k.x(), 3), fixed(k.y(), 3), fixed(k.z(), 3));
    return page
        ? place
        : place + new Landmarks(outcome.symmetry()).name(k).map(name -> " = " + name).orElse("");
  }

  /** A level, counted from the zero of the spectra. */
  private String height(double level) {
    return energy(Math.abs(level - spectrum.zero()))
        + (level < spectrum.zero() ? " below the " : " above the ")
        + (spectrum.gap() instanceof Gap.Insulator ? "valence top" : "Fermi level");
  }

  private static String energy(double hartree) {
    return fixed(hartree * HARTREE_EV, 3) + " eV";
  }
}
