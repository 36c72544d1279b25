package org.mfbsdft.internal.job;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import org.mfbsdft.internal.core.Timings;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.scf.Problem;
import org.mfbsdft.internal.scf.Solution;
import org.mfbsdft.internal.scf.SpinorBands;
import org.mfbsdft.internal.scf.mesh.KPointWorkers;
import org.mfbsdft.internal.spectrum.Spectrum;
import org.mfbsdft.internal.spectrum.SpectrumOptions;
import org.mfbsdft.internal.spectrum.SpectrumReader;
import org.mfbsdft.internal.spectrum.edges.EdgeCharacter;
import org.mfbsdft.internal.spectrum.edges.Gap;
import org.mfbsdft.internal.spectrum.edges.SpinGaps;

/**
 * The end of the loop with what is added to it afterwards, and its spectrum. Energies are in
 * Hartree.
 *
 * @param spinOrbitShift the gap with the coupling less the gap without; NaN if either cannot be
 *     read
 * @param discontinuity the part of the gap that mbj-delta adds
 * @param shifts what that adds in each channel
 */
public record Reading(
    Solution solution,
    Spectrum spectrum,
    OptionalDouble spinOrbitShift,
    OptionalDouble discontinuity,
    List<DeltaShift> shifts) {
  /** Reads the end of a plan's loop. Collective. */
  static Reading of(Plan plan, Solution scalar, KPointWorkers workers, Timings timings) {
    Problem problem = plan.problem();
    BiFunction<Solution, SpectrumOptions, SpectrumReader> solve =
        (solution, options) ->
            SpectrumReader.solve(
                problem.symmetry(), problem.mesh(), solution, options, workers, timings);
    boolean coupled = plan.input().settings().get(Keys.SPIN_ORBIT);
    SpectrumReader plain =
        solve.apply(
            scalar,
            coupled ? new SpectrumOptions(plan.spectrum().bandEdges(), false) : plan.spectrum());
    SpectrumReader reader =
        coupled
            ? solve.apply(
                timings.time(
                    "spin_orbit", () -> SpinorBands.couple(scalar, problem.mesh(), 1, workers)),
                plan.spectrum())
            : plain;
    OptionalDouble coupling =
        coupled
            ? OptionalDouble.of(width(reader.gap()) - width(plain.gap()))
            : OptionalDouble.empty();
    if (!plan.method().equals(Keys.MBJ_DELTA)) {
      return new Reading(
          reader.solution(), reader.read(), coupling, OptionalDouble.empty(), List.of());
    }
    List<DeltaShift> shifts =
        new ArrayList<>(Collections.nCopies(scalar.channels().size(), DeltaShift.NONE));
    // A metal has no discontinuity, also if it is the coupling that closes its gap.
    if (!(reader.gap() instanceof Gap.Insulator)) {
      return new Reading(reader.solution(), reader.read(), coupling, OptionalDouble.of(0), shifts);
    }
    SpinGaps gaps = plain.gaps();
    List<EdgeCharacter.Pair> characters = reader.characters();
    for (int c = 0; c < shifts.size(); c++) {
      int own = c;
      shifts.set(
          c,
          timings.time(
              "discontinuity",
              () ->
                  DeltaShift.of(
                      scalar.channels().get(own),
                      problem.mesh(),
                      gaps.channels().get(own),
                      characters.get(own).valence(),
                      workers)));
    }
    SpectrumReader raised = reader.raised(shifts.stream().map(DeltaShift::energy).toList());
    return new Reading(
        raised.solution(),
        raised.read(),
        coupling,
        OptionalDouble.of(width(raised.gap()) - width(reader.gap())),
        shifts);
  }

  /** 0 for a metal, and NaN if it cannot be read. */
  static double width(Gap gap) {
    return switch (gap) {
      case Gap.Insulator insulator -> insulator.gap();
      case Gap.Metal _ -> 0;
      case Gap.Unreadable _ -> Double.NaN;
    };
  }
}
