package org.mfbsdft.internal.report.paper;

import java.util.List;

/**
 * A row of the paper's Table I, with the gaps that its text gives. Freimuth, Blügel and Mokrousov,
 * Phys. Rev. B 108, 165137. The gaps are in eV.
 *
 * @param figure the number of the paper's figure with its DOS
 */
record Insulator(
    String formula,
    int figure,
    double gap,
    double pbeGap,
    double experiment,
    double rsMin,
    double rsMax) {
  static final List<Insulator> ALL =
      List.of(
          new Insulator("C", 8, 5.14, 5.7, 5.47, 0.12, 2.44),
          new Insulator("Si", 6, 1.22, 0.6, 1.17, 0.05, 4.28),
          new Insulator("SiC", 7, 2.8, 1.4, 2.36, 0.05, 3.29),
          new Insulator("BN", 9, 5.61, 4.25, 5.955, 0.1, 5.07),
          new Insulator("MgO", 10, 6.95, 4.8, 7.77, 0.059, 2.72),
          new Insulator("CaO", 11, 6.17, 3.67, 7.1, 0.03, 3.32),
          new Insulator("ZnO", 12, 3.37, 0.88, 3.3, 0.019, 3.72));

  PaperRun spectral() {
    return new PaperRun(formula, PaperRun.Method.TWO_POLE);
  }

  PaperRun pbe() {
    return new PaperRun(formula, PaperRun.Method.PBE);
  }

  /** The error of a gap against experiment, in per cent. */
  double error(double computed) {
    return 100 * (computed / experiment - 1);
  }
}
