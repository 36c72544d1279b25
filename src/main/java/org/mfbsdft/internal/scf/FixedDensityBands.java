package org.mfbsdft.internal.scf;

import java.util.Optional;
import java.util.function.Function;
import org.mfbsdft.internal.crystal.ZonePatch;
import org.mfbsdft.internal.lapw.bands.BandRequest;
import org.mfbsdft.internal.lapw.bands.Hamiltonian;
import org.mfbsdft.internal.lapw.bands.States;
import org.mfbsdft.internal.lapw.cell.Field;
import org.mfbsdft.internal.lapw.plan.Species;
import org.mfbsdft.internal.lapw.reduced.ReducedBands;
import org.mfbsdft.internal.lapw.reduced.ReducedBands.Detail;
import org.mfbsdft.internal.linalg.tiled.ProcessGrid;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.scf.mesh.FermiDirac;
import org.mfbsdft.internal.scf.mesh.KPointWorkers;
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

  /** A reduced basis gives at least so many empty bands, for the edge search. */
  private static final int SPARE = 4;

  /**
   * Up to this basis, all points of a difference get the dense solver. The other's noise of 0.1 meV
   * spoils a heavy mass.
   */
  private static final int MOST_DENSE = 4500;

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

  /** What solves the points in place of the whole basis. */
  private final Optional<ReducedBands> reduced;

  private final Reducer reducer;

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
    reduced = Optional.empty();
    reducer = new Reducer();
  }

  private FixedDensityBands(
      FixedDensityBands other, Optional<Vec3> anchor, Optional<ReducedBands> reduced) {
    tolerance = other.tolerance;
    charge = other.charge;
    occupancy = other.occupancy;
    rule = other.rule;
    filling = other.filling;
    hamiltonian = other.hamiltonian;
    meshBands = other.meshBands;
    meshTop = other.meshTop;
    meshBottom = other.meshBottom;
    this.anchor = anchor;
    this.reduced = reduced;
    reducer = other.reducer;
  }

  @Override
  public FixedDensityBands anchoredAt(Vec3 k) {
    return new FixedDensityBands(this, Optional.of(k), Optional.empty());
  }

  @Override
  public Optional<BandModel.Solver> within(
      ZonePatch patch, BandModel.Reduction reduction, KPointWorkers workers) {
    return reducer
        .of(this, patch, reduction, workers)
        .map(bands -> new FixedDensityBands(this, Optional.empty(), Optional.of(bands)));
  }

  /** Whether its states are those of a reduced basis, and so not quite orthonormal. */
  public boolean isReduced() {
    return reduced.isPresent();
  }

  /** Those that a loop has ended with. */
  public static FixedDensityBands of(SpinChannel channel) {
    return (FixedDensityBands) channel.bands().solver();
  }

  @Override
  public KSpectrum at(Vec3 k, double ceiling, boolean characters, ProcessGrid grid) {
    KPoles poles =
        solveEnough(
            k, ceiling, characters ? Detail.CHARACTERS : Detail.NONE, grid, this::completePoles);
    return characters
        ? poles.states().withCharacters(hamiltonian.basis.plan(), false)
        : poles.spectrum();
  }

  @Override
  public PoleStates states(Vec3 k, double ceiling, Detail detail, ProcessGrid grid) {
    return solveEnough(k, ceiling, detail, grid, this::completePoles).states();
  }

  /**
   * The first moment's bands, as many as {@link #at} takes, in at least this detail. Collective on
   * the grid.
   */
  public States bands(Vec3 k, double ceiling, Detail detail, ProcessGrid grid) {
    return solveEnough(
        k,
        ceiling,
        detail,
        grid,
        bands ->
            rule.fillsHighBands() ? completePoles(bands).map(KPoles::bands) : Optional.of(bands));
  }

  /** The energy that the bands must pass for the method's sake. */
  double ownCeiling() {
    return rule.ceiling(filling);
  }

  /** About how many bands reach up to an energy. */
  int bandsBelow(double ceiling) {
    // Free electrons would need this many bands; solving again costs far more than a few too many.
    double missing = Math.max(0, ceiling - meshTop);
    double momentum = Math.sqrt(2 * (Math.max(0, meshTop - meshBottom) + missing + 0.5));
    double volume = hamiltonian.space.geometry().volume();
    return meshBands
        + 1
        + (int) Math.ceil(1.3 * missing * volume * momentum / (2 * Math.PI * Math.PI));
  }

  private Optional<KPoles> completePoles(States bands) {
    return Optional.of(KPoles.of(bands, rule, occupancy))
        .filter(poles -> poles.isComplete(filling));
  }

  /** Adds bands until they pass both ceilings, and a reading takes them. */
  private <T> T solveEnough(
      Vec3 k,
      double ceiling,
      Detail detail,
      ProcessGrid grid,
      Function<States, Optional<T>> reading) {
    int count =
        reduced.isEmpty() || rule.fillsHighBands()
            ? bandsBelow(ceiling)
            : occupancy.fullBands() + SPARE;
    int most =
        reduced
            .map(ReducedBands::order)
            .orElseGet(() -> hamiltonian.basis.wavesAt(anchor.orElse(k)).size());
    while (true) {
      int least = Math.min(count, most);
      States bands =
          reduced
              .map(own -> own.solve(k, Math.max(ceiling, ownCeiling()), least, detail))
              .orElseGet(() -> solve(k, least, grid));
      double top = bands.energies()[bands.count() - 1];
      if (top >= ownCeiling() && (top >= ceiling || bands.count() >= most)) {
        Optional<T> read = reading.apply(bands);
        if (read.isPresent()) {
          return read.get();
        }
      }
      count = DensityMap.more(bands.count(), most);
    }
  }

  /**
   * With no vectors to start from, the iterative solver pays only where several workers share it.
   */
  private States solve(Vec3 k, int count, ProcessGrid grid) {
    boolean dense =
        grid.team().workers() == 1
            || (anchor.isPresent() && hamiltonian.basis.plan().basisSize() < MOST_DENSE);
    BandRequest request = new BandRequest(k, count, occupancy.filledBands(), dense ? 0 : tolerance);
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
