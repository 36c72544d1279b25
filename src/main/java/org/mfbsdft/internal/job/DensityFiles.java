package org.mfbsdft.internal.job;

import static org.mfbsdft.internal.core.Units.BOHR_ANGSTROM;
import static org.mfbsdft.internal.core.Units.HARTREE_EV;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.mfbsdft.internal.io.output.OutputFolder;
import org.mfbsdft.internal.io.output.XsfGrid;
import org.mfbsdft.internal.lapw.cell.Density;
import org.mfbsdft.internal.lapw.cell.Field;
import org.mfbsdft.internal.lapw.cell.FieldSampler;
import org.mfbsdft.internal.lapw.cell.FieldSpace;
import org.mfbsdft.internal.lapw.cell.Rayleigh;
import org.mfbsdft.internal.lapw.potential.Coulomb;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.scf.Problem;

/** The files of output.density, which docs/density.md describes. */
final class DensityFiles {
  private static final double PER_CUBIC_ANGSTROM = Math.pow(BOHR_ANGSTROM, -3);

  private DensityFiles() {}

  /** Collective. The rank that holds the folder writes. */
  static void write(Problem problem, Density density, Team team, @Nullable OutputFolder folder) {
    FieldSpace space = FieldSpace.of(problem.symmetry(), problem.basis(), team);
    Field potential =
        new Coulomb(space, new Rayleigh(space)).solve(density.charge(), team).potential();
    if (folder == null) {
      return;
    }
    FieldSampler sampler = new FieldSampler(space);
    XsfGrid grid = new XsfGrid(problem.symmetry().crystal(), sampler.sizes());
    Path path = folder.path();
    grid.write(
        path.resolve("density.xsf"),
        "electrons_per_A3",
        sampler.values(density.charge().times(PER_CUBIC_ANGSTROM)));
    grid.write(
        path.resolve("potential.xsf"),
        "electrostatic_energy_eV",
        sampler.values(potential.times(HARTREE_EV)));
    if (density.has(Density.Component.MAGNETISATION)) {
      grid.write(
          path.resolve("magnetisation.xsf"),
          "muB_per_A3",
          sampler.values(density.get(Density.Component.MAGNETISATION).times(PER_CUBIC_ANGSTROM)));
    }
  }
}
