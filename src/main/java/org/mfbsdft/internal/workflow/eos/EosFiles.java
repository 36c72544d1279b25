package org.mfbsdft.internal.workflow.eos;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.ALWAYS;
import static org.mfbsdft.internal.core.Units.HARTREE_EV;
import static org.mfbsdft.internal.io.output.Text.fixed;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mfbsdft.internal.io.folder.Folder;
import org.mfbsdft.internal.io.output.Csv;
import org.mfbsdft.internal.io.output.Json;
import org.mfbsdft.internal.report.plot.Ink;
import org.mfbsdft.internal.report.plot.Plot;
import org.mfbsdft.internal.results.Setup;

/** The files of an equation of state. */
final class EosFiles {
  static final List<String> NAMES = List.of("eos.json", "eos.csv", "eos.svg");

  private static final int CURVE_STEPS = 100;

  /** What eos.json has besides the central volume's setup. */
  @JsonInclude(ALWAYS)
  private record Numbers(
      boolean converged,
      List<String> warnings,
      @JsonProperty("V0_A3") Optional<Double> volume,
      @JsonProperty("B0_GPa") Optional<Double> bulkModulus,
      @JsonProperty("B1") Optional<Double> pressureDerivative,
      @JsonProperty("E0_Ha") Optional<Double> energy,
      @JsonProperty("fit_rms_meV") Optional<Double> scatter,
      List<EosFit.Point> points) {}

  private EosFiles() {}

  static void write(EosFit eos, Setup central, Folder folder) {
    Optional<BirchMurnaghan> fit = eos.fit();
    Numbers numbers =
        new Numbers(
            eos.converged(),
            eos.warnings(),
            fit.map(BirchMurnaghan::volume),
            fit.map(EosFit::gigapascals),
            fit.map(BirchMurnaghan::pressureDerivative),
            fit.map(BirchMurnaghan::energy),
            fit.map(eos::scatter),
            eos.points());
    folder.write(NAMES.get(0), Json.write(Json.merged(List.of(central, numbers))));
    StringBuilder csv =
        new StringBuilder(Csv.row(List.of("volume_A3", "total_energy_Ha", "converged")));
    for (EosFit.Point point : eos.points()) {
      csv.append(
          Csv.row(
              Arrays.asList(
                  point.volume(), point.converged() ? point.energy() : null, point.converged())));
    }
    folder.write(NAMES.get(1), csv.toString());
    fit.ifPresent(curve -> folder.write(NAMES.get(2), plot(eos, curve, central).svg()));
  }

  private static Plot plot(EosFit eos, BirchMurnaghan fit, Setup central) {
    double[] volumes = eos.points().stream().mapToDouble(EosFit.Point::volume).toArray();
    double[] energies = eos.points().stream().mapToDouble(EosFit.Point::energy).toArray();
    double span = volumes[volumes.length - 1] - volumes[0];
    double[] fine =
        IntStream.rangeClosed(0, CURVE_STEPS)
            .mapToDouble(i -> volumes[0] + span * i / CURVE_STEPS)
            .toArray();
    String numbers =
        String.format(
            "V₀ = %s Å³, B₀ = %s GPa, B₁ = %s",
            fixed(fit.volume(), 3),
            fixed(EosFit.gigapascals(fit), 1),
            fixed(fit.pressureDerivative(), 2));
    return new Plot(
            central.formula() + ": " + numbers, "Volume (Å³ per cell)", "E − E₀ (meV per cell)")
        .line(
            "Birch-Murnaghan fit",
            fine,
            above(fit, Arrays.stream(fine).map(fit::at).toArray()),
            Ink.BLUE)
        .points(central.methodLabel(), volumes, above(fit, energies), Ink.RED)
        .legend(
            energies[0] > energies[energies.length - 1]
                ? Plot.Corner.TOP_RIGHT
                : Plot.Corner.TOP_LEFT);
  }

  private static double[] above(BirchMurnaghan fit, double[] energies) {
    return Arrays.stream(energies).map(e -> 1000 * HARTREE_EV * (e - fit.energy())).toArray();
  }
}
