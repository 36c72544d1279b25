package org.mfbsdft.internal.scf;

import java.util.Optional;
import org.mfbsdft.internal.lapw.cell.Density;
import org.mfbsdft.internal.lapw.cell.Field;
import org.mfbsdft.internal.lapw.cell.FieldLayout;
import org.mfbsdft.internal.lapw.cell.FieldSpace;
import org.mfbsdft.internal.lapw.cell.FieldTransfer;
import org.mfbsdft.internal.lapw.cell.Rayleigh;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.scf.method.Freezing;

/**
 * A density to start from, with all that is needed to evaluate it. It is the same on every rank.
 *
 * @param freeAtoms the charge of the overlapping free atoms, in the same layout
 * @param position where the loop stood; only a snapshot of the very same problem may have it, or
 *     one that is {@link #forMovedAtoms}
 */
public record Snapshot(
    FieldLayout layout, Density density, Field freeAtoms, Optional<Position> position) {
  /** All that the loop needs besides the density to go on as if it had not stopped. */
  public record Position(LoopState loop, Mixer.Memory mixer) {}

  /** The density alone, as the start of another problem with the same atoms. */
  public Snapshot densityAlone() {
    return new Snapshot(layout, density, freeAtoms, Optional.empty());
  }

  /**
   * The start of the same problem with its atoms a little moved. The mixer's knowledge still holds.
   */
  public Snapshot forMovedAtoms() {
    return new Snapshot(
        layout,
        density,
        freeAtoms,
        position.map(
            old ->
                new Position(
                    new LoopState(0, false, old.loop.bandCount(), Freezing.NONE),
                    old.mixer.slopesAlone())));
  }

  /**
   * The density in another space. Only its difference from the free atoms is carried over, so the
   * steep parts near the nuclei are exact wherever those now lie. Collective.
   */
  Density carriedTo(FieldSpace space, Rayleigh rayleigh, Field newFreeAtoms, Team team) {
    FieldTransfer transfer = new FieldTransfer(layout, space, rayleigh);
    return density.map(
        (component, field) -> {
          if (component != Density.Component.CHARGE) {
            return transfer.carry(field, team);
          }
          Field bonding = transfer.carry(field.plus(-1, freeAtoms), team);
          return newFreeAtoms
              .plus(1, bonding)
              .plus(-space.integral(bonding), space.uniform(1 / space.geometry().volume()));
        });
  }
}
