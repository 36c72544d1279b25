package org.mfbsdft.internal.spectrum.path;

import static org.mfbsdft.internal.core.Units.BOHR_ANGSTROM;
import static org.mfbsdft.internal.core.Units.HARTREE_EV;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.scf.mesh.KSpectrum;
import org.mfbsdft.internal.spectrum.path.BandStructure.Pole;
import org.mfbsdft.internal.spectrum.path.BandStructure.Sample;
import org.mfbsdft.internal.spectrum.points.EnergyFrame;
import org.mfbsdft.internal.spectrum.points.Sheets;
import org.mfbsdft.internal.spectrum.points.Zone;

/**
 * Turns the solved points of a path into bands to draw.
 *
 * @param poles those of a point, with their characters
 * @param atEdge the exact ones of a band edge, for the place at which the path meets it
 * @param joined whether the main poles form continuous bands; with three or more poles they do not
 */
public record PathSampler(
    Zone zone,
    Function<Vec3, KSpectrum> poles,
    BiFunction<Vec3, Vec3, KSpectrum> atEdge,
    EnergyFrame frame,
    boolean joined) {
  /** Weaker loose poles are left out. */
  private static final double FAINT = 1e-3;

  /** Positions that differ by less are one point. */
  private static final double SAME_STEP = 1e-3;

  /** The bands along some lines. An edge's poles take their place wherever it lies on one. */
  public BandStructure sample(List<PathLine> lines, List<Vec3> edges, List<String> orbitals) {
    List<BandStructure.Segment> segments = new ArrayList<>();
    double start = 0;
    for (PathLine line : lines) {
      segments.add(
          new BandStructure.Segment(
              line.from().label(), line.to().label(), samples(line, start, edges)));
      start += line.length();
    }
    return new BandStructure(
        List.of(segments), orbitals, (frame.top() - frame.zero()) * HARTREE_EV);
  }

  private List<Sample> samples(PathLine line, double start, List<Vec3> edges) {
    TreeMap<Double, KSpectrum> spectra = new TreeMap<>();
    IntStream.rangeClosed(0, line.steps())
        .forEach(step -> spectra.put((double) step, poles.apply(line.at(step))));
    for (Vec3 edge : edges) {
      for (double position : line.crossings(edge, zone)) {
        spectra.put(
            Math.abs(position - Math.rint(position)) < SAME_STEP
                ? Math.rint(position) + 0.0
                : position,
            atEdge.apply(edge, line.at(position)));
      }
    }
    int count = joined ? bandCount(spectra.values()) : 0;
    List<Sample> samples = new ArrayList<>();
    spectra.forEach(
        (position, spectrum) -> {
          Sheets sheets = Sheets.of(spectrum);
          double[] energies = spectrum.energies();
          IntStream loose =
              IntStream.concat(
                  IntStream.of(sheets.main()).skip(count), IntStream.of(sheets.loose()));
          samples.add(
              new Sample(
                  (start + position * line.length() / line.steps()) / BOHR_ANGSTROM,
                  line.at(position),
                  shown(spectrum, IntStream.of(sheets.main()).limit(count)),
                  shown(
                      spectrum,
                      loose.filter(
                          j -> energies[j] <= frame.top() && spectrum.weights()[j] >= FAINT))));
        });
    return samples;
  }

  /** The bands that every point has, as far as any reaches below the top. */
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
    return (int) Math.min(shared, visible);
  }

  /**
   * In rising order, since the frozen poles come first wherever they lie, and in eV from the zero.
   */
  private List<Pole> shown(KSpectrum spectrum, IntStream indices) {
    return indices
        .mapToObj(
            j ->
                new Pole(
                    (spectrum.energies()[j] - frame.zero()) * HARTREE_EV,
                    spectrum.weights()[j],
                    spectrum.characters().of(j)))
        .sorted(Comparator.comparingDouble(Pole::energy))
        .toList();
  }
}
