package org.mfbsdft.internal.lapw.bands;

import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.linalg.Op;
import org.mfbsdft.internal.linalg.tiled.TiledMatrix;

/**
 * The eigenstates of the first moment with spin-orbit coupling, among a run of bands.
 *
 * @param energies rising
 * @param up the amplitudes of the bands with spin up, with a column for each spinor
 * @param down the same for spin down
 */
public record Spinors(double[] energies, TiledMatrix up, TiledMatrix down) {
  /** Each spinor's mean of a number that its bands have, in both spins alike. Collective. */
  public double[] means(double[] byBand) {
    double[] means = up.squaredNorms(n -> byBand[n]);
    Doubles.add(1, down.squaredNorms(n -> byBand[n]), means);
    return means;
  }

  /** An operator that acts on both spins alike, from its matrix among the bands. Collective. */
  public TiledMatrix among(TiledMatrix scalar) {
    TiledMatrix complex = scalar.timesComplex(1, 0);
    return up.times(Op.ADJOINT, Op.PLAIN, complex.times(up))
        .plus(1, down.times(Op.ADJOINT, Op.PLAIN, complex.times(down)));
  }
}
