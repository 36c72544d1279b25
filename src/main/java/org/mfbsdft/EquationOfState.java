package org.mfbsdft;

import java.util.List;
import java.util.OptionalDouble;
import org.mfbsdft.internal.workflow.eos.BirchMurnaghan;
import org.mfbsdft.internal.workflow.eos.EosFit;

/** The third-order Birch-Murnaghan fit to seven volumes. All is per cell. Immutable. */
public final class EquationOfState {
  private final EosFit eos;

  EquationOfState(EosFit eos) {
    this.eos = eos;
  }

  /** Whether every volume converged. */
  public boolean converged() {
    return eos.converged();
  }

  /** The volume of least energy. Without a fit, this and the next two are empty. */
  public OptionalDouble volumeA3() {
    return eos.fit().stream().mapToDouble(BirchMurnaghan::volume).findAny();
  }

  public OptionalDouble bulkModulusGPa() {
    return eos.fit().stream().mapToDouble(EosFit::gigapascals).findAny();
  }

  /** dB/dP. */
  public OptionalDouble pressureDerivative() {
    return eos.fit().stream().mapToDouble(BirchMurnaghan::pressureDerivative).findAny();
  }

  /** The volumes that were computed, rising. */
  public double[] volumesA3() {
    return eos.points().stream().mapToDouble(EosFit.Point::volume).toArray();
  }

  /** The free energy at each, or NaN where it did not converge. */
  public double[] energiesHa() {
    return eos.points().stream().mapToDouble(EosFit.Point::energy).toArray();
  }

  /** Sentences that the reader of these numbers should see. */
  public List<String> warnings() {
    return eos.warnings();
  }
}
