package org.mfbsdft.internal.advice;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.corrections.Corrected;
import org.mfbsdft.internal.crystal.KMesh;
import org.mfbsdft.internal.io.input.Defaults;
import org.mfbsdft.internal.io.input.Input;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.io.input.OutputOptions;
import org.mfbsdft.internal.io.input.Settings;
import org.mfbsdft.internal.io.output.Text;
import org.mfbsdft.internal.scf.Problem;
import org.mfbsdft.internal.scf.Solution;
import org.mfbsdft.internal.spectrum.Resolution;
import org.mfbsdft.internal.spectrum.edges.Gap;

/** The warnings of a run, as sentences, the gravest first. */
public final class Advice {
  private Advice() {}

  /** What can be said against a calculation before it starts. */
  public static List<String> before(Problem problem, Input input) {
    List<String> warnings = new ArrayList<>(input.warnings());
    warnings.addAll(PhysicsWarnings.of(problem.symmetry().crystal(), input.settings()));
    if (input.settings().find(Keys.AXIS).isPresent()
        && !input.settings().isFromStructure(Keys.AXIS)
        && !problem.polarised()) {
      warnings.add(
          "magnetism.axis has no effect, since this calculation has no spin. Set magnetism.moments.");
    }
    warnings.addAll(VacuumWarnings.of(problem.symmetry(), input.settings()));
    if (problem.basis().charge() != 0
        && List.of(1, 2).contains(problem.symmetry().periodicity().dimensions())) {
      warnings.add(
          "The energy and the levels of a charged sheet or wire grow without limit with its vacuum. Compare only cells of one size, or apply a correction for that shape.");
    }
    int atoms = problem.symmetry().crystal().atoms().size();
    Resolution asked = OutputOptions.resolution(input.settings());
    if (asked.ofBands(atoms) != asked && input.settings().get(Keys.SPECTRA)) {
      warnings.add(
          "Only the DOS gets output.projections, since bands.csv would be too large. The bands have them for up to 70 atoms, or for 35 by orbital.");
    }
    warnings.addAll(problem.basis().warnings());
    CoarseMesh.warning(problem.symmetry(), problem.mesh()).ifPresent(warnings::add);
    if (!KMesh.keepsSymmetry(problem.symmetry(), problem.mesh().divisions())) {
      warnings.add(
          "The k-point mesh has less symmetry than the crystal. Give equivalent directions the same"
              + " number of points, or use kpoints.spacing.");
    }
    return warnings;
  }

  /** What its end has shown. */
  public static List<String> after(
      Problem problem, Settings settings, Corrected end, Optional<SecondOpinion> opinion) {
    Solution solution = end.solution();
    List<String> warnings = new ArrayList<>();
    if (!solution.converged()) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "Not converged: the residual is %.1e, and must fall below %.1e. No number of this run is a"
                  + " result. Run the same command again to go on; if the residual has stopped falling,"
                  + " lower scf.mixing_step or raise scf.smearing.",
              solution.residual(),
              problem.scf().tolerance()));
    }
    warnings.addAll(BasisWarnings.of(problem.basis(), solution));
    PhysicsWarnings.magnet(problem.symmetry().crystal(), settings, solution, end.spectrum().gap())
        .ifPresent(warnings::add);
    opinion.flatMap(SecondOpinion::warning).ifPresent(warnings::add);
    ofGap(settings, end.spectrum().gap())
        .filter(_ -> solution.converged())
        .ifPresent(warnings::add);
    warnings.addAll(end.spectrum().warnings());
    warnings.addAll(solution.warnings());
    if (solution.converged() && solution.vacuum().isPresent() && end.vacuum().isEmpty()) {
      warnings.add(
          "There is no vacuum level, since the PBE calculation that places it has not converged. Lower scf.mixing_step or raise scf.smearing.");
    }
    warnings.addAll(PhysicsWarnings.ofPores(settings, solution));
    return warnings;
  }

  private static Optional<String> ofGap(Settings settings, Gap gap) {
    if (gap instanceof Gap.Unreadable && settings.hasUsualMoments()) {
      return Optional.of(
          "MFbSDFT cannot give this solid's gap, since its bands cannot be told from their satellites. Use --method mbj-delta.");
    } else if (gap instanceof Gap.Metal metal
        && metal.meshGap() > 0
        && !Defaults.mayChooseMesh(settings)) {
      return Optional.of(
          "The bands touch or overlap between the mesh points, although the mesh has a gap of "
              + Text.fixed(metal.meshGap() * Units.HARTREE_EV, 3)
              + " eV. Use a denser mesh, or leave it to the program.");
    }
    return Optional.empty();
  }
}
