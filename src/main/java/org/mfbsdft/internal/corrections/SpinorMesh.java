package org.mfbsdft.internal.corrections;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mfbsdft.internal.crystal.KMesh;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.scf.BandModel;
import org.mfbsdft.internal.scf.Solution;
import org.mfbsdft.internal.scf.SpinChannel;
import org.mfbsdft.internal.scf.mesh.FermiDirac;
import org.mfbsdft.internal.scf.mesh.KPointWorkers;
import org.mfbsdft.internal.scf.mesh.KSpectrum;
import org.mfbsdft.internal.scf.mesh.Occupancy;
import org.mfbsdft.internal.spectrum.edges.Gap;
import org.mfbsdft.internal.spectrum.edges.MeshReading;
import org.mfbsdft.internal.spectrum.edges.Target;
import org.mfbsdft.internal.spectrum.points.Count;
import org.mfbsdft.internal.spectrum.points.Zone;
import org.mfbsdft.internal.spectrum.points.ZoneSolver;

/** Solves a mesh with spin-orbit coupling, and fills its poles. Every method is collective. */
public final class SpinorMesh {
  private final Solution scalar;
  private final SpinorBands spinors;
  private final KPointWorkers workers;

  SpinorMesh(Solution scalar, SpinorBands spinors, KPointWorkers workers) {
    this.scalar = scalar;
    this.spinors = spinors;
    this.workers = workers;
  }

  /**
   * With the usual axis.
   *
   * @param strength 1, but for a check
   */
  public static SpinorMesh of(Solution scalar, double strength, KPointWorkers workers) {
    return new SpinorMesh(scalar, SpinorBands.of(scalar, strength, workers.team()), workers);
  }

  /** The gap among a few points alone. */
  public Gap gapAmong(List<Vec3> points, Zone zone) {
    return MeshReading.among(counts(exact(points)), 0, zone);
  }

  /** Takes a mesh that, in a magnet, is reduced by no more symmetry than the axis leaves. */
  public Solution solve(KMesh mesh) {
    List<KSpectrum> spectra = exact(mesh.points());
    return filled(mesh, spectra, spectra);
  }

  /**
   * The same for an insulator without spin, in the reduced bases of its scalar bands. Γ and the
   * points that may hold an edge are solved exactly, and so are all if the coupling closes the gap.
   */
  Solution solve(KMesh mesh, ZoneSolver reduced) {
    List<Vec3> points = mesh.points();
    List<KSpectrum> spectra =
        new ArrayList<>(
            reduced
                .map(spinors::over)
                .each(
                    points,
                    at ->
                        at.solver()
                            .at(at.k(), Double.NEGATIVE_INFINITY, false, at.grid())
                            .at(points.get(at.index()))));
    List<Count> counts = counts(spectra);
    double error = ZoneSolver.TOLERANCE;
    if (Target.VALENCE_TOP.least(counts) + Target.CONDUCTION_BOTTOM.least(counts) < 2 * error) {
      return solve(mesh);
    }
    List<Integer> near =
        IntStream.range(0, points.size())
            .filter(
                i ->
                    points.get(i).centred().norm() == 0
                        || Stream.of(Target.values())
                            .anyMatch(target -> target.isRival(counts.get(i), counts, error)))
            .boxed()
            .toList();
    List<KSpectrum> exact = exact(near.stream().map(points::get).toList());
    IntStream.range(0, near.size()).forEach(i -> spectra.set(near.get(i), exact.get(i)));
    return filled(mesh, spectra, exact);
  }

  private List<KSpectrum> exact(List<Vec3> points) {
    return workers.share(
        points.size(),
        (grid, i) -> spinors.at(points.get(i), Double.NEGATIVE_INFINITY, false, grid));
  }

  private List<Count> counts(List<KSpectrum> spectra) {
    return spectra.stream().map(own -> Count.of(own, counted())).toList();
  }

  private Solution filled(KMesh mesh, List<KSpectrum> spectra, List<KSpectrum> exact) {
    BandModel bands = spinors.model(scalar);
    FermiDirac filling =
        FermiDirac.filling(
            spectra,
            mesh.weights(),
            bands.occupancy(),
            bands.frozenBands(),
            bands::capacity,
            bands.smearing());
    return scalar.with(
        List.of(
            new SpinChannel(
                bands.with(spinors, filling.level()).with(counted()),
                spectra,
                scalar.electrons(),
                exact)));
  }

  /** The spinors are counted as the host's if the bands were. */
  private Occupancy counted() {
    List<Occupancy> spins =
        List.of(scalar.bands().occupancy(), scalar.channels().getLast().bands().occupancy());
    return spins.getFirst().defectBands().isEmpty()
        ? spinors.occupancy()
        : spinors
            .occupancy()
            .ofHost(
                spins.stream().mapToInt(Occupancy::filledBands).sum(),
                spins.stream().mapToInt(own -> own.defectBands().orElseThrow()).sum());
  }
}
