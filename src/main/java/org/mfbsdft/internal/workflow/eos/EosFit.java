package org.mfbsdft.internal.workflow.eos;

import static org.mfbsdft.internal.core.Units.HARTREE_EV;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.mfbsdft.internal.results.Answers;
import org.mfbsdft.internal.results.RunResult;

/**
 * Free energies at seven volumes around the input's, and their fit. Volumes are in Å³ and energies
 * in Hartree, per cell.
 *
 * @param fit none unless every point converged and the curve has a minimum
 */
public record EosFit(List<Point> points, Optional<BirchMurnaghan> fit, List<String> warnings) {

  /** One Hartree per Å³ in GPa, from the SI's elementary charge. */
  private static final double GIGAPASCALS = HARTREE_EV * 160.2176634;

  /** A scatter of this share of the energies' range already moves B₀ by some percent. */
  private static final double ROUGH = 0.01;

  /** One volume's result. One that did not converge has no energy. */
  public record Point(
      @JsonProperty("volume_A3") double volume,
      @JsonProperty("total_energy_Ha") double energy,
      boolean converged,
      @JsonIgnore List<String> warnings) {
    static Point of(RunResult result) {
      return new Point(
          result.setup().structure().volume(),
          result.answers().flatMap(Answers::totalEnergy).orElse(Double.NaN),
          result.converged(),
          result.warnings());
    }
  }

  /** Fits the points, which are in rising order of volume. */
  public static EosFit of(List<Point> points) {
    Set<String> warnings = new LinkedHashSet<>();
    Optional<BirchMurnaghan> fit = Optional.empty();
    if (!points.stream().allMatch(Point::converged)) {
      warnings.add("Not every volume converged, so there is no fit.");
    } else {
      fit =
          BirchMurnaghan.fit(
              points.stream().mapToDouble(Point::volume).toArray(),
              points.stream().mapToDouble(Point::energy).toArray());
      double least = fit.map(BirchMurnaghan::volume).orElse(Double.NaN);
      if (!(least >= points.getFirst().volume() && least <= points.getLast().volume())) {
        warnings.add(
            "The energy has no minimum among the seven volumes, so any fit is an extrapolation."
                + " Scale the cell towards the lower energies and run again.");
      }
      DoubleSummaryStatistics range =
          points.stream().mapToDouble(Point::energy).summaryStatistics();
      if (fit.isPresent() && rms(points, fit.get()) > ROUGH * (range.getMax() - range.getMin())) {
        warnings.add(
            "The energies do not lie on a smooth curve, so B0 and B1 are not reliable. Use a denser mesh, at tight precision.");
      }
    }
    points.forEach(point -> warnings.addAll(point.warnings()));
    return new EosFit(List.copyOf(points), fit, List.copyOf(warnings));
  }

  public boolean converged() {
    return points.stream().allMatch(Point::converged);
  }

  /** B₀ of a fit in GPa. */
  public static double gigapascals(BirchMurnaghan curve) {
    return curve.bulkModulus() * GIGAPASCALS;
  }

  /** The root-mean-square distance of the points from a curve, in meV. */
  public double scatter(BirchMurnaghan curve) {
    return 1000 * HARTREE_EV * rms(points, curve);
  }

  private static double rms(List<Point> points, BirchMurnaghan curve) {
    double squares =
        points.stream().mapToDouble(p -> Math.pow(p.energy() - curve.at(p.volume()), 2)).sum();
    return Math.sqrt(squares / points.size());
  }
}
