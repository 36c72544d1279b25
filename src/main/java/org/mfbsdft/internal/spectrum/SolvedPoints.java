package org.mfbsdft.internal.spectrum;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.scf.BandModel;
import org.mfbsdft.internal.scf.KSpectrum;

/**
 * Every k-point that has been solved, one for each set of equivalent points. Every rank holds the
 * same ones in the same order, so all ranks take the same decisions.
 */
final class SolvedPoints {
  private record Entry(KSpectrum spectrum, boolean complete, Count count) {}

  private final BandModel model;
  private final Zone zone;
  private final Team team;
  private final double ceiling;
  private final Map<Long, Entry> entries = new LinkedHashMap<>();
  private int calls;

  /** Starts from the loop's mesh. A complete point has every M1 band below the ceiling. */
  SolvedPoints(BandModel model, List<KSpectrum> mesh, double ceiling, Zone zone, Team team) {
    this.model = model;
    this.zone = zone;
    this.team = team;
    this.ceiling = ceiling;
    for (KSpectrum spectrum : mesh) {
      double[] levels = spectrum.firstMoment();
      put(zone.key(spectrum.k()), spectrum, levels[levels.length - 1] >= ceiling);
    }
  }

  /** Solves the new points, with no more bands than the method needs. Collective. */
  void solve(List<Vec3> points) {
    solve(points, false, false);
  }

  /** The complete spectra of these points, or of their images. Collective. */
  List<KSpectrum> complete(List<Vec3> points, boolean characters) {
    solve(points, true, characters);
    return points.stream().map(this::at).toList();
  }

  boolean has(Vec3 k) {
    return entries.containsKey(zone.key(k));
  }

  boolean isComplete(Vec3 k) {
    Entry entry = entries.get(zone.key(k));
    return entry != null && entry.complete();
  }

  KSpectrum at(Vec3 k) {
    return entry(k).spectrum();
  }

  Count count(Vec3 k) {
    return entry(k).count();
  }

  /** The counted edges of all points, in the order in which they were first solved. */
  List<Count> counts() {
    return entries.values().stream().map(Entry::count).toList();
  }

  /** How often the model was asked, on all ranks together. */
  int calls() {
    return calls;
  }

  private Entry entry(Vec3 k) {
    return Objects.requireNonNull(entries.get(zone.key(k)));
  }

  private void solve(List<Vec3> points, boolean complete, boolean characters) {
    Map<Long, Vec3> missing = new LinkedHashMap<>();
    for (Vec3 k : points) {
      long key = zone.key(k);
      Entry entry = entries.get(key);
      if (entry == null
          || (complete && !entry.complete())
          || (characters && entry.spectrum().characters().length == 0)) {
        missing.putIfAbsent(key, k);
      }
    }
    if (missing.isEmpty()) {
      return;
    }
    List<Vec3> batch = new ArrayList<>(missing.values());
    double top = complete ? ceiling : Double.NEGATIVE_INFINITY;
    double[][] packed =
        team.share(batch.size(), i -> model.at(batch.get(i).centred(), top, characters).pack());
    int i = 0;
    for (long key : missing.keySet()) {
      put(key, KSpectrum.unpack(packed[i++]), complete);
    }
    calls += batch.size();
  }

  private void put(long key, KSpectrum spectrum, boolean complete) {
    entries.put(key, new Entry(spectrum, complete, Count.of(spectrum, model.valenceElectrons())));
  }
}
