package org.mfbsdft.internal.spectrum.path;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mfbsdft.internal.scf.mesh.KSpectrum;
import org.mfbsdft.internal.spectrum.path.BandStructure.Pole;
import org.mfbsdft.internal.spectrum.points.EnergyFrame;
import org.mfbsdft.internal.spectrum.points.EnergyFrame.Side;
import org.mfbsdft.internal.spectrum.points.Sheets;
import org.mfbsdft.internal.spectrum.points.SolvedPoints;

/**
 * The continuous bands of one line, through those of its drawn points that are solved. Positions
 * count the drawn steps from the line's start, and energies are in Hartree.
 */
final class LineBands {
  /** Solved points beyond each end, which give the bands their true slope there. */
  private static final int GHOSTS = 2;

  /** Bands above those that show, for these to cross with. */
  private static final int SPARE = 4;

  private final EnergyFrame frame;
  private final int count;
  private final BandTracks lower;
  private final BandTracks upper;

  /** Whether the upper tracks all lie above the gap. */
  private final boolean apart;

  LineBands(PathLine line, SolvedPoints solved, EnergyFrame frame) {
    this.frame = frame;
    NavigableMap<Integer, KSpectrum> known = new TreeMap<>(line.known(solved));
    count = bandCount(known.values());
    known.putAll(ghosts(line, solved, 0, -1));
    known.putAll(ghosts(line, solved, line.steps(), 1));
    double[] positions = known.keySet().stream().mapToDouble(step -> step).toArray();
    List<List<Pole>> nodes = known.values().stream().map(own -> bands(own, count)).toList();
    int below = nodes.stream().mapToInt(this::belowGap).min().orElseThrow();
    lower = new BandTracks(positions, nodes.stream().map(n -> n.subList(0, below)).toList());
    upper = new BandTracks(positions, nodes.stream().map(n -> n.subList(below, count)).toList());
    apart =
        below == count
            || nodes.stream().allMatch(n -> frame.side(n.get(below).energy()) == Side.ABOVE);
  }

  int count() {
    return count;
  }

  /** The interpolated bands, rising. None reaches into the gap. */
  List<Pole> at(int step) {
    List<Pole> poles = new ArrayList<>();
    lower.at(step).forEach(pole -> poles.add(held(pole, Side.BELOW)));
    upper.at(step).forEach(pole -> poles.add(apart ? held(pole, Side.ABOVE) : pole));
    poles.sort(Comparator.comparingDouble(Pole::energy));
    return poles;
  }

  /** An estimate of how far off those between two energies are. */
  double error(int step, double low, double high) {
    return Math.max(lower.error(step, low, high), upper.error(step, low, high));
  }

  /** In rising order. Among the poles the frozen ones come first, wherever they lie. */
  static List<Pole> bands(KSpectrum spectrum, int count) {
    return IntStream.of(Sheets.of(spectrum).main())
        .limit(count)
        .mapToObj(j -> pole(spectrum, j))
        .sorted(Comparator.comparingDouble(Pole::energy))
        .toList();
  }

  static Pole pole(KSpectrum spectrum, int index) {
    return new Pole(
        spectrum.energies()[index],
        spectrum.weights()[index],
        DoubleStream.of(spectrum.characters().of(index)).boxed().toList());
  }

  /** The bands that every point has, up to a few more than reach below the top. */
  private int bandCount(Collection<KSpectrum> spectra) {
    int shared = Integer.MAX_VALUE;
    long visible = 0;
    for (KSpectrum spectrum : spectra) {
      int[] main = Sheets.of(spectrum).main();
      shared = Math.min(shared, main.length);
      visible =
          Math.max(
              visible,
              IntStream.of(main).filter(j -> spectrum.energies()[j] < frame.top()).count());
    }
    return (int) Math.min(shared, visible + SPARE);
  }

  /**
   * The nearest points beyond an end that are solved already, as by symmetry those beyond Γ are.
   */
  private NavigableMap<Integer, KSpectrum> ghosts(
      PathLine line, SolvedPoints solved, int end, int direction) {
    NavigableMap<Integer, KSpectrum> ghosts = new TreeMap<>();
    for (int i = 1; i <= GHOSTS * line.pieces() && ghosts.size() < GHOSTS; i++) {
      int step = end + direction * i;
      if (solved.hasCharacters(line.at(step))
          && solved.at(line.at(step)).firstMoment().length >= count) {
        ghosts.put(step, solved.at(line.at(step)));
      }
    }
    return ghosts;
  }

  private int belowGap(List<Pole> poles) {
    return (int) poles.stream().filter(pole -> frame.side(pole.energy()) == Side.BELOW).count();
  }

  private Pole held(Pole pole, Side side) {
    return pole.at(frame.held(pole.energy(), side));
  }
}
