package org.mfbsdft.internal.scf;

import org.mfbsdft.internal.lapw.cell.Field;
import org.mfbsdft.internal.lapw.cell.FieldSpace;
import org.mfbsdft.internal.lapw.potential.LocalScreening;
import org.mfbsdft.internal.lapw.potential.Screening;
import org.mfbsdft.internal.scf.mesh.DistributedMesh;

/** Turns a residual of the charge into the move that it calls for. */
interface Screener {
  /** A bulk crystal screens alike everywhere. A cell with vacuum does so where it has states. */
  static Screener of(FieldSpace space) {
    if (space.geometry().hasVacuum()) {
      LocalScreening local = new LocalScreening(space);
      return (change, filled, mesh) ->
          local.damped(change, filled.localStates(mesh), mesh.workers().team());
    }
    Screening uniform = new Screening(space);
    return (change, _, mesh) -> uniform.damped(change, mesh.workers().team());
  }

  /** For the bands of one step. Collective. */
  Field damped(Field change, Filled filled, DistributedMesh mesh);
}
