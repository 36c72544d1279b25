package org.mfbsdft.internal.scf;

import java.util.List;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.lapw.Cell;
import org.mfbsdft.internal.lapw.Hamiltonian;
import org.mfbsdft.internal.lapw.Species;
import org.mfbsdft.internal.math.Vec3;

/**
 * The poles at any k-point, for the potentials, the window and the Fermi level of one iteration.
 */
final class FixedDensityBands implements BandModel {
  private final Cell cell;
  final Hamiltonian hamiltonian;
  final PoleRule rule;
  private final FermiDirac filling;
  private final int meshBands;

  /** The bottoms of the highest band on the mesh, and of the first empty one. */
  private final double meshTop;

  private final double meshBottom;

  FixedDensityBands(Cell cell, MeshBands bands, PoleRule rule, FermiDirac filling) {
    this.cell = cell;
    this.rule = rule;
    this.filling = filling;
    hamiltonian = bands.hamiltonian();
    meshBands = bands.count();
    meshTop = bands.lowest(meshBands - 1);
    meshBottom = bands.lowest(valenceElectrons() / 2);
  }

  @Override
  public KSpectrum at(Vec3 k, double ceiling, boolean characters) {
    // Free electrons would need this many bands; solving again costs far more than a few too many.
    double reach = Math.max(0, ceiling - meshTop);
    double momentum = Math.sqrt(2 * (Math.max(0, meshTop - meshBottom) + reach + 0.5));
    int count =
        meshBands
            + 1
            + (int) Math.ceil(1.3 * reach * cell.volume() * momentum / (2 * Math.PI * Math.PI));
    int most = cell.planeWavesAt(k);
    while (true) {
      KPoles poles = KPoles.of(hamiltonian.solve(k, Math.min(count, most)), rule);
      double[] levels = poles.bands().energies();
      if (poles.isComplete(filling) && (levels[levels.length - 1] >= ceiling || count >= most)) {
        return poles.spectrum(valenceElectrons(), characters);
      }
      count = DensityMap.more(count, most);
    }
  }

  @Override
  public List<Element> elements() {
    return cell.plan().species().stream().map(Species::element).toList();
  }

  @Override
  public int valenceElectrons() {
    return cell.plan().valenceElectrons();
  }

  @Override
  public int frozenBands() {
    return rule.freezing().bands();
  }

  @Override
  public int poleCount() {
    return rule.poleCount();
  }

  @Override
  public double fermiLevel() {
    return filling.level();
  }

  @Override
  public double smearing() {
    return filling.smearing();
  }

  @Override
  public double capacity(double weight) {
    return rule.capacity(weight);
  }
}
