package org.mfbsdft.internal.scf.method;

import java.util.Map;
import java.util.OptionalDouble;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.electrongas.CrystalGasModel;
import org.mfbsdft.internal.lapw.hubbard.HubbardShell;
import org.mfbsdft.internal.xc.Functional;

/** Which method runs, with its parameters. */
public sealed interface MethodOptions {
  /** The shells that get a U. */
  default Map<Element, HubbardShell> hubbard() {
    return Map.of();
  }

  /** Kohn-Sham density-functional theory: one pole per state. */
  record KohnSham(Functional functional, Map<Element, HubbardShell> hubbard)
      implements MethodOptions {
    /** Without a U. */
    public KohnSham(Functional functional) {
      this(functional, Map.of());
    }
  }

  /**
   * The modified Becke-Johnson potential.
   *
   * @param c the weight of the exchange hole's potential; without it, c follows from the density
   */
  record Mbj(OptionalDouble c, Map<Element, HubbardShell> hubbard) implements MethodOptions {
    /** Without a U. */
    public Mbj(OptionalDouble c) {
      this(c, Map.of());
    }
  }

  /**
   * Moment-functional spectral DFT.
   *
   * @param gamma the parameter of the third moment; 3 gives no band narrowing
   * @param windowWidth σ of the energy window, Hartree
   */
  record Spectral(CrystalGasModel model, double gamma, double emptyBandsPerAtom, double windowWidth)
      implements MethodOptions {}
}
