package org.mfbsdft.internal.crystal;

import java.util.List;
import org.mfbsdft.internal.core.Units;

/**
 * The widest empty layer that one lattice vector crosses. Lengths are in Bohr.
 *
 * @param axis that vector, counted from 0
 * @param middle the layer's fractional coordinate along it
 * @param clearance its width between the atoms' covalent spheres; negative if they interlock
 * @param height that of the cell, normal to the layer
 */
public record VacuumGap(int axis, double middle, double clearance, double height) {
  /** A narrower layer has no plane that is free of electrons. */
  private static final double OPEN = 2.5 / Units.BOHR_ANGSTROM;

  /** One for each vector that crosses the vacuum. None if the lattice does not suit. */
  public static List<VacuumGap> of(Crystal crystal, Periodicity periodicity) {
    return periodicity.suits(crystal.lattice())
        ? periodicity.crossing(crystal.lattice()).stream().map(axis -> of(crystal, axis)).toList()
        : List.of();
  }

  /** The same layer in a slightly strained lattice. */
  public VacuumGap in(Lattice lattice) {
    return new VacuumGap(axis, middle, clearance, height(lattice, axis));
  }

  /** Whether the potential has a plateau in it. */
  public boolean isOpen() {
    return clearance > OPEN;
  }

  private static VacuumGap of(Crystal crystal, int axis) {
    double height = height(crystal.lattice(), axis);
    double[] places =
        crystal.atoms().stream()
            .mapToDouble(a -> wrapped(a.position().get(axis)))
            .sorted()
            .toArray();
    double widest = 0;
    double cut = 0;
    for (int i = 0; i < places.length; i++) {
      double width = (i + 1 < places.length ? places[i + 1] : places[0] + 1) - places[i];
      if (width > widest + 1e-9) {
        widest = width;
        cut = places[i] + width / 2;
      }
    }
    double above = 1;
    double below = 1;
    for (Atom atom : crystal.atoms()) {
      double place = wrapped(atom.position().get(axis) - cut);
      double radius = Bonds.extent(atom.element()) / height;
      above = Math.min(above, place - radius);
      below = Math.min(below, 1 - place - radius);
    }
    return new VacuumGap(axis, cut + (above - below) / 2, (above + below) * height, height);
  }

  private static double height(Lattice lattice, int axis) {
    return 2 * Math.PI / lattice.reciprocal().vectors().row(axis).norm();
  }

  private static double wrapped(double coordinate) {
    return coordinate - Math.floor(coordinate);
  }
}
