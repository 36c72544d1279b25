package org.mfbsdft.internal.report.figures;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;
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

/** The elements, the orbitals or the atoms of a run, of which those that matter most get a hue. */
public final class Parts {
  /** The part that holds most of a state, by its place among the {@link #keys}, and how much. */
  public record Largest(int part, double share) {}

  /** A part with less of the spheres' states in view gets no hue, unless it forms a band edge. */
  private static final double LEAST = 0.02;

  /** The states of a defect in the gap count so many times. */
  private static final double IN_GAP = 100;

  /** A state's parts are rounded to so many shares, so that much of a band is one stroke. */
  private static final int SHARES = 10;

  private static final int MOST = 24;

  private static final double WIDTH = 1.2;

  private final boolean byElement;
  private final boolean byAtom;

  /** The part of each column that plays one. */
  private final Map<Orbital, String> parts;

  private final List<String> names;
  private final List<Key> keys = new ArrayList<>();
  private final int[] partOfShare;

  Parts(RunResult result, Spectra spectra, Colouring colouring, Range range, Range usual) {
    byElement = colouring == Colouring.ELEMENT;
    byAtom = colouring == Colouring.ATOM;
    parts =
        byAtom
            ? ofAtoms(spectra.dos())
            : spectra.dos().orbitals().stream()
                .filter(own -> !own.isOfAtom())
                .collect(Collectors.toMap(own -> own, own -> byElement ? own.site() : own.name()));
    // Atoms get their colours by rank, which must not change with the view.
    List<String> ranked = ranked(result, spectra.dos(), byAtom ? usual : range);
    List<String> main =
        colouring == Colouring.NONE ? List.of() : ranked.stream().limit(Ink.HUES).toList();
    // A page with a curve for every atom of a large cell would be too slow.
    names =
        spectra.dos().orbitals().stream()
            .filter(parts::containsKey)
            .map(this::name)
            .distinct()
            .filter(name -> !byAtom || ranked.stream().limit(MOST).anyMatch(name::equals))
            .toList();
    partOfShare =
        spectra.bands().orbitals().stream().mapToInt(own -> names.indexOf(name(own))).toArray();

    OrbitalInks inks = new OrbitalInks(result.setup().structure().formula());
    for (String name : names) {
      String[] words = name.split(" ", -1);
      Ink ink =
          byAtom
              ? Ink.cycle(ranked.indexOf(name))
              : byElement ? inks.of(name) : inks.of(words[0], words[1]);
      keys.add(new Key(name, new Pen(ink, WIDTH), main.contains(name)));
    }
  }

  public List<Key> keys() {
    return keys;
  }

  /** Of a pole of a run whose bands have shares. */
  Largest largest(Bands.Pole pole) {
    double[] sums = sums(pole);
    int best = 0;
    for (int part = 1; part < sums.length; part++) {
      best = sums[part] > sums[best] ? part : best;
    }
    return new Largest(best, sums[best]);
  }

  /** The parts that make up some poles, each with its number of shares. It is never empty. */
  SortedMap<Integer, Integer> mixture(Bands.Pole one, Bands.Pole other) {
    double[] sums = sums(one);
    Doubles.add(1, sums(other), sums);
    double total = 0;
    for (double sum : sums) {
      total += sum;
    }
    SortedMap<Integer, Integer> mixture = new TreeMap<>();
    for (int part = 0; part < sums.length; part++) {
      int shares = (int) Math.round(SHARES * sums[part] / total);
      if (shares > 0) {
        mixture.put(part, shares);
      }
    }
    return mixture.isEmpty() ? new TreeMap<>(Map.of(largest(one).part(), 1)) : mixture;
  }

  Ink blend(SortedMap<Integer, Integer> mixture) {
    return Ink.blend(
        mixture.keySet().stream().map(this::ink).toList(), List.copyOf(mixture.values()));
  }

  private double[] sums(Bands.Pole pole) {
    double[] sums = new double[names.size()];
    for (int i = 0; i < partOfShare.length; i++) {
      if (partOfShare[i] >= 0) {
        sums[partOfShare[i]] += pole.shares()[i];
      }
    }
    return sums;
  }

  /** The hue of a part, or a pale grey, which no blend of hues gives. */
  public Ink ink(int part) {
    return keys.get(part).shown() ? keys.get(part).pen().ink() : Ink.PALE;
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
    return parts.getOrDefault(orbital, "");
  }

  /** Columns that symmetry makes equal are one part, such as "O2 p ×6". */
  private static Map<Orbital, String> ofAtoms(Dos dos) {
    List<double[]> curves =
        IntStream.range(0, dos.orbitals().size())
            .mapToObj(
                i -> Doubles.join(dos.spins().stream().map(spin -> spin.parts().get(i)).toList()))
            .toList();
    List<List<Integer>> sets = new ArrayList<>();
    IntStream.range(0, curves.size())
        .filter(i -> dos.orbitals().get(i).isOfAtom())
        .forEach(
            i ->
                sets.stream()
                    .filter(
                        set ->
                            MathArrays.distanceInf(curves.get(set.getFirst()), curves.get(i))
                                < 3e-6)
                    .findFirst()
                    .ifPresentOrElse(
                        set -> set.add(i), () -> sets.add(new ArrayList<>(List.of(i)))));
    Map<Orbital, String> parts = new HashMap<>();
    sets.forEach(
        set ->
            set.forEach(
                i ->
                    parts.put(
                        dos.orbitals().get(i),
                        dos.orbitals().get(set.getFirst()).name()
                            + (set.size() > 1 ? " ×" + set.size() : ""))));
    return parts;
  }

  /** What the band edges are made of, and then the parts with the most states in view. */
  private List<String> ranked(RunResult result, Dos dos, Range range) {
    Map<String, Double> states = new LinkedHashMap<>();
    double gap = result.levels().flatMap(_ -> result.last().gap()).orElse(0.0);
    for (Dos.Channel spin : dos.spins()) {
      for (int i = 0; i < dos.orbitals().size(); i++) {
        double[] values = spin.parts().get(i);
        double sum = 0;
        for (int bin = 0; bin < values.length; bin++) {
          sum +=
              dos.energy(bin) >= range.from() && dos.energy(bin) <= range.to()
                  ? values[bin]
                      * (dos.energy(bin) > 0.1 && dos.energy(bin) < gap - 0.1 ? IN_GAP : 1)
                  : 0;
        }
        states.merge(name(dos.orbitals().get(i)), sum, Double::sum);
      }
    }
    states.remove("");
    double least = LEAST * states.values().stream().mapToDouble(Double::doubleValue).sum();
    Stream<String> atEdges =
        result.answers().stream()
            .flatMap(answers -> Stream.concat(answers.vbm().stream(), answers.cbm().stream()))
            .flatMap(edge -> edge.character().orElse(Map.of()).keySet().stream().limit(1))
            .flatMap(
                name ->
                    dos.orbitals().stream()
                        .filter(own -> own.name().equals(name) && parts.containsKey(own)))
            .map(this::name);
    Stream<String> large =
        states.entrySet().stream()
            .filter(part -> byElement || byAtom || part.getValue() > least)
            .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
            .map(Map.Entry::getKey);
    return Stream.concat(atEdges, large).distinct().toList();
  }
}
