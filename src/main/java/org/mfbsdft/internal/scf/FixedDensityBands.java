package org.mfbsdft.internal.scf;

import java.util.Optional;
import java.util.function.Function;
import org.mfbsdft.internal.lapw.bands.BandRequest;
import org.mfbsdft.internal.lapw.bands.Hamiltonian;
import org.mfbsdft.internal.lapw.bands.States;
import org.mfbsdft.internal.lapw.cell.Field;
import org.mfbsdft.internal.lapw.plan.Species;
import org.mfbsdft.internal.linalg.tiled.ProcessGrid;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.scf.mesh.FermiDirac;
import org.mfbsdft.internal.scf.mesh.KSpectrum;
import org.mfbsdft.internal.scf.mesh.MeshBands;
import org.mfbsdft.internal.scf.mesh.Occupancy;
import org.mfbsdft.internal.scf.method.PoleRule;

/**
 * The poles at any k-point, for the potentials, the window and the Fermi level of one iteration.
 */
public final class FixedDensityBands implements BandModel.Solver {
  /** An iterative solver is held at least to this, so that the edge search sees smooth bands. */
  private static final double LOOSEST = 1e-6;

  private final double tolerance;
  private final Occupancy occupancy;

  /** That of this channel. */
  public final Field charge;

  public final Hamiltonian hamiltonian;
  public final PoleRule rule;
  private final FermiDirac filling;
  private final int meshBands;

  /** The bottoms of the highest band on the mesh, and of the first empty one. */
  private final double meshTop;

  public final double meshBottom;

  private final Optional<Vec3> anchor;

  FixedDensityBands(
      Field charge,
      Occupancy occupancy,
      MeshBands bands,
      PoleRule rule,
      FermiDirac filling,
      double tolerance) {
    this.tolerance = Math.min(LOOSEST, tolerance);
    this.charge = charge;
    this.occupancy = occupancy;
    this.rule = rule;
    this.filling = filling;
    hamiltonian = bands.hamiltonian();
    meshBands = bands.count();
    meshTop = bands.lowest(meshBands - 1);
    meshBottom = bands.lowest(occupancy.fullBands());
    anchor = Optional.empty();
  }

  private FixedDensityBands(FixedDensityBands other, Vec3 anchor) {
    tolerance = other.tolerance;
    charge = other.charge;
    occupancy = other.occupancy;
    rule = other.rule;
    filling = other.filling;
    hamiltonian = other.hamiltonian;
    meshBands = other.meshBands;
    meshTop = other.meshTop;
    meshBottom = other.meshBottom;
    this.anchor = Optional.of(anchor);
  }

  @Override
  public FixedDensityBands anchoredAt(Vec3 k) {
    return new FixedDensityBands(this, k);
  }

  /** Those that a loop has ended with. */
  public static FixedDensityBands of(SpinChannel channel) {
    return (FixedDensityBands) channel.bands().solver();
  }

  @Override
  public KSpectrum at(Vec3 k, double ceiling, boolean characters, ProcessGrid grid) {
    return solveEnough(k, ceiling, grid, this::completePoles)
        .spectrum(Optional.of(hamiltonian.basis.plan()).filter(_ -> characters));
  }

  /** The first moment's bands, as many as {@link #at} takes. Collective on the grid. */
  public States states(Vec3 k, double ceiling, ProcessGrid grid) {
    return solveEnough(
        k,
        ceiling,
        grid,
        bands ->
            rule.fillsHighBands() ? completePoles(bands).map(KPoles::bands) : Optional.of(bands));
  }

  private Optional<KPoles> completePoles(States bands) {
    return Optional.of(KPoles.of(bands, rule, occupancy))
        .filter(poles -> poles.isComplete(filling));
  }

  /** Adds bands until they pass both ceilings, and a reading takes them. */
  private <T> T solveEnough(
      Vec3 k, double ceiling, ProcessGrid grid, Function<States, Optional<T>> reading) {
    // Free electrons would need this many bands; solving again costs far more than a few too many.
    double missing = Math.max(0, ceiling - meshTop);
    double momentum = Math.sqrt(2 * (Math.max(0, meshTop - meshBottom) + missing + 0.5));
    double volume = hamiltonian.space.geometry().volume();
    int count =
        meshBands
            + 1
            + (int) Math.ceil(1.3 * missing * volume * momentum / (2 * Math.PI * Math.PI));
    int most = hamiltonian.basis.wavesAt(anchor.orElse(k)).size();
    while (true) {
      States bands = solve(k, Math.min(count, most), grid);
      double top = bands.energies()[bands.count() - 1];
      if (top >= rule.ceiling(filling) && (top >= ceiling || count >= most)) {
        Optional<T> read = reading.apply(bands);
        if (read.isPresent()) {
          return read.get();
        }
      }
      count = DensityMap.more(count, most);
    }
  }

  /**
   * With no vectors to start from, the iterative solver pays only where several workers share it.
   */
  private States solve(Vec3 k, int count, ProcessGrid grid) {
    BandRequest request =
        new BandRequest(
            k, count, occupancy.filledBands(), grid.team().workers() > 1 ? tolerance : 0);
    return hamiltonian.solve(request.anchoredAt(anchor.orElse(k)), grid);
  }

  BandModel model() {
    return new BandModel(
        this,
        hamiltonian.basis.plan().species().stream().map(Species::element).toList(),
        occupancy,
        rule.freezing().bands(),
        rule.poleCount(),
        rule::filling,
        filling.level(),
        filling.smearing());
  }
}
