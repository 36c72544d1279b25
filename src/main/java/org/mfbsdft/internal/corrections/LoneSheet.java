package org.mfbsdft.internal.corrections;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.Symmetry;
import org.mfbsdft.internal.crystal.ZonePatch;
import org.mfbsdft.internal.lapw.reduced.ReducedBands.Detail;
import org.mfbsdft.internal.linalg.tiled.ProcessGrid;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.scf.BandModel;
import org.mfbsdft.internal.scf.MeshGap;
import org.mfbsdft.internal.scf.PoleStates;
import org.mfbsdft.internal.scf.Solution;
import org.mfbsdft.internal.scf.SpinChannel;
import org.mfbsdft.internal.scf.mesh.KPointWorkers;
import org.mfbsdft.internal.scf.mesh.KSpectrum;
import org.mfbsdft.internal.scf.mesh.Occupancy;
import org.mfbsdft.internal.spectrum.edges.EdgeSearch;
import org.mfbsdft.internal.spectrum.edges.Target;
import org.mfbsdft.internal.spectrum.points.BandEdge;
import org.mfbsdft.internal.spectrum.points.Count;

/**
 * The bands of a sheet without its images. A state that reaches across the vacuum has the energy E₀
 * − 2t cos(k⊥ h), so a quarter of the way through the zone it has that of the lone sheet.
 *
 * @param offset that quarter of the reciprocal vector across the vacuum
 * @param shift by how much it raises the conduction bottom of the mesh, Hartree
 */
record LoneSheet(Vec3 offset, double shift) {
  /** Points off the zone's plane have less symmetry, and are worth it only for a greater shift. */
  private static final double LEAST_SHIFT = 0.003 / Units.HARTREE_EV;

  /** None unless the conduction bottom of an insulating sheet feels the images. Collective. */
  static Optional<LoneSheet> of(Symmetry symmetry, Solution solution, KPointWorkers workers) {
    if (symmetry.periodicity().dimensions() != 2
        || MeshGap.of(solution.channels()) < EdgeSearch.TOUCHING) {
      return Optional.empty();
    }
    Vec3 offset = Mat3.IDENTITY.row(symmetry.vacuumAxes().getFirst()).times(0.25);
    double before = Double.POSITIVE_INFINITY;
    double after = Double.POSITIVE_INFINITY;
    for (SpinChannel channel : solution.channels()) {
      Occupancy occupancy = channel.bands().occupancy();
      BandEdge edge =
          Target.CONDUCTION_BOTTOM
              .best(channel.mesh().stream().map(k -> Count.of(k, occupancy)).toList())
              .conduction();
      before = Math.min(before, edge.energy());
      // The states that reach furthest lie at Γ, where the images may have pushed one above the
      // edge.
      List<Vec3> points = Stream.of(edge.k(), channel.mesh().getFirst().k()).distinct().toList();
      for (KSpectrum aside : solve(new Aside(channel.bands().solver(), offset), points, workers)) {
        after = Math.min(after, Count.of(aside, occupancy).conduction().energy());
      }
    }
    return Optional.of(new LoneSheet(offset, after - before))
        .filter(own -> Math.abs(own.shift) > LEAST_SHIFT);
  }

  /** A solution with these bands, on its mesh too. Collective. */
  Solution bands(Solution solution, KPointWorkers workers) {
    List<SpinChannel> channels = new ArrayList<>();
    for (SpinChannel channel : solution.channels()) {
      Aside aside = new Aside(channel.bands().solver(), offset);
      channels.add(
          new SpinChannel(
              channel.bands().with(aside, channel.bands().fermiLevel()),
              solve(aside, channel.mesh().stream().map(KSpectrum::k).toList(), workers),
              channel.electrons()));
    }
    return solution.with(channels);
  }

  private static List<KSpectrum> solve(Aside bands, List<Vec3> points, KPointWorkers workers) {
    return workers.share(
        points.size(), (grid, i) -> bands.at(points.get(i), Double.NEGATIVE_INFINITY, false, grid));
  }

  private record Aside(BandModel.Solver solver, Vec3 offset) implements BandModel.Solver {
    @Override
    public KSpectrum at(Vec3 k, double ceiling, boolean characters, ProcessGrid grid) {
      return solver.at(k.plus(offset), ceiling, characters, grid).at(k);
    }

    @Override
    public Aside anchoredAt(Vec3 k) {
      return new Aside(solver.anchoredAt(k.plus(offset)), offset);
    }

    @Override
    public PoleStates states(Vec3 k, double ceiling, Detail detail, ProcessGrid grid) {
      PoleStates states = solver.states(k.plus(offset), ceiling, detail, grid);
      return states.with(states.spectrum().at(k));
    }

    @Override
    public Optional<BandModel.Solver> within(
        ZonePatch patch, BandModel.Reduction reduction, KPointWorkers workers) {
      return solver
          .within(patch.moved(offset), reduction, workers)
          .map(reduced -> new Aside(reduced, offset));
    }
  }
}
