package org.mfbsdft.internal.lapw.hubbard;

import java.util.Map;
import org.mfbsdft.internal.lapw.basis.SphereBasis;
import org.mfbsdft.internal.lapw.cell.HarmonicExpansion;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.Numbers;

/**
 * One spin's Hubbard potential.
 *
 * @param bySite its matrix among the real harmonics of the shell, for each site that has one
 */
public record ShellPotential(Map<Integer, Matrix> bySite) {
  public static final ShellPotential NONE = new ShellPotential(Map.of());

  /** A site's Hamiltonian with it. */
  public Matrix addedTo(Matrix hamiltonian, int site, SphereBasis basis) {
    Matrix own = bySite.get(site);
    return own == null
        ? hamiltonian
        : hamiltonian.plus(1, new ShellSpace(basis, own.rows() / 2).spread(own));
  }

  /** The shell's part of the density that has this matrix among a site's functions. */
  public HarmonicExpansion shellDensity(Matrix occupation, int site, SphereBasis basis) {
    Matrix own = bySite.get(site);
    return own == null
        ? basis.densityOf(Matrix.zeros(Numbers.REAL, basis.size(), basis.size()))
        : new ShellSpace(basis, own.rows() / 2).densityOf(occupation);
  }
}
