package org.mfbsdft.internal.job;

import static org.mfbsdft.internal.core.Units.BOHR_ANGSTROM;
import static org.mfbsdft.internal.core.Units.HARTREE_EV;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.Lattice;
import org.mfbsdft.internal.io.input.Assignment;
import org.mfbsdft.internal.io.input.Input;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.io.input.Settings;

/**
 * Free energies at seven volumes around the input's, and their fit. Volumes are in Å³ and energies
 * in Hartree, per cell.
 *
 * @param fit none unless every point converged and the curve has a minimum
 */
public record EquationOfState(
    List<Point> points, Optional<BirchMurnaghan> fit, List<String> warnings) {
  /** The volumes in percent of the input's. */
  public static final List<Integer> PERCENTS = List.of(94, 96, 98, 100, 102, 104, 106);

  /** One Hartree per Å³ in GPa, from the SI's elementary charge. */
  private static final double GIGAPASCALS = HARTREE_EV * 160.2176634;

  /** A scatter of this share of the energies' range already moves B₀ by some percent. */
  private static final double ROUGH = 0.01;

  /** One volume's result. */
  public record Point(double volume, double energy, boolean converged, List<String> warnings) {
    /** The point of a Kohn-Sham run. */
    public static Point of(Outcome outcome) {
      return new Point(
          outcome.symmetry().crystal().lattice().volume() * Math.pow(BOHR_ANGSTROM, 3),
          outcome.solution().freeEnergy().orElseThrow(),
          outcome.converged(),
          outcome.warnings());
    }
  }

  /**
   * A plan for each of {@link #PERCENTS}, with the mesh, radii and cut-offs of the smallest, so
   * that their errors cancel. The method is PBE unless one is given.
   */
  public static List<Plan> plans(Input input) {
    Settings given = input.settings();
    Settings settings =
        given
            .with(
                given.find(Keys.METHOD).isPresent()
                    ? List.of()
                    : List.of(new Assignment(Keys.METHOD.name(), "pbe", "eos")))
            .with(Keys.BAND_EDGES, false)
            .with(Keys.SPECTRA, false);
    Conflicts.requireEnergy(settings, Keys.METHOD, "equation of state");
    // Scaling could carry a cell across the tolerance of its symmetry, so it is snapped first.
    Crystal crystal = Plan.symmetryOf(input).crystal();
    List<Input> inputs = new ArrayList<>();
    for (int percent : PERCENTS) {
      Lattice lattice = new Lattice(crystal.lattice().vectors().times(Math.cbrt(percent / 100.0)));
      inputs.add(input.with(settings).with(new Crystal(lattice, crystal.atoms())));
    }
    return inputs.stream().map(Plan.of(inputs.getFirst())::pinnedFor).toList();
  }

  /** Fits the points, which are in rising order of volume. */
  public static EquationOfState of(List<Point> points) {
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
            "The energies do not lie on a smooth curve, so B0 and B1 are not reliable. Use"
                + " basis.precision = \"tight\" and a denser mesh.");
      }
    }
    points.forEach(point -> warnings.addAll(point.warnings()));
    return new EquationOfState(List.copyOf(points), fit, List.copyOf(warnings));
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

  /** The tree of eos.json, with the structure and settings of the central volume's plan. */
  public Map<String, @Nullable Object> json(Plan central) {
    Map<String, @Nullable Object> json = PlanJson.head(central);
    json.put("converged", converged());
    json.put("warnings", warnings);
    json.put("V0_A3", fit.map(BirchMurnaghan::volume).orElse(null));
    json.put("B0_GPa", fit.map(EquationOfState::gigapascals).orElse(null));
    json.put("B1", fit.map(BirchMurnaghan::pressureDerivative).orElse(null));
    json.put("E0_Ha", fit.map(BirchMurnaghan::energy).orElse(null));
    json.put("fit_rms_meV", fit.map(this::scatter).orElse(null));
    json.put("points", rows());
    json.putAll(PlanJson.problem(central));
    return json;
  }

  /** The points by column name. One that did not converge has no energy. */
  public List<Map<String, @Nullable Object>> rows() {
    List<Map<String, @Nullable Object>> rows = new ArrayList<>();
    for (Point point : points) {
      Map<String, @Nullable Object> row = new LinkedHashMap<>();
      row.put("volume_A3", point.volume());
      row.put("total_energy_Ha", point.converged() ? point.energy() : null);
      row.put("converged", point.converged());
      rows.add(row);
    }
    return rows;
  }
}
