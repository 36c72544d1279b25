package org.mfbsdft.internal.job;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import org.mfbsdft.internal.core.Timings;
import org.mfbsdft.internal.crystal.KMesh;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.scf.Discontinuity;
import org.mfbsdft.internal.scf.Problem;
import org.mfbsdft.internal.scf.ShiftedBands;
import org.mfbsdft.internal.scf.Solution;
import org.mfbsdft.internal.scf.SpinChannel;
import org.mfbsdft.internal.scf.SpinorBands;
import org.mfbsdft.internal.scf.mesh.KPointWorkers;
import org.mfbsdft.internal.spectrum.Spectrum;
import org.mfbsdft.internal.spectrum.SpectrumOptions;
import org.mfbsdft.internal.spectrum.SpectrumReader;
import org.mfbsdft.internal.spectrum.edges.EdgeSearch;
import org.mfbsdft.internal.spectrum.edges.Gap;
import org.mfbsdft.internal.spectrum.edges.SpinGaps;

/**
 * The end of the loop with what is added to it afterwards, and its spectrum. Energies are in
 * Hartree.
 *
 * @param spinOrbitShift the gap with the coupling less the gap without; NaN if either cannot be
 *     read
 * @param discontinuity the part of the gap that κΔ adds
 */
public record Reading(
    Solution solution,
    Spectrum spectrum,
    OptionalDouble spinOrbitShift,
    OptionalDouble discontinuity) {
  /** κ of mbj-delta: the least mean error on the record, as validation/record.py fits it. */
  static final double KAPPA = 0.119;

  /** Reads the end of a plan's loop. Collective. */
  static Reading of(Plan plan, Solution scalar, KPointWorkers workers, Timings timings) {
    Problem problem = plan.problem();
    BiFunction<Solution, SpectrumOptions, Spectrum> reader =
        (solution, options) ->
            SpectrumReader.read(
                problem.symmetry(), problem.mesh(), solution, options, workers, timings);
    boolean coupled = plan.input().settings().get(Keys.SPIN_ORBIT);
    boolean raised = plan.method().equals(Keys.MBJ_DELTA);
    if (!coupled && !raised) {
      return new Reading(
          scalar,
          reader.apply(scalar, plan.spectrum()),
          OptionalDouble.empty(),
          OptionalDouble.empty());
    }
    Spectrum plain = reader.apply(scalar, new SpectrumOptions(plan.spectrum().bandEdges(), false));
    Solution unshifted =
        coupled
            ? timings.time(
                "spin_orbit", () -> SpinorBands.couple(scalar, problem.mesh(), 1, workers))
            : scalar;
    Solution solution = unshifted;
    double shift = 0;
    if (raised && plain.gap() instanceof Gap.Insulator) {
      List<Double> shifts =
          timings.time(
              "discontinuity", () -> shifts(scalar, problem.mesh(), plain.spinGaps(), workers));
      solution = ShiftedBands.of(unshifted, shifts);
      shift = plain.spinGaps().widening(shifts);
    }
    Spectrum spectrum = reader.apply(solution, plan.spectrum());
    if (shift > 0 && width(spectrum.gap()) < shift + EdgeSearch.TOUCHING) {
      // The coupling has closed the gap, and a metal has no discontinuity.
      shift = 0;
      solution = unshifted;
      spectrum = reader.apply(solution, plan.spectrum());
    }
    return new Reading(
        solution,
        spectrum,
        coupled
            ? OptionalDouble.of(width(spectrum.gap()) - shift - width(plain.gap()))
            : OptionalDouble.empty(),
        raised ? OptionalDouble.of(shift) : OptionalDouble.empty());
  }

  /** κΔ of each channel of an insulator, from that channel's own edges. Collective. */
  private static List<Double> shifts(
      Solution solution, KMesh mesh, SpinGaps gaps, KPointWorkers workers) {
    List<Double> shifts = new ArrayList<>();
    for (SpinChannel channel : solution.channels()) {
      shifts.add(
          gaps.channels().get(shifts.size()) instanceof Gap.Insulator gap && gap.vbm().weight() > 0
              ? KAPPA
                  * Discontinuity.of(
                      channel, mesh, gap.vbm().energy(), gap.cbm().energy(), gap.cbm().k(), workers)
              : 0.0);
    }
    return shifts;
  }

  private static double width(Gap gap) {
    return switch (gap) {
      case Gap.Insulator insulator -> insulator.gap();
      case Gap.Metal _ -> 0;
      case Gap.Unreadable _ -> Double.NaN;
    };
  }
}
