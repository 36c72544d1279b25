package org.mfbsdft.internal.spectrum.path;

import static org.mfbsdft.internal.core.Units.BOHR_ANGSTROM;
import static org.mfbsdft.internal.core.Units.HARTREE_EV;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.core.Shell;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.scf.mesh.KSpectrum;
import org.mfbsdft.internal.spectrum.path.BandStructure.Pole;
import org.mfbsdft.internal.spectrum.path.BandStructure.Sample;
import org.mfbsdft.internal.spectrum.points.EnergyFrame;
import org.mfbsdft.internal.spectrum.points.EnergyFrame.Side;
import org.mfbsdft.internal.spectrum.points.Sheets;
import org.mfbsdft.internal.spectrum.points.SolvedPoints;
import org.mfbsdft.internal.spectrum.points.Zone;

/**
 * Turns the solved nodes of a path into bands to draw.
 *
 * @param joined whether the main poles form continuous bands; with three or more poles they do not
 */
public record PathSampler(Zone zone, SolvedPoints solved, EnergyFrame frame, boolean joined) {
  /** The step between interpolated points: 0.02/Å. */
  private static final double DRAWING_STEP = 0.02 * BOHR_ANGSTROM;

  /** Weaker loose poles are left out. */
  private static final double FAINT = 1e-3;

  /** Solved nodes beyond a line's end, which give the bands their true slope there. */
  private static final int GHOSTS = 2;

  /** The bands along solved lines, with the edges put in where they lie on one. Collective. */
  public BandStructure sample(List<PathLine> lines, List<Vec3> edges, List<Element> elements) {
    List<Vec3> met =
        edges.stream()
            .filter(k -> lines.stream().anyMatch(line -> !line.crossings(k, zone).isEmpty()))
            .toList();
    solved.complete(met, true);
    List<BandStructure.Segment> segments = new ArrayList<>();
    double start = 0;
    for (PathLine line : lines) {
      segments.add(
          new BandStructure.Segment(
              line.from().label(), line.to().label(), samples(line, start, met)));
      start += line.length();
    }
    List<String> orbitals =
        elements.stream()
            .flatMap(e -> Shell.LETTERS.chars().mapToObj(l -> e.symbol() + "_" + (char) l))
            .toList();
    return new BandStructure(
        List.of(segments), orbitals, (frame.top() - frame.zero()) * HARTREE_EV);
  }

  private List<Sample> samples(PathLine line, double start, List<Vec3> edges) {
    TreeMap<Double, KSpectrum> computed = new TreeMap<>();
    for (int node = 0; node <= line.intervals(); node++) {
      computed.put((double) node, solved.at(line.at(node)));
    }
    for (Vec3 edge : edges) {
      for (double position : line.crossings(edge, zone)) {
        if (Math.abs(position - Math.rint(position)) > 1e-4) {
          computed.put(position, solved.at(edge));
        }
      }
    }
    int bands = joined ? bandCount(List.copyOf(computed.values())) : 0;
    double scale = line.length() / line.intervals();
    TreeMap<Double, Sample> samples = new TreeMap<>();
    int pieces = bands == 0 ? 1 : (int) Math.ceil(scale / DRAWING_STEP);
    if (pieces > 1) {
      int before = ghosts(line, 0, -1, bands);
      int after = ghosts(line, line.intervals(), 1, bands);
      List<List<Pole>> nodes =
          IntStream.rangeClosed(-before, line.intervals() + after)
              .mapToObj(node -> bands(solved.at(line.at(node)), bands))
              .toList();
      int below = bandsBelowGap(nodes);
      BandTracks lower = new BandTracks(nodes.stream().map(n -> n.subList(0, below)).toList());
      BandTracks upper = new BandTracks(nodes.stream().map(n -> n.subList(below, bands)).toList());
      boolean apart = nodes.stream().allMatch(node -> above(node, below));
      for (int i = 1; i < pieces * line.intervals(); i++) {
        double position = (double) i / pieces;
        List<Pole> poles = new ArrayList<>();
        lower.at(before + position).forEach(pole -> poles.add(held(pole, Side.BELOW)));
        upper.at(before + position).forEach(p -> poles.add(apart ? held(p, Side.ABOVE) : p));
        poles.sort(Comparator.comparingDouble(Pole::energy));
        double distance = (start + position * scale) / BOHR_ANGSTROM;
        samples.put(
            position, new Sample(distance, line.at(position), false, shown(poles), List.of()));
      }
    }
    computed.forEach(
        (position, spectrum) ->
            samples.put(
                position,
                new Sample(
                    (start + position * scale) / BOHR_ANGSTROM,
                    line.at(position),
                    true,
                    shown(bands(spectrum, bands)),
                    shown(loose(spectrum, bands)))));
    return List.copyOf(samples.values());
  }

  /** The bands that every point has, up to a few more than reach below the top, to cross with. */
  private int bandCount(List<KSpectrum> spectra) {
    int shared = Integer.MAX_VALUE;
    long visible = 0;
    for (KSpectrum spectrum : spectra) {
      List<Pole> main = bands(spectrum, Integer.MAX_VALUE);
      shared = Math.min(shared, main.size());
      visible = Math.max(visible, main.stream().filter(p -> p.energy() < frame.top()).count());
    }
    return (int) Math.min(shared, visible + 4);
  }

  /** How many nodes beyond an end are solved already, as by symmetry those beyond Γ are. */
  private int ghosts(PathLine line, int end, int direction, int bands) {
    for (int count = 0; count < GHOSTS; count++) {
      Vec3 k = line.at(end + direction * (count + 1.0));
      if (!solved.hasCharacters(k) || solved.at(k).firstMoment().length < bands) {
        return count;
      }
    }
    return GHOSTS;
  }

  private int bandsBelowGap(List<List<Pole>> nodes) {
    return nodes.stream()
        .mapToInt(n -> (int) n.stream().filter(p -> frame.side(p.energy()) == Side.BELOW).count())
        .min()
        .orElseThrow();
  }

  private boolean above(List<Pole> poles, int band) {
    return band == poles.size() || frame.side(poles.get(band).energy()) == Side.ABOVE;
  }

  private Pole held(Pole pole, Side side) {
    return pole.at(frame.held(pole.energy(), side));
  }

  /** From Hartree to the eV of the result. */
  private List<Pole> shown(List<Pole> poles) {
    return poles.stream()
        .map(pole -> pole.at((pole.energy() - frame.zero()) * HARTREE_EV))
        .toList();
  }

  private List<Pole> loose(KSpectrum spectrum, int bands) {
    Sheets sheets = Sheets.of(spectrum);
    return IntStream.concat(IntStream.of(sheets.main()).skip(bands), IntStream.of(sheets.loose()))
        .sorted()
        .mapToObj(j -> pole(spectrum, j))
        .filter(pole -> pole.energy() <= frame.top() && pole.weight() >= FAINT)
        .toList();
  }

  /** In rising order. Among the poles the frozen ones come first, wherever they lie. */
  private static List<Pole> bands(KSpectrum spectrum, int bands) {
    return IntStream.of(Sheets.of(spectrum).main())
        .limit(bands)
        .mapToObj(j -> pole(spectrum, j))
        .sorted(Comparator.comparingDouble(Pole::energy))
        .toList();
  }

  private static Pole pole(KSpectrum spectrum, int index) {
    return new Pole(
        spectrum.energies()[index],
        spectrum.weights()[index],
        DoubleStream.of(spectrum.characters().of(index)).boxed().toList());
  }
}
