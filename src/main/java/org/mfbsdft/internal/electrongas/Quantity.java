package org.mfbsdft.internal.electrongas;

/** A number that some models of the gas give besides their poles and moments. */
public enum Quantity {
  QUASIPARTICLE_WEIGHT("Z", "quasiparticle weight"),
  ELECTRONS("electrons", "norm of the momentum distribution"),
  RESPONSE("minusP0_over_D", "charge response over the density of states"),
  BAND_FORM_RESPONSE("minusP0_over_D_band_form", "the same, each band in its own potential"),
  TOP_WEIGHT("a_inf", "weight of the pole above the continuum"),
  TOP_ENERGY("x_inf", "its energy from the first moment, Ha"),
  LOCAL_MOMENT("Sigma_loc", "local part of M2plus, Ha^2"),
  NON_LOCAL_MOMENT("Sigma_nl", "non-local part of M2plus, Ha^2");

  private final String key;
  private final String meaning;

  Quantity(String key, String meaning) {
    this.key = key;
    this.meaning = meaning;
  }

  /** Its name in the output. */
  public String key() {
    return key;
  }

  /** What it is, with its unit. */
  public String meaning() {
    return meaning;
  }
}
