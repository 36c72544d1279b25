package org.mfbsdft.internal.report.figures;

import static org.mfbsdft.internal.io.output.Text.fixed;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.report.figures.View.Colouring;
import org.mfbsdft.internal.report.figures.View.Range;
import org.mfbsdft.internal.report.plot.Ink;
import org.mfbsdft.internal.report.plot.Pen;
import org.mfbsdft.internal.results.Bands.Segment;
import org.mfbsdft.internal.results.Dos;
import org.mfbsdft.internal.results.Orbital;
import org.mfbsdft.internal.results.StoredRun;
import org.mfbsdft.internal.results.StoredRun.Spectra;
import org.mfbsdft.internal.scf.SpinChannel;

/** What the spectra of some runs show, and in which colours. The first run lies on top. */
public final class Scene {
  /**
   * The bands of one spin of one run. The key's pen has their width at weight 1.
   *
   * @param coloured whether each pole has the hue of its largest part, and not the key's
   */
  public record Lines(Key key, List<Segment> segments, boolean coloured) {}

  /**
   * A DOS on the bins of {@code grid}.
   *
   * @param values negative for spin down
   * @param total whether it is that of all states, and not a part
   */
  public record Curve(Key key, Dos grid, double[] values, boolean total) {}

  /** A band edge of the first run, and where the path first passes through it. */
  public record Edge(String name, Ink ink, double energy, OptionalDouble distance) {}

  /** The inks of runs that lie over each other, and so the most runs. */
  public static final List<Ink> RUNS =
      List.of(Ink.BLUE, Ink.GREY, Ink.RED, Ink.GREEN, Ink.ORANGE, Ink.PURPLE, Ink.SKY, Ink.BLACK);

  private static final double WIDE = 2.2;
  private static final double THIN = 1.3;

  private final List<StoredRun> runs;
  private final View view;
  private final Energies energies;
  private final Range range;
  private final Route route;
  private final Parts parts;
  private final boolean mirrored;
  private final boolean spinsAreEqual;
  private final Colouring colouring;
  private final List<Lines> lines = new ArrayList<>();
  private final List<Curve> curves = new ArrayList<>();
  private final List<Key> keys = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  private Scene(List<StoredRun> runs, View view) {
    this.runs = runs;
    this.view = view;
    Spectra first = runs.getFirst().spectra().orElseThrow();
    energies = new Energies(runs);
    range = view.range().map(energies::checked).orElseGet(energies::usual);
    route = new Route(first.bands().path());
    boolean hasAtoms = first.dos().orbitals().stream().anyMatch(Orbital::isOfAtom);
    spinsAreEqual = EqualSpins.hold(first);
    boolean twoSpins = first.dos().spins().size() > 1 && !spinsAreEqual;
    Colouring usual = hasAtoms ? Colouring.ATOM : twoSpins ? Colouring.NONE : Colouring.ORBITAL;
    colouring = view.colouring().orElse(runs.size() > 1 ? Colouring.NONE : usual);
    // An atom's DOS differs between the spins even where the bands do not.
    List<Spectra> drawn =
        runs.stream()
            .map(run -> run.spectra().orElseThrow())
            .map(
                own ->
                    EqualSpins.hold(own)
                        ? EqualSpins.merged(own, colouring == Colouring.ATOM)
                        : own)
            .toList();
    mirrored = drawn.stream().anyMatch(own -> own.dos().spins().size() > 1);
    if (colouring == Colouring.ATOM && !hasAtoms) {
      throw new InputException(
          "--colour atom needs a run with output.projections = \"atom\" or \"orbital\". Run it again with that, or choose another colour.");
    }
    parts = new Parts(runs.getFirst().result(), first, colouring, range, energies.usual());
    List<String> names = RunNames.of(runs);
    for (int index = 0; index < runs.size(); index++) {
      add(index, names.get(index), drawn.get(index));
    }
    keys.addAll(parts.keys());
  }

  /** The scene of those runs that have spectra, if any has. */
  public static Optional<Scene> of(List<StoredRun> runs, View view) {
    List<StoredRun> drawn = runs.stream().filter(run -> run.spectra().isPresent()).toList();
    return drawn.isEmpty() ? Optional.empty() : Optional.of(new Scene(drawn, view));
  }

  /** The run that gives the path, the parts and the band edges. */
  public StoredRun first() {
    return runs.getFirst();
  }

  /** The formula and the method, as far as the runs share them. */
  public String title() {
    boolean doubtful = runs.size() == 1 && !first().result().converged();
    return RunNames.shared(runs)
        + (spinsAreEqual && runs.size() == 1 ? " (both spins alike)" : "")
        + (doubtful ? ", not converged" : "");
  }

  /** The name of the energy axis. */
  public String axis() {
    return energies.name();
  }

  public Range range() {
    return range;
  }

  /** How far a reader may zoom out. */
  public Range limits() {
    Range whole = energies.whole();
    return new Range(Math.min(whole.from(), range.from()), Math.max(whole.to(), range.to()));
  }

  public double broadening() {
    return view.broadening();
  }

  public Route route() {
    return route;
  }

  public Parts parts() {
    return parts;
  }

  /** Whether the DOS of spin down lies on the other side of the axis. */
  public boolean mirrored() {
    return mirrored;
  }

  /** Whether the first run has two spins, of which one set of bands stands for both. */
  boolean spinsAreEqual() {
    return spinsAreEqual;
  }

  public List<Lines> lines() {
    return lines;
  }

  public List<Curve> curves() {
    return curves;
  }

  /** Those of the runs and their spins, and then those of the parts. */
  public List<Key> keys() {
    return keys;
  }

  /** The first run's gap, or 0. */
  public double gap() {
    return Energies.gap(first());
  }

  /** Both edges, if the first run has a gap. */
  public List<Edge> edges() {
    List<Segment> both =
        first().spectra().orElseThrow().bands().spins().stream().flatMap(List::stream).toList();
    return gap() == 0
        ? List.of()
        : List.of(
            new Edge("VBM", Ink.BLACK, 0, Route.touches(both, 0)),
            new Edge("CBM", Ink.WHITE, gap(), Route.touches(both, gap())));
  }

  /** What is not drawn as the user may expect, in sentences. */
  public List<String> notes() {
    return notes;
  }

  private void add(int index, String name, Spectra spectra) {
    boolean matches = route.matches(spectra.bands().path());
    boolean wanted = index == 0 && colouring != Colouring.NONE;
    boolean coloured =
        wanted
            && spectra.bands().orbitals().stream()
                .anyMatch(own -> own.isOfAtom() == (colouring == Colouring.ATOM));
    String folder = runs.get(index).folder().toString();
    if (!matches) {
      notes.add(
          "The bands of "
              + folder
              + " are left out, because they follow another path. Give the runs the same output.band_path.");
    } else if (wanted && !coloured && view.colouring().isPresent()) {
      notes.add(
          "The bands of "
              + folder
              + " have no colours, because their table has no orbitals. Run it again to get them.");
    }
    if (range.to() > spectra.dos().top()) {
      notes.add(
          "The spectra of "
              + folder
              + " are complete only up to "
              + fixed(spectra.dos().top(), 1)
              + " eV.");
    }
    Dos dos = spectra.dos().broadened(view.broadening());
    List<List<Segment>> sets = spectra.bands().spins();
    for (int spin = 0; spin < dos.spins().size(); spin++) {
      // Spinors and equal spins are one set of bands, whose key serves both sides of the DOS.
      if (spin < sets.size()) {
        keys.add(key(index, name, spin, sets.size()));
        if (matches) {
          lines.add(new Lines(keys.getLast(), route.stretched(sets.get(spin)), coloured));
        }
      }
      addCurve(keys.getLast(), dos, spin, dos.spins().get(spin).total(), true);
      for (int part = 0; index == 0 && part < parts.keys().size(); part++) {
        addCurve(parts.keys().get(part), dos, spin, parts.dos(part, dos, spin), false);
      }
    }
  }

  /** Beside a magnet, a run without spin has half of its states on each side. */
  private void addCurve(Key key, Dos dos, int spin, double[] values, boolean total) {
    boolean halved = mirrored && dos.spins().size() == 1;
    for (double factor : halved ? new double[] {0.5, -0.5} : new double[] {1 - 2 * spin}) {
      curves.add(new Curve(key, dos, Doubles.scaled(factor, values), total));
    }
  }

  /** Hues tell apart the runs, else the parts, else the spins. */
  private Key key(int index, String name, int spin, int spins) {
    String ofSpin = "spin " + SpinChannel.NAMES.get(spin);
    // Up lies on top of down, and is thinner, so that both show where they coincide.
    double width = index > 0 ? THIN : spins > 1 && spin == 0 ? 0.7 * WIDE : WIDE;
    if (runs.size() > 1) {
      return new Key(
          spins > 1 ? name + ", " + SpinChannel.NAMES.get(spin) : name,
          new Pen(RUNS.get(index), width, spin > 0),
          true);
    }
    Pen pen =
        colouring == Colouring.NONE
            ? new Pen(Ink.cycle(spin), width)
            : new Pen(Ink.BLACK, width, spin > 0);
    return new Key(spins > 1 ? ofSpin : "total", pen, true);
  }
}
