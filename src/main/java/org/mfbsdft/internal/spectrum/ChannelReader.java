package org.mfbsdft.internal.spectrum;

import static org.mfbsdft.internal.core.Units.HARTREE_EV;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.scf.BandModel;
import org.mfbsdft.internal.scf.SpinChannel;
import org.mfbsdft.internal.scf.mesh.KPointWorkers;
import org.mfbsdft.internal.scf.mesh.KSpectrum;
import org.mfbsdft.internal.spectrum.dos.DosIntegrator;
import org.mfbsdft.internal.spectrum.edges.EdgeMasses;
import org.mfbsdft.internal.spectrum.edges.EdgeSearch;
import org.mfbsdft.internal.spectrum.edges.Gap;
import org.mfbsdft.internal.spectrum.edges.Masses;
import org.mfbsdft.internal.spectrum.edges.MeshReading;
import org.mfbsdft.internal.spectrum.edges.Target;
import org.mfbsdft.internal.spectrum.path.BandStructure;
import org.mfbsdft.internal.spectrum.path.PathLine;
import org.mfbsdft.internal.spectrum.path.PathSampler;
import org.mfbsdft.internal.spectrum.path.Refinement;
import org.mfbsdft.internal.spectrum.points.Count;
import org.mfbsdft.internal.spectrum.points.EnergyFrame;
import org.mfbsdft.internal.spectrum.points.Grid;
import org.mfbsdft.internal.spectrum.points.SolvedPoints;
import org.mfbsdft.internal.spectrum.points.Zone;

/** Solves and reads the k-points of one spin channel, for {@link SpectrumReader}. Collective. */
final class ChannelReader {
  /** Poles are solved this far above what is shown, since tetrahedra and curves reach there. */
  private static final double MARGIN = 4 / HARTREE_EV;

  final MeshReading reading;
  final SolvedPoints solved;
  private final BandModel model;
  private final Zone zone;
  private final Gap meshGap;
  private final double top;

  /** The points around each edge. They are kept apart, so that they move no edge. */
  private final Map<Vec3, SolvedPoints> about = new HashMap<>();

  /**
   * The quasiparticles at Γ.
   *
   * @param valence the highest filled one; the lowest of all if none is filled
   */
  record Gamma(List<Double> levels, double valence) {}

  /** Takes the energy up to which spectra are shown. */
  ChannelReader(
      SpinChannel channel, MeshReading reading, double top, Zone zone, KPointWorkers workers) {
    this.reading = reading;
    this.zone = zone;
    this.top = top;
    model = channel.bands();
    meshGap = reading.gap(zone);
    solved =
        new SolvedPoints(model, channel.mesh(), reach() + reading.deepestDrop(), zone, workers);
  }

  DosIntegrator integrator(Grid grid, Team team) {
    return new DosIntegrator(
        grid, solved.complete(grid.mesh().points(), true), model.occupancy(), team);
  }

  boolean hasMeshGap() {
    return meshGap instanceof Gap.Insulator;
  }

  /** Searches the edges if there are any, and tells whether that came to its end. */
  boolean search(Grid grid) {
    return !hasMeshGap() || new EdgeSearch(zone, grid, solved).run();
  }

  /** The gap among all solved points if they were searched, and else that of the mesh. */
  Gap gap(boolean searched) {
    if (!(meshGap instanceof Gap.Insulator onMesh)) {
      return meshGap;
    }
    List<Count> counts = solved.counts();
    return MeshReading.failure(counts)
        .orElseGet(() -> searched ? MeshReading.among(counts, onMesh.meshGap(), zone) : onMesh);
  }

  Masses holeMasses(Vec3 k) {
    return EdgeMasses.ofHoles(k, model.occupancy(), zone, about(k));
  }

  Masses electronMasses(Vec3 k) {
    return EdgeMasses.ofElectrons(k, model.occupancy(), zone, about(k));
  }

  /** How many k-points were solved besides those of the loop. */
  int calls() {
    return solved.calls() + about.values().stream().mapToInt(SolvedPoints::calls).sum();
  }

  /** The energy up to which the poles are complete. */
  private double reach() {
    return zone.periodicity().dimensions() > 0 ? top + MARGIN : top;
  }

  private SolvedPoints about(Vec3 k) {
    return about.computeIfAbsent(k, solved::about);
  }

  /** A metal's Fermi level, moved into the overlap of its bands, which no mesh need see. */
  double withinOverlap(double level) {
    if (model.occupancy().leavesBandHalfFilled()) {
      return level;
    }
    double valenceTop = -Target.VALENCE_TOP.least(solved.counts());
    return Math.min(Math.max(level, Target.CONDUCTION_BOTTOM.least(solved.counts())), valenceTop);
  }

  /** The frame about a zero, given this channel's gap. */
  EnergyFrame frame(Gap gap, double zero) {
    if (!(gap instanceof Gap.Insulator)) {
      return EnergyFrame.gapless(zero, top);
    }
    // Without the edge search, points of the DOS mesh and the path may lie inside the mesh gap.
    double valenceTop = -Target.VALENCE_TOP.least(solved.counts());
    double conductionBottom = Target.CONDUCTION_BOTTOM.least(solved.counts());
    return valenceTop < conductionBottom
        ? new EnergyFrame(zero, top, valenceTop, conductionBottom)
        : EnergyFrame.gapless(zero, top);
  }

  /** Solves more of a path, where its bands between two energies are in doubt. */
  Refinement refinement(double low, double high) {
    return new Refinement(solved, frame(meshGap, 0), low, high);
  }

  BandStructure bands(List<PathLine> lines, Gap gap, EnergyFrame frame, boolean joined) {
    List<Vec3> edges =
        gap instanceof Gap.Insulator i ? List.of(i.vbm().k(), i.cbm().k()) : List.of();
    return new PathSampler(zone, solved, frame, joined).sample(lines, edges, model.elements());
  }

  /** Those at Γ as far as they are complete, and at least one conduction level. */
  Gamma gamma(double fermiLevel) {
    KSpectrum gamma = solved.complete(List.of(Vec3.ZERO), false).getFirst();
    double[] levels =
        IntStream.of(gamma.quasiparticles()).mapToDouble(j -> gamma.energies()[j]).toArray();
    int filled = Math.max(1, model.occupancy().filledBands());
    if (meshGap instanceof Gap.Metal) {
      filled = model.frozenBands() + 1;
      while (filled < levels.length && levels[filled] <= fermiLevel + EdgeSearch.TOUCHING) {
        filled++;
      }
    }
    List<Double> shown = new ArrayList<>();
    for (int i = 0; i < levels.length; i++) {
      boolean degenerate = i > filled && levels[i] < levels[filled] + EdgeSearch.TOUCHING;
      if (levels[i] <= reach() || i <= filled || degenerate) {
        shown.add(levels[i]);
      }
    }
    return new Gamma(shown, levels[filled - 1]);
  }
}
