package org.mfbsdft.internal.job;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.KMesh;
import org.mfbsdft.internal.crystal.Symmetry;
import org.mfbsdft.internal.io.checkpoint.Step;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.job.layout.Layout;
import org.mfbsdft.internal.scf.Solution;
import org.mfbsdft.internal.spectrum.Spectrum;
import org.mfbsdft.internal.spectrum.edges.Gap;

/**
 * A finished run, converged or not, with all that its summary, result.json and report show.
 *
 * @param title the user's text: the input's title, or else its name
 * @param method the method's name in the input, such as mfbsdft or pbe
 * @param methodLabel the method for people, such as "MFbSDFT (two-pole)" or "PBE"
 * @param settings every setting as it was resolved, by dotted name, as strings, numbers, booleans,
 *     lists and maps, in Å and eV
 * @param history every iteration, those before a restart included
 * @param warnings those of the input, the loop and the spectrum together, as sentences
 */
public record Outcome(
    String title,
    String method,
    String methodLabel,
    Map<String, Object> settings,
    Symmetry symmetry,
    KMesh mesh,
    Reading reading,
    Optional<SecondOpinion> secondOpinion,
    List<Step> history,
    List<String> warnings,
    Cost cost) {

  /**
   * What this run took, without the runs that it went on from.
   *
   * @param seconds wall time by phase
   * @param peakBytes the most memory that any rank's process held; NaN if it is not known
   */
  public record Cost(int iterations, Map<String, Double> seconds, Layout layout, double peakBytes) {
    /** The phase that holds all others. */
    static final String TOTAL = "total";

    /** The wall time from the plan to the spectrum. */
    public double totalSeconds() {
      return seconds.getOrDefault(TOTAL, 0.0);
    }
  }

  /** The same with one more warning, which comes first. */
  public Outcome warned(String warning) {
    List<String> all = Stream.concat(Stream.of(warning), warnings.stream()).toList();
    return new Outcome(
        title,
        method,
        methodLabel,
        settings,
        symmetry,
        mesh,
        reading,
        secondOpinion,
        history,
        all,
        cost);
  }

  public Solution solution() {
    return reading.solution();
  }

  public Spectrum spectrum() {
    return reading.spectrum();
  }

  /** The scalar bands that are frozen. */
  public int frozenBands() {
    return solution().bands().frozenBands() / solution().bands().occupancy().splitting();
  }

  public boolean converged() {
    return solution().converged();
  }

  /**
   * The method's mean error against experiment on solids with a similar gap, in eV. The record has
   * no metal and no magnet, and of MFbSDFT only the default form.
   */
  public OptionalDouble typicalErrorEv() {
    boolean usual =
        Stream.of(Keys.MODEL, Keys.GAMMA, Keys.EMPTY_BANDS, Keys.WINDOW_WIDTH)
            .allMatch(
                key ->
                    Objects.equals(
                        settings.getOrDefault(key.name(), key.fallback()), key.fallback()));
    double gap = gapEv().orElse(0);
    return gap > 0 && usual && solution().moments().isEmpty()
        ? GapRecord.typicalError(method, reading.spinOrbitShift().isPresent(), gap)
        : OptionalDouble.empty();
  }

  /** The fundamental gap in eV, 0 for a metal; none unless it is converged and can be read. */
  public OptionalDouble gapEv() {
    if (!converged()) {
      return OptionalDouble.empty();
    }
    return switch (spectrum().gap()) {
      case Gap.Insulator insulator -> OptionalDouble.of(insulator.gap() * Units.HARTREE_EV);
      case Gap.Metal _ -> OptionalDouble.of(0);
      case Gap.Unreadable _ -> OptionalDouble.empty();
    };
  }
}
