package org.mfbsdft.internal.report.figures;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.report.figures.View.Colouring;
import org.mfbsdft.internal.report.figures.View.Range;
import org.mfbsdft.internal.report.plot.Ink;
import org.mfbsdft.internal.report.plot.Pen;
import org.mfbsdft.internal.results.Bands;
import org.mfbsdft.internal.results.Dos;
import org.mfbsdft.internal.results.Orbital;
import org.mfbsdft.internal.results.RunResult;
import org.mfbsdft.internal.results.StoredRun.Spectra;

/** The elements or the orbitals of a run, of which those that matter most get a hue. */
public final class Parts {
  /** The part that holds most of a state, by its place among the {@link #keys}, and how much. */
  public record Largest(int part, double share) {}

  /** A part with less of the spheres' states in view gets no hue, unless it forms a band edge. */
  private static final double LEAST = 0.02;

  private static final double WIDTH = 1.2;

  private final boolean byElement;
  private final List<String> names;
  private final List<Key> keys = new ArrayList<>();
  private final int[] partOfShare;

  Parts(RunResult result, Spectra spectra, Colouring colouring, Range range) {
    byElement = colouring == Colouring.ELEMENT;
    names = spectra.dos().orbitals().stream().map(this::name).distinct().toList();
    partOfShare =
        spectra.bands().orbitals().stream().mapToInt(own -> names.indexOf(name(own))).toArray();
    List<String> main =
        colouring == Colouring.NONE ? List.of() : main(result, spectra.dos(), range);
    // Without parts, the first two hues are those of the spins.
    int spare = Math.max(main.size(), 2);
    int hue = 0;
    for (String name : names) {
      boolean shown = main.contains(name);
      keys.add(new Key(name, new Pen(Ink.cycle(shown ? hue++ : spare++), WIDTH), shown));
    }
  }

  public List<Key> keys() {
    return keys;
  }

  /** Of a pole of a run whose bands have shares. */
  public Largest largest(Bands.Pole pole) {
    double[] sums = new double[names.size()];
    int best = 0;
    for (int i = 0; i < partOfShare.length; i++) {
      int part = partOfShare[i];
      sums[part] += pole.shares()[i];
      best = sums[part] > sums[best] ? part : best;
    }
    return new Largest(best, sums[best]);
  }

  /** The hue of a part, or grey if it has none. */
  public Ink ink(int part) {
    return keys.get(part).shown() ? keys.get(part).pen().ink() : Ink.GREY;
  }

  /** The DOS of one part in one spin. */
  double[] dos(int part, Dos dos, int spin) {
    double[] sum = new double[dos.bins()];
    for (int i = 0; i < dos.orbitals().size(); i++) {
      if (name(dos.orbitals().get(i)).equals(names.get(part))) {
        Doubles.add(1, dos.spins().get(spin).parts().get(i), sum);
      }
    }
    return sum;
  }

  private String name(Orbital orbital) {
    return byElement ? orbital.element() : orbital.name();
  }

  /** What the band edges are made of, and then the parts with the most states in view. */
  private List<String> main(RunResult result, Dos dos, Range range) {
    Map<String, Double> states = new LinkedHashMap<>();
    for (Dos.Channel spin : dos.spins()) {
      for (int i = 0; i < dos.orbitals().size(); i++) {
        double[] values = spin.parts().get(i);
        double sum = 0;
        for (int bin = 0; bin < values.length; bin++) {
          sum += dos.energy(bin) >= range.from() && dos.energy(bin) <= range.to() ? values[bin] : 0;
        }
        states.merge(name(dos.orbitals().get(i)), sum, Double::sum);
      }
    }
    double least = LEAST * states.values().stream().mapToDouble(Double::doubleValue).sum();
    Stream<String> atEdges =
        result.answers().stream()
            .flatMap(answers -> Stream.concat(answers.vbm().stream(), answers.cbm().stream()))
            .flatMap(edge -> edge.character().orElse(Map.of()).keySet().stream().limit(1))
            .flatMap(name -> dos.orbitals().stream().filter(own -> own.name().equals(name)))
            .map(this::name);
    Stream<String> large =
        states.entrySet().stream()
            .filter(part -> byElement || part.getValue() > least)
            .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
            .map(Map.Entry::getKey);
    return Stream.concat(atEdges, large).distinct().limit(Ink.HUES).toList();
  }
}
