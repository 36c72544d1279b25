package org.mfbsdft.internal.spectrum.points;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.scf.BandModel;
import org.mfbsdft.internal.scf.mesh.KPointWorkers;
import org.mfbsdft.internal.scf.mesh.KSpectrum;

/**
 * Every k-point that has been solved, one for each set of equivalent points. Every rank holds the
 * same ones in the same order, so all ranks take the same decisions.
 */
public final class SolvedPoints {
  private record Entry(KSpectrum spectrum, boolean complete, Count count) {}

  private final BandModel model;
  private final ZoneSolver solver;
  private final Zone zone;
  private final KPointWorkers workers;
  private final double ceiling;
  private final Map<Long, Entry> entries = new LinkedHashMap<>();
  private int calls;

  /** Starts from points of a mesh. A complete point has every M1 band below the ceiling. */
  public SolvedPoints(
      BandModel model, List<KSpectrum> mesh, double ceiling, Zone zone, KPointWorkers workers) {
    this(model, new ZoneSolver(model.solver(), zone, workers), mesh, ceiling, zone, workers);
  }

  private SolvedPoints(
      BandModel model,
      ZoneSolver solver,
      List<KSpectrum> mesh,
      double ceiling,
      Zone zone,
      KPointWorkers workers) {
    this.solver = solver;
    this.model = model;
    this.zone = zone;
    this.workers = workers;
    this.ceiling = ceiling;
    for (KSpectrum spectrum : mesh) {
      double[] levels = spectrum.firstMoment();
      put(zone.key(spectrum.k()), spectrum, levels[levels.length - 1] >= ceiling);
    }
  }

  /** An empty store of the same bands, which another solver is to fill. */
  public SolvedPoints by(ZoneSolver other) {
    return new SolvedPoints(model, other, List.of(), ceiling, zone, workers);
  }

  public ZoneSolver solver() {
    return solver;
  }

  /** The energy below which a complete point has every M1 band. */
  public double ceiling() {
    return ceiling;
  }

  /** Takes the points of bands that differ from these only by a known change. */
  public void adopt(SolvedPoints other, UnaryOperator<KSpectrum> change) {
    other.entries.forEach(
        (key, entry) -> put(key, change.apply(entry.spectrum()), entry.complete()));
    calls += other.calls;
  }

  /**
   * An empty store for differences about a point, all in its plane waves. The point itself is
   * solved again, since the loop's solver is less exact, and a spinor's energy changes a little
   * with the number of bands.
   */
  public SolvedPoints about(Vec3 k) {
    return by(new ZoneSolver(model.solver().anchoredAt(k), zone, workers));
  }

  /** Solves the new points, with no more bands than the method needs. Collective. */
  public void solve(List<Vec3> points) {
    solve(points, false, false);
  }

  /** The complete spectra of these points, or of their images. Collective. */
  public List<KSpectrum> complete(List<Vec3> points, boolean characters) {
    solve(points, true, characters);
    return points.stream().map(this::at).toList();
  }

  public boolean has(Vec3 k) {
    return entries.containsKey(zone.key(k));
  }

  public KSpectrum at(Vec3 k) {
    return entry(k).spectrum();
  }

  public Count count(Vec3 k) {
    return entry(k).count();
  }

  /** The counted edges of all points, in the order in which they were first solved. */
  public List<Count> counts() {
    return entries.values().stream().map(Entry::count).toList();
  }

  /** How often the model was asked, on all ranks together. */
  public int calls() {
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
          || (characters && entry.spectrum().characters().isEmpty())) {
        missing.putIfAbsent(key, k);
      }
    }
    if (missing.isEmpty()) {
      return;
    }
    List<Vec3> batch = new ArrayList<>(missing.values());
    // The method's own bands end above the electrons, which may be below a host's conduction bands.
    double top =
        complete || model.occupancy().defectBands().orElse(0) > 0
            ? ceiling
            : Double.NEGATIVE_INFINITY;
    List<KSpectrum> spectra =
        solver.each(batch, at -> at.solver().at(at.k(), top, characters, at.grid()));
    int i = 0;
    for (long key : missing.keySet()) {
      put(key, spectra.get(i++), complete);
    }
    calls += batch.size();
  }

  private void put(long key, KSpectrum spectrum, boolean complete) {
    entries.put(key, new Entry(spectrum, complete, Count.of(spectrum, model.occupancy())));
  }
}
