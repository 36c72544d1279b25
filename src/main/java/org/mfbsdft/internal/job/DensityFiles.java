package org.mfbsdft.internal.job;

import static org.mfbsdft.internal.core.Units.BOHR_ANGSTROM;
import static org.mfbsdft.internal.core.Units.HARTREE_EV;

import java.util.List;
import java.util.Optional;
import org.mfbsdft.internal.io.folder.Folder;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.io.output.XsfGrid;
import org.mfbsdft.internal.lapw.cell.Density;
import org.mfbsdft.internal.lapw.cell.Field;
import org.mfbsdft.internal.lapw.cell.FieldSampler;
import org.mfbsdft.internal.lapw.cell.FieldSpace;
import org.mfbsdft.internal.lapw.cell.Rayleigh;
import org.mfbsdft.internal.lapw.potential.Coulomb;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.scf.Problem;
import org.mfbsdft.internal.scf.Snapshot;

/** The files of output.density, which docs/spectra.md describes. */
public final class DensityFiles {
  private static final List<String> NAMES =
      List.of("density.xsf", "potential.xsf", "magnetisation.xsf");

  private static final double PER_CUBIC_ANGSTROM = Math.pow(BOHR_ANGSTROM, -3);

  private DensityFiles() {}

  /** Those that a run writes. */
  public static List<String> names(Plan plan, boolean spin) {
    return plan.input().settings().get(Keys.DENSITY) ? NAMES.subList(0, spin ? 3 : 2) : List.of();
  }

  /** Collective. The rank that holds the folder writes. */
  static void write(Problem problem, Snapshot end, Team team, Folder folder) {
    FieldSpace space = FieldSpace.of(problem.symmetry(), problem.basis(), team);
    Field own = Snapshot.handedOut(Optional.of(end), space).orElseThrow().density().charge();
    Field potential =
        new Coulomb(space, new Rayleigh(space)).solve(own, team).potential().collected(team);
    if (!folder.writes()) {
      return;
    }
    Density density = end.density();
    FieldSampler sampler = new FieldSampler(space);
    XsfGrid grid = new XsfGrid(problem.symmetry().crystal(), sampler.sizes());
    Field charge = density.charge().times(PER_CUBIC_ANGSTROM);
    folder.write(NAMES.get(0), grid.of("electrons_per_A3", sampler.values(charge)));
    folder.write(
        NAMES.get(1),
        grid.of("electrostatic_energy_eV", sampler.values(potential.times(HARTREE_EV))));
    if (density.has(Density.Component.MAGNETISATION)) {
      Field moments = density.get(Density.Component.MAGNETISATION).times(PER_CUBIC_ANGSTROM);
      folder.write(NAMES.get(2), grid.of("muB_per_A3", sampler.values(moments)));
    }
  }
}
