package org.mfbsdft.internal.spectrum.optics;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.KMesh;
import org.mfbsdft.internal.math.Mat3;

/**
 * What the optics have found. Energies are in Hartree.
 *
 * @param constant the tensor at zero frequency; none in a metal
 * @param plasma the tensor of the Drude term's squared plasma frequency; none in an insulator
 * @param sumRuleShare what the transitions hold of the f-sum rule of all electrons outside the core
 * @param reach the empty states go so far above the conduction bottom or the Fermi level
 * @param change by what share the last refinement of the mesh changed the spectrum, if it was
 *     refined
 * @param warnings whole sentences
 */
public record Optics(
    List<Row> rows,
    Optional<Mat3> constant,
    Optional<Mat3> plasma,
    Optional<Lowest> lowest,
    double sumRuleShare,
    KMesh mesh,
    double reach,
    OptionalDouble change,
    List<String> warnings) {
  /** The tensor ε₁ + i ε₂ at one photon energy. */
  public record Row(double energy, Mat3 real, Mat3 imaginary) {
    /** The absorption coefficient of the mean of the three axes, 1/Bohr. */
    public double absorption() {
      double re = Tensors.mean(real);
      return energy
          * Math.sqrt(2 * (Math.hypot(re, Tensors.mean(imaginary)) - re))
          / Units.SPEED_OF_LIGHT;
    }
  }

  /**
   * The transition across the least direct gap.
   *
   * @param strength 2 |p|²/(3ω), summed over the degenerate levels and the axes, for one spin
   */
  public record Lowest(double energy, double strength) {
    /** What symmetry forbids has rounding errors alone, and dipole transitions have 0.1 to 30. */
    private static final double ALLOWED = 1e-3;

    public boolean allowed() {
      return strength > ALLOWED;
    }
  }
}
