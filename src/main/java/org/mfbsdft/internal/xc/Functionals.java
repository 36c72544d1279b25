package org.mfbsdft.internal.xc;

import java.util.Map;
import java.util.Objects;

/** The exchange-correlation functionals. */
public final class Functionals {
  private static final Functional LDA = new LocalDensity(Pw92.PUBLISHED);

  private static final Functional EXCHANGE_ONLY = new LocalDensity(new NoCorrelation());

  private Functionals() {}

  /** Local exchange and the correlation of Perdew and Wang. */
  public static Functional lda() {
    return LDA;
  }

  /** The gradient approximation of Perdew, Burke and Ernzerhof. */
  public static Functional pbe() {
    return Pbe.ORIGINAL;
  }

  /** Its revision for solids. */
  public static Functional pbesol() {
    return Pbe.FOR_SOLIDS;
  }

  /** Local exchange alone, Vx = −(3ρ/π)^(1/3). */
  public static Functional exchangeOnly() {
    return EXCHANGE_ONLY;
  }

  /** The form for two spins of one of these. */
  public static SpinFunctional polarised(Functional functional) {
    return Objects.requireNonNull(
        Map.of(
                LDA,
                SpinFunctional.LDA,
                pbe(),
                SpinFunctional.PBE,
                pbesol(),
                SpinFunctional.PBESOL,
                EXCHANGE_ONLY,
                SpinFunctional.EXCHANGE_ONLY)
            .get(functional));
  }

  private static final class NoCorrelation implements Correlation {
    @Override
    public void evaluate(double rs, double[] result) {
      result[0] = 0;
      result[1] = 0;
    }
  }
}
