package org.mfbsdft.internal.scf;

import java.util.List;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.linalg.tiled.ProcessGrid;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.scf.mesh.KSpectrum;
import org.mfbsdft.internal.scf.mesh.Occupancy;

/** The poles at any k-point, for a fixed density, window and frozen count. */
public interface BandModel {
  /**
   * Solves one k-point. Thread-safe, and collective on the grid.
   *
   * @param ceiling every M1 band below this energy (Hartree) is included, besides those that the
   *     method needs; negative infinity asks for no more than those
   * @param characters whether to fill {@link KSpectrum#characters}
   */
  KSpectrum at(Vec3 k, double ceiling, boolean characters, ProcessGrid grid);

  /**
   * The same bands near one point, all in the plane waves of that point. They are smooth, where
   * these make a tiny step whenever a wave enters the basis.
   */
  BandModel anchoredAt(Vec3 k);

  /** The elements, in the order of {@link KSpectrum#characters}. */
  List<Element> elements();

  /** How the electrons fill the bands, frozen ones included, core states not. */
  Occupancy occupancy();

  /** The bands at the bottom that keep their M1 energies; 0 for Kohn-Sham. */
  int frozenBands();

  /** The number P of poles per active state; 1 for Kohn-Sham. */
  int poleCount();

  /** The level up to which the loop filled the poles, Hartree. */
  double fermiLevel();

  /** The Fermi-Dirac kT, Hartree. */
  double smearing();

  /** The electrons that an active pole of this weight holds when it is filled. */
  double capacity(double weight);
}
