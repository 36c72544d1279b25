package org.mfbsdft.internal.io.input;

import static org.mfbsdft.internal.core.Units.HARTREE_EV;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Map;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.electrongas.GasModels;
import org.mfbsdft.internal.lapw.hubbard.HubbardShell;
import org.mfbsdft.internal.scf.method.MethodOptions;
import org.mfbsdft.internal.xc.Functionals;

/** A method as the input names it, and what it can do. */
public enum MethodKind {
  MFBSDFT("mfbsdft", "MFbSDFT"),
  PBE("pbe", "PBE"),
  PBESOL("pbesol", "PBEsol"),
  LDA("lda", "LDA"),
  EXCHANGE_ONLY("exchange-only", "exchange-only"),
  MBJ("mbj", "mBJ"),
  MBJ_DELTA("mbj-delta", "mbj-delta");

  private final String key;
  private final String label;

  MethodKind(String key, String label) {
    this.key = key;
    this.label = label;
  }

  /** The name for people, such as "PBE". */
  public String label() {
    return label;
  }

  /** The same with MFbSDFT's model of the electron gas, and with what a run adds. */
  public String label(
      String model, boolean hubbard, boolean spin, boolean spinOrbit, boolean local) {
    return (local ? "local " : "")
        + label
        + (hubbard ? "+U" : "")
        + (isSpectral() ? " (" + model + ")" : "")
        + (spin ? " with spin" : "")
        + (spinOrbit ? (spin ? " and" : " with") + " spin-orbit coupling" : "");
  }

  /** Whether it is local mBJ, in a structure of so many dimensions. */
  public boolean isLocal(int dimensions, boolean hasFixedC) {
    return cycle() == MBJ && dimensions < 3 && !hasFixedC;
  }

  /** Whether a state has several poles, which brings the energy window and rules out spin. */
  public boolean isSpectral() {
    return this == MFBSDFT;
  }

  /** Whether it defines a total energy, and with that forces. */
  public boolean hasEnergy() {
    return options(Settings.DEFAULTS) instanceof MethodOptions.KohnSham;
  }

  /** Whether it can have a Hubbard term. The constants of mbj-delta were fitted without one. */
  public boolean takesHubbardU() {
    return !isSpectral() && !hasDiscontinuity();
  }

  /** Whether the empty bands are raised after the SCF cycle. */
  public boolean hasDiscontinuity() {
    return this == MBJ_DELTA;
  }

  /** The method whose SCF cycle it runs. */
  public MethodKind cycle() {
    return hasDiscontinuity() ? MBJ : this;
  }

  /** What the engine needs of it, in atomic units. */
  public MethodOptions options(Settings settings) {
    Map<Element, HubbardShell> shells = EngineOptions.hubbard(settings);
    return switch (this) {
      case PBE -> new MethodOptions.KohnSham(Functionals.pbe(), shells);
      case PBESOL -> new MethodOptions.KohnSham(Functionals.pbesol(), shells);
      case LDA -> new MethodOptions.KohnSham(Functionals.lda(), shells);
      case EXCHANGE_ONLY -> new MethodOptions.KohnSham(Functionals.exchangeOnly(), shells);
      case MBJ, MBJ_DELTA ->
          new MethodOptions.Mbj(
              settings.find(Keys.MBJ_C).stream().mapToDouble(c -> c).findFirst(), shells);
      case MFBSDFT ->
          new MethodOptions.Spectral(
              GasModels.forCrystal(settings.get(Keys.MODEL)),
              settings.get(Keys.GAMMA),
              settings.get(Keys.EMPTY_BANDS),
              settings.get(Keys.WINDOW_WIDTH) / HARTREE_EV);
    };
  }

  /** The name in inputs and results, such as "mbj-delta". */
  @JsonValue
  @Override
  public String toString() {
    return key;
  }
}
