package org.mfbsdft.internal.scf;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.lapw.cell.Density;
import org.mfbsdft.internal.lapw.cell.Field;
import org.mfbsdft.internal.scf.mesh.DistributedMesh;
import org.mfbsdft.internal.scf.mesh.FermiDirac;
import org.mfbsdft.internal.scf.mesh.KSpectrum;
import org.mfbsdft.internal.scf.mesh.MeshBands;
import org.mfbsdft.internal.scf.mesh.MeshDensity;
import org.mfbsdft.internal.scf.mesh.Occupancy;
import org.mfbsdft.internal.scf.method.PoleRule;

/**
 * Enough bands on the mesh, their poles, and how these are filled.
 *
 * @param poles those of this group's entries
 * @param spectra those of all entries
 */
record Filled(
    MeshBands bands,
    PoleRule rule,
    List<KPoles> poles,
    List<KSpectrum> spectra,
    FermiDirac filling) {
  /** The least kT of the density of states. It stands for the transitions between near bands. */
  private static final double BROADENING = 0.4 / Units.HARTREE_EV;

  /** A pole with a lower f (1 − f) adds nothing to it. */
  private static final double FAINT = 1e-3;

  /** The density of the filled poles, with τ if that is asked for. Collective. */
  Density density(DistributedMesh mesh, boolean kinetic) {
    return MeshDensity.of(
        bands,
        mesh,
        kinetic,
        (_, i) -> poles.get(i).charged(filling::occupation, 1, bands.weights()[mesh.own()[i]]));
  }

  /** The density of states at the Fermi level, at each place in the cell. Collective. */
  Field localStates(DistributedMesh mesh) {
    FermiDirac broad = new FermiDirac(filling.level(), Math.max(filling.smearing(), BROADENING));
    DoubleUnaryOperator slope =
        level -> {
          double f = broad.occupation(level);
          return f * (1 - f) < FAINT ? 0 : f * (1 - f) / broad.smearing();
        };
    return MeshDensity.of(
            bands,
            mesh,
            false,
            (_, i) -> poles.get(i).charged(slope, 0, bands.weights()[mesh.own()[i]]))
        .charge();
  }

  /** The levels' share of the free energy, if each held one electron when full. */
  double bandEnergy() {
    double sum = 0;
    for (int k = 0; k < spectra.size(); k++) {
      sum +=
          bands.weights()[k]
              * Arrays.stream(spectra.get(k).energies()).map(filling::freeEnergy).sum();
    }
    return sum;
  }

  /** How many bands the next step should start with. */
  int bandsNeeded(Occupancy occupancy) {
    if (rule.fillsHighBands()) {
      return bands.count();
    }
    int needed = Math.max(bands.below(rule.ceiling(filling)), occupancy.fullBands() + 1);
    return needed + 3 + bands.hamiltonian().space.geometry().atoms() / 2;
  }
}
