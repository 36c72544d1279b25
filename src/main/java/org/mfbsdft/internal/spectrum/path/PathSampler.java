package org.mfbsdft.internal.spectrum.path;

import static org.mfbsdft.internal.core.Units.BOHR_ANGSTROM;
import static org.mfbsdft.internal.core.Units.HARTREE_EV;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.core.Shell;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.scf.mesh.KSpectrum;
import org.mfbsdft.internal.spectrum.path.BandStructure.Pole;
import org.mfbsdft.internal.spectrum.path.BandStructure.Sample;
import org.mfbsdft.internal.spectrum.points.EnergyFrame;
import org.mfbsdft.internal.spectrum.points.Sheets;
import org.mfbsdft.internal.spectrum.points.SolvedPoints;
import org.mfbsdft.internal.spectrum.points.Zone;

/**
 * Turns the solved nodes of a path into bands to draw.
 *
 * @param joined whether the main poles form continuous bands; with three or more poles they do not
 */
public record PathSampler(Zone zone, SolvedPoints solved, EnergyFrame frame, boolean joined) {
  /** Weaker loose poles are left out. */
  private static final double FAINT = 1e-3;

  /** Positions that differ by less are one point. */
  private static final double SAME_STEP = 1e-3;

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
    line.known(solved).forEach((step, spectrum) -> computed.put((double) step, spectrum));
    Optional<LineBands> curves =
        joined ? Optional.of(new LineBands(line, solved, frame)) : Optional.empty();
    int count = curves.map(LineBands::count).orElse(0);
    for (Vec3 edge : edges) {
      for (double position : line.crossings(edge, zone)) {
        if (Math.abs(position - Math.rint(position)) > SAME_STEP
            || !computed.containsKey(Math.rint(position))) {
          computed.put(position, solved.at(edge));
        }
      }
    }
    DoubleUnaryOperator distance =
        position -> (start + position * line.length() / line.steps()) / BOHR_ANGSTROM;
    TreeMap<Double, Sample> samples = new TreeMap<>();
    computed.forEach(
        (position, spectrum) ->
            samples.put(
                position,
                new Sample(
                    distance.applyAsDouble(position),
                    line.at(position),
                    true,
                    shown(LineBands.bands(spectrum, count)),
                    shown(loose(spectrum, count)))));
    for (int step = 1; count > 0 && step < line.steps(); step++) {
      if (computed.subMap(step - SAME_STEP, step + SAME_STEP).isEmpty()) {
        List<Pole> poles = shown(curves.orElseThrow().at(step));
        samples.put(
            (double) step,
            new Sample(distance.applyAsDouble(step), line.at(step), false, poles, List.of()));
      }
    }
    return List.copyOf(samples.values());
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
        .mapToObj(j -> LineBands.pole(spectrum, j))
        .filter(pole -> pole.energy() <= frame.top() && pole.weight() >= FAINT)
        .toList();
  }
}
