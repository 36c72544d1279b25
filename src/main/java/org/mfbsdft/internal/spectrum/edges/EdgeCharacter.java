package org.mfbsdft.internal.spectrum.edges;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.core.Shell;
import org.mfbsdft.internal.lapw.bands.Characters;
import org.mfbsdft.internal.scf.mesh.KSpectrum;
import org.mfbsdft.internal.spectrum.points.BandEdge;
import org.mfbsdft.internal.spectrum.points.SolvedPoints;

/**
 * What the state at a band edge is made of, averaged if it is degenerate.
 *
 * @param shares for each element, the share of the state in its spheres, by l from s to f
 */
public record EdgeCharacter(Map<Element, List<Double>> shares) {
  /** Those of both edges. */
  public record Pair(EdgeCharacter valence, EdgeCharacter conduction) {
    /** Solves the two points again, with their characters. Collective. */
    public static Pair of(Gap.Insulator gap, SolvedPoints solved, List<Element> elements) {
      List<KSpectrum> at = solved.complete(List.of(gap.vbm().k(), gap.cbm().k()), true);
      return new Pair(
          EdgeCharacter.of(at.get(0), solved.count(gap.vbm().k()).valence(), elements),
          EdgeCharacter.of(at.get(1), solved.count(gap.cbm().k()).conduction(), elements));
    }
  }

  private static EdgeCharacter of(KSpectrum spectrum, BandEdge edge, List<Element> elements) {
    int[] poles =
        IntStream.of(spectrum.quasiparticles())
            .filter(j -> Math.abs(spectrum.energies()[j] - edge.energy()) < EdgeSearch.TOUCHING / 2)
            .toArray();
    double[] mean = new double[spectrum.characters().of(0).length];
    for (int pole : poles) {
      Doubles.add(1.0 / poles.length, spectrum.characters().of(pole), mean);
    }
    Map<Element, List<Double>> shares = new LinkedHashMap<>();
    for (int c = 0; c < mean.length; c++) {
      shares
          .computeIfAbsent(elements.get(Characters.element(c)), _ -> new ArrayList<>())
          .add(mean[c]);
    }
    return new EdgeCharacter(shares);
  }

  /** The share in one l, over all elements. */
  public double inChannel(int l) {
    return shares.values().stream().mapToDouble(byL -> byL.get(l)).sum();
  }

  /** The share in the d shells of groups 11 and 12, which are full and yet no semicore. */
  public double inFilledDShells() {
    return shares.entrySet().stream()
        .filter(own -> endsTheDRow(own.getKey()))
        .mapToDouble(own -> own.getValue().get(2))
        .sum();
  }

  private static boolean endsTheDRow(Element element) {
    Shell outer = element.shells().getLast();
    return outer.l() == 0 && element.shells().contains(new Shell(outer.n() - 1, 2, 10));
  }

  /** The shares by names such as "Zn d", the greatest first. */
  public Map<String, Double> byName() {
    List<Map.Entry<String, Double>> all = new ArrayList<>();
    shares.forEach(
        (element, byL) -> {
          for (int l = 0; l < byL.size(); l++) {
            all.add(Map.entry(element + " " + Shell.LETTERS.charAt(l), byL.get(l)));
          }
        });
    all.sort(Map.Entry.<String, Double>comparingByValue().reversed());
    Map<String, Double> named = new LinkedHashMap<>();
    all.forEach(entry -> named.put(entry.getKey(), entry.getValue()));
    return named;
  }
}
