package org.mfbsdft.internal.spectrum.edges;

import static org.mfbsdft.internal.core.Units.HARTREE_EV;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.mfbsdft.internal.scf.BandModel;
import org.mfbsdft.internal.scf.mesh.KSpectrum;
import org.mfbsdft.internal.spectrum.points.BandEdge;
import org.mfbsdft.internal.spectrum.points.Count;

/** The signs that a gap should not be taken at its word, as sentences. */
public final class Warnings {
  private static final double LEAST_WEIGHT = 0.6;
  private static final double MOST_WEIGHT = 0.97;

  /** A weaker satellite is not reported. */
  private static final double FAINT = 1e-3;

  private final BandModel model;
  private final List<KSpectrum> mesh;
  private final MeshReading reading;
  private final List<String> sentences = new ArrayList<>();

  private Warnings(BandModel model, List<KSpectrum> mesh, MeshReading reading) {
    this.model = model;
    this.mesh = mesh;
    this.reading = reading;
  }

  /** The warnings for a gap, given the counts at all solved points. */
  public static List<String> of(
      Gap gap, BandModel model, List<KSpectrum> mesh, MeshReading reading, List<Count> counts) {
    Warnings warnings = new Warnings(model, mesh, reading);
    switch (gap) {
      case Gap.Unreadable unreadable -> warnings.sentences.add(unreadable.reason());
      case Gap.Metal _ -> warnings.metal();
      case Gap.Insulator insulator -> warnings.insulator(insulator, counts);
    }
    return warnings.sentences;
  }

  private void metal() {
    if (reading.counts().stream().anyMatch(Count::slipped)) {
      sentences.add(
          "The count of quasiparticles changes with k, since bands share their weight with"
              + " satellites. The first moment's bands overlap too, so this is read as a metal.");
    }
  }

  private void insulator(Gap.Insulator gap, List<Count> counts) {
    if (model.poleCount() == 1) {
      return;
    }
    edgeWeight("valence-band maximum", gap.vbm());
    edgeWeight("conduction-band minimum", gap.cbm());
    satellites(gap);
    long unsteady = counts.stream().filter(count -> !count.steady()).count();
    if (unsteady > 0) {
      sentences.add(
          String.format(
              Locale.ROOT,
              "The count of quasiparticles with valence character changes with k: at %d of %d"
                  + " points, valence and conduction states mix or change places.",
              unsteady,
              counts.size()));
    }
    if (model.poleCount() >= 3) {
      double height = (model.fermiLevel() - gap.vbm().energy()) * HARTREE_EV;
      sentences.add(
          String.format(
              Locale.ROOT,
              "This is the gap between quasiparticles. Satellites hold %.2f electrons, and the"
                  + " Fermi level lies %.2f eV %s the VBM.",
              reading.satelliteElectrons(),
              Math.abs(height),
              height < 0 ? "below" : "above"));
    }
  }

  private void edgeWeight(String name, BandEdge edge) {
    if (edge.weight() < LEAST_WEIGHT || edge.weight() > MOST_WEIGHT) {
      sentences.add(
          String.format(
              Locale.ROOT,
              "The %s has the weight %.3f, outside the usual %.2f to %.2f. It may mix with a"
                  + " satellite, so take the gap with care.",
              name,
              edge.weight(),
              LEAST_WEIGHT,
              MOST_WEIGHT));
    }
  }

  /** With three poles every band has a satellite below it, so only those in the gap are news. */
  private void satellites(Gap.Insulator gap) {
    double below = 0;
    double inside = 0;
    double weakest = 1;
    for (KSpectrum spectrum : mesh) {
      for (int j = 0; j < spectrum.energies().length; j++) {
        double energy = spectrum.energies()[j];
        double weight = spectrum.weights()[j];
        if (energy > gap.vbm().energy()) {
          boolean satellite = weight <= KSpectrum.QUASIPARTICLE && energy < gap.cbm().energy();
          inside = satellite ? Math.max(inside, weight) : inside;
        } else if (weight <= KSpectrum.QUASIPARTICLE) {
          below = Math.max(below, weight);
        } else {
          weakest = Math.min(weakest, weight);
        }
      }
    }
    satellite("inside", inside);
    satellite("below", model.poleCount() == 2 ? below : 0);
    if (weakest < LEAST_WEIGHT) {
      sentences.add(
          String.format(
              Locale.ROOT,
              "A valence band shares its weight with a satellite, and keeps as little as %.3f.",
              weakest));
    }
  }

  private void satellite(String where, double weight) {
    if (weight >= FAINT) {
      sentences.add(
          String.format(
              Locale.ROOT,
              "Satellites of weight up to %.3f lie %s the gap. They do not count as band edges.",
              weight,
              where));
    }
  }
}
