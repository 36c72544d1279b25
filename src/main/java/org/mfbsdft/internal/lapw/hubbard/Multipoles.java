package org.mfbsdft.internal.lapw.hubbard;

import org.mfbsdft.internal.lapw.cell.Site;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.math.Gaunt;

/**
 * Passes between a shell's occupation matrix n and the harmonics N_LM of its density Σ n_mm′ Y_lm
 * Y_lm′. They hold the same, if the harmonics reach to L = 2l.
 *
 * @param count that of the harmonics
 */
record Multipoles(Gaunt gaunt, int l, int count) {
  double[] of(Matrix occupation) {
    double[] harmonics = new double[count];
    for (Gaunt.Term term : gaunt.of(l, l)) {
      harmonics[term.harmonic()] += term.value() * occupation.re(term.left(), term.right());
    }
    return harmonics;
  }

  /** The Gaunt coefficients of different LM are orthogonal. */
  Matrix occupation(double[] harmonics) {
    double[] norms = new double[count];
    for (Gaunt.Term term : gaunt.of(l, l)) {
      norms[term.harmonic()] += term.value() * term.value();
    }
    Matrix occupation = Matrix.zeros(Numbers.REAL, 2 * l + 1, 2 * l + 1);
    for (Gaunt.Term term : gaunt.of(l, l)) {
      occupation.data()[occupation.index(term.left(), term.right())] +=
          term.value() * harmonics[term.harmonic()] / norms[term.harmonic()];
    }
    return occupation;
  }

  /** The part of an occupation matrix that a site's symmetry allows. */
  Matrix symmetrised(Matrix occupation, Site site) {
    return occupation(site.grid().projector().times(Matrix.real(count, of(occupation))).data());
  }
}
