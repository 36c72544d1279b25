package org.mfbsdft.internal.corrections;

import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.KMesh;
import org.mfbsdft.internal.scf.SpinChannel;
import org.mfbsdft.internal.scf.mesh.KPointWorkers;
import org.mfbsdft.internal.spectrum.edges.EdgeCharacter;
import org.mfbsdft.internal.spectrum.edges.Gap;
import org.mfbsdft.internal.spectrum.points.ZoneSolver;

/**
 * What mbj-delta adds to the empty bands of one channel, κΔ + U q², in Hartree. Both constants give
 * the least mean error on the record, as validation/record.py fits them.
 *
 * @param delta Δ of {@link Discontinuity}
 * @param shellShare q, the share of the valence top in filled d shells. A hole there repels itself,
 *     which a local potential misses.
 */
public record DeltaShift(double delta, double shellShare) {
  public static final double KAPPA = 0.047;
  public static final double REPULSION = 1.96 / Units.HARTREE_EV;

  static final DeltaShift NONE = new DeltaShift(0, 0);

  /**
   * That of a scalar channel with this gap. Collective.
   *
   * @param solver for the channel's mesh
   * @param valence the character of the valence top, with spin-orbit coupling if the run has it
   */
  public static DeltaShift of(
      SpinChannel channel,
      ZoneSolver solver,
      KMesh mesh,
      Gap gap,
      EdgeCharacter valence,
      KPointWorkers workers) {
    return gap instanceof Gap.Insulator edges && edges.vbm().weight() > 0
        ? new DeltaShift(
            Discontinuity.of(
                channel,
                solver,
                mesh,
                edges.vbm().energy(),
                edges.cbm().energy(),
                edges.cbm().k(),
                workers),
            valence.inFilledDShells())
        : NONE;
  }

  public double energy() {
    return KAPPA * delta + REPULSION * shellShare * shellShare;
  }
}
