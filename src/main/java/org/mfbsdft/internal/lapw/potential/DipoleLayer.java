package org.mfbsdft.internal.lapw.potential;

import java.util.Optional;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.crystal.VacuumGap;
import org.mfbsdft.internal.lapw.cell.FieldSpace;
import org.mfbsdft.internal.lapw.cell.PlaneAverage;

/**
 * A layer of dipoles in the vacuum, which cancels the field that the images of a polar sheet put on
 * it (Bengtsson, Phys. Rev. B 59, 12301). With the height u above the cell's middle and the dipole
 * p = ∫ ρ u, it adds 2π p²/Ω to the energy, and so 4π p u/Ω to the potential.
 */
final class DipoleLayer {
  /** Its σ in Bohr. Every potential's cut-off resolves that. */
  private static final double WIDTH = 0.6;

  private final double[] sawtooth;

  /** By how much u falls in the layer. */
  private final double fall;

  private DipoleLayer(FieldSpace space, VacuumGap gap) {
    PlaneAverage planes = new PlaneAverage(space, gap);
    // A cell that holds several equal sheets gets a layer between each two.
    sawtooth = space.waves().symmetrised(planes.sawtooth(WIDTH));
    double beside = 5 * WIDTH;
    fall = planes.at(sawtooth, -beside) - planes.at(sawtooth, beside) + 2 * beside;
  }

  /** That of a neutral sheet or slab. A charged one has no dipole apart from its origin. */
  static Optional<DipoleLayer> of(FieldSpace space) {
    return space.geometry().gaps().stream()
        .filter(
            gap ->
                space.geometry().dimensions() == 2
                    && gap.isOpen()
                    && space.geometry().charge() == 0)
        .map(gap -> new DipoleLayer(space, gap))
        .findAny();
  }

  /**
   * Adds its share to the waves of a potential, and returns by how much the vacuum level above the
   * sheet exceeds that below.
   *
   * @param charge waves with the multipoles of electrons and nuclei
   */
  double addTo(double[] potential, double[] charge) {
    double slope = 4 * Math.PI * Doubles.dot(charge, sawtooth);
    Doubles.add(slope, sawtooth, potential);
    return slope * fall;
  }
}
