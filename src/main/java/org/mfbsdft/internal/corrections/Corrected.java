package org.mfbsdft.internal.corrections;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.io.input.Settings;
import org.mfbsdft.internal.parallel.Timings;
import org.mfbsdft.internal.scf.Problem;
import org.mfbsdft.internal.scf.Solution;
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
public record Corrected(
    Solution solution,
    Spectrum spectrum,
    OptionalDouble spinOrbitShift,
    OptionalDouble discontinuity,
    List<DeltaShift> shifts) {
  /** Adds to the end of a problem's cycle what the settings ask for. Collective. */
  public static Corrected of(
      Problem problem,
      Settings settings,
      SpectrumOptions wanted,
      Solution scalar,
      KPointWorkers workers,
      Timings timings) {
    BiFunction<Solution, SpectrumOptions, SpectrumReader> solve =
        (solution, options) ->
            SpectrumReader.solve(
                problem.symmetry(), problem.mesh(), solution, options, workers, timings);
    boolean coupled = settings.get(Keys.SPIN_ORBIT);
    SpectrumReader plain =
        solve.apply(scalar, coupled ? new SpectrumOptions(wanted.bandEdges(), false) : wanted);
    SpectrumReader reader =
        coupled
            ? solve.apply(
                timings.time(
                    "spin_orbit", () -> SpinorBands.couple(scalar, problem.mesh(), 1, workers)),
                wanted)
            : plain;
    OptionalDouble coupling =
        coupled
            ? OptionalDouble.of(width(reader.gap()) - width(plain.gap()))
            : OptionalDouble.empty();
    if (!settings.method().hasDiscontinuity()) {
      return new Corrected(
          reader.solution(), reader.read(), coupling, OptionalDouble.empty(), List.of());
    }
    List<DeltaShift> shifts =
        new ArrayList<>(Collections.nCopies(scalar.channels().size(), DeltaShift.NONE));
    // A metal has no discontinuity, also if it is the coupling that closes its gap.
    if (!(reader.gap() instanceof Gap.Insulator)) {
      return new Corrected(
          reader.solution(), reader.read(), coupling, OptionalDouble.of(0), shifts);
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
    Solution shifted =
        ShiftedBands.of(reader.solution(), shifts.stream().map(DeltaShift::energy).toList());
    SpectrumReader raised =
        reader.mapped(shifted, (bands, poles) -> ((ShiftedBands) bands.solver()).shifted(poles));
    return new Corrected(
        raised.solution(),
        raised.read(),
        coupling,
        OptionalDouble.of(width(raised.gap()) - width(reader.gap())),
        shifts);
  }

  /** 0 for a metal, and NaN if it cannot be read. */
  public static double width(Gap gap) {
    return switch (gap) {
      case Gap.Insulator insulator -> insulator.gap();
      case Gap.Metal _ -> 0;
      case Gap.Unreadable _ -> Double.NaN;
    };
  }
}
