package org.mfbsdft.internal.io.structure.cif;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.AffineMap;
import org.mfbsdft.internal.crystal.Atom;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.Lattice;
import org.mfbsdft.internal.io.structure.source.Fields;
import org.mfbsdft.internal.math.Vec3;

/**
 * The whole cell that a CIF's sites and operations give.
 *
 * @param origins the site that gave each atom
 * @param multiplicitiesAgree whether each site gave as many atoms as the file says
 * @param largestMove how far a site was moved onto a special position, in Å
 */
record Expansion(
    Crystal crystal, List<CifSites.Site> origins, boolean multiplicitiesAgree, double largestMove) {
  /** Images of a site are one atom if they are this close, in Bohr, ... */
  private static final double NEAR = 0.1 / Units.BOHR_ANGSTROM;

  /** ... or if their coordinates differ no more than rounding to three decimals can explain. */
  private static final double ROUNDING = 2.1e-3;

  static Expansion of(Lattice lattice, List<CifSites.Site> sites, List<AffineMap> operations) {
    List<Atom> atoms = new ArrayList<>();
    List<CifSites.Site> origins = new ArrayList<>();
    List<Atom> generated = new ArrayList<>();
    boolean agree = true;
    double largestMove = 0;
    for (CifSites.Site site : sites) {
      Atom listed = site.atom();
      // Some programs list the images of a site as well.
      if (holds(generated, listed, lattice)) {
        continue;
      }
      Vec3 exact = centre(centre(listed.position(), operations, lattice), operations, lattice);
      largestMove = Math.max(largestMove, lattice.cartesian(exact.minus(listed.position())).norm());
      List<Atom> orbit = new ArrayList<>(List.of(new Atom(listed.element(), exact)));
      for (AffineMap operation : operations) {
        Vec3 at = operation.apply(exact);
        Vec3 cell = new Vec3(Math.floor(at.x()), Math.floor(at.y()), Math.floor(at.z()));
        Atom image = new Atom(listed.element(), at.minus(cell));
        if (!holds(orbit, image, lattice)) {
          orbit.add(image);
        }
      }
      agree &= site.multiplicity() == 0 || site.multiplicity() == orbit.size();
      site.line().with(Integer.toString(atoms.size() + orbit.size())).toAtomCount();
      atoms.addAll(orbit);
      generated.addAll(orbit.subList(1, orbit.size()));
      origins.addAll(Collections.nCopies(orbit.size(), site));
    }
    return new Expansion(
        Fields.crystal(lattice, atoms, origins.stream().map(CifSites.Site::line).toList()),
        origins,
        agree,
        largestMove * Units.BOHR_ANGSTROM);
  }

  /** The mean of those images of a position that nearly coincide with it. */
  private static Vec3 centre(Vec3 position, List<AffineMap> operations, Lattice lattice) {
    Vec3 sum = Vec3.ZERO;
    int count = 0;
    for (AffineMap operation : operations) {
      Vec3 offset = operation.apply(position).minus(position).centred();
      if (isSmall(offset, lattice)) {
        sum = sum.plus(offset);
        count++;
      }
    }
    return position.plus(sum.times(1.0 / count));
  }

  private static boolean holds(List<Atom> atoms, Atom wanted, Lattice lattice) {
    for (Atom atom : atoms) {
      if (atom.element().equals(wanted.element())
          && isSmall(atom.position().minus(wanted.position()).centred(), lattice)) {
        return true;
      }
    }
    return false;
  }

  static boolean isSmall(Vec3 offset, Lattice lattice) {
    double distance = lattice.cartesian(offset).norm();
    double largest =
        Math.max(Math.abs(offset.x()), Math.max(Math.abs(offset.y()), Math.abs(offset.z())));
    return distance < NEAR || (largest < ROUNDING && distance < 5 * NEAR);
  }
}
