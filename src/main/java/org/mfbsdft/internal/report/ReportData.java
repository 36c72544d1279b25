package org.mfbsdft.internal.report;

import static org.mfbsdft.internal.core.Units.BOHR_ANGSTROM;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.io.checkpoint.Step;
import org.mfbsdft.internal.io.output.Json;
import org.mfbsdft.internal.job.Outcome;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.scf.SpinChannel;
import org.mfbsdft.internal.spectrum.dos.DensityOfStates;
import org.mfbsdft.internal.spectrum.path.BandStructure;
import org.mfbsdft.internal.spectrum.path.BandStructure.Pole;
import org.mfbsdft.internal.spectrum.path.BandStructure.Sample;

/** The numbers that the scripts of report.html draw, in Å and eV. */
final class ReportData {
  private ReportData() {}

  /** JSON that cannot end the script element that holds it. */
  static String json(Outcome outcome, @Nullable Outcome comparison) {
    SpectrumView view = new SpectrumView(outcome);
    List<Object> runs = new ArrayList<>(runs(view, true));
    if (comparison != null) {
      runs.addAll(runs(new SpectrumView(comparison), false));
    }
    Map<String, Object> data = new LinkedHashMap<>();
    data.put("runs", runs);
    data.put("axis", view.axis());
    data.put("bottom", view.bottom(comparison));
    data.put("top", view.top(comparison));
    data.put("gap", outcome.gapEv().orElse(0));
    data.put("fermi", view.fermiLevel());
    data.put("marks", view.marks().stream().map(m -> List.of(m.distance(), m.label())).toList());
    data.put("crystal", crystal(outcome.symmetry().crystal()));
    data.put("residuals", outcome.history().stream().map(Step::residual).toList());
    return Json.write(data).replace("<", "\\u003c").replaceAll("\n *", "");
  }

  /** One for each spin channel. */
  private static List<Map<String, Object>> runs(SpectrumView view, boolean main) {
    return IntStream.range(0, view.bands().channels().size())
        .mapToObj(spin -> run(view, spin, main))
        .toList();
  }

  private static Map<String, Object> run(SpectrumView view, int spin, boolean main) {
    boolean magnet = !view.dos().spins().isEmpty();
    String ending = magnet ? ", " + SpinChannel.NAMES.get(spin) : "";
    DensityOfStates dos = magnet ? view.dos().spins().get(spin) : view.dos();
    List<DensityOfStates.Projection> shown = view.mainProjections();
    List<Object> parts = new ArrayList<>();
    for (DensityOfStates.Projection part : dos.projections()) {
      String name = part.element() + " " + part.letter() + ending;
      parts.add(List.of(name, shown.contains(part), rounded(part.values())));
    }
    Map<String, Object> run = new TreeMap<>();
    run.put("name", view.name() + ending);
    run.put("main", main);
    run.put("first", dos.energies()[0]);
    run.put("bin", DensityOfStates.BIN_EV);
    run.put("total", rounded(dos.total()));
    run.put("parts", parts);
    run.put(
        "segments", view.bands().channels().get(spin).stream().map(ReportData::samples).toList());
    return run;
  }

  /** Each sample as distance, k, whether it was computed, bands and loose poles. */
  private static List<Object> samples(BandStructure.Segment segment) {
    List<Object> samples = new ArrayList<>();
    for (Sample sample : segment.samples()) {
      samples.add(
          List.of(
              rounded(sample.distance()),
              components(sample.k()),
              sample.computed(),
              pairs(sample.bands()),
              pairs(sample.loose())));
    }
    return samples;
  }

  /** Energy and weight of each pole in turn. */
  private static double[] pairs(List<Pole> poles) {
    return rounded(
        poles.stream().flatMapToDouble(p -> DoubleStream.of(p.energy(), p.weight())).toArray());
  }

  /** The lattice's rows, and each atom's symbol and fractional position. */
  private static List<Object> crystal(Crystal crystal) {
    Mat3 rows = crystal.lattice().vectors().times(BOHR_ANGSTROM);
    return List.of(
        List.of(components(rows.a()), components(rows.b()), components(rows.c())),
        crystal.atoms().stream()
            .map(atom -> List.of(atom.element().symbol(), components(atom.position())))
            .toList());
  }

  private static double[] components(Vec3 v) {
    return rounded(new double[] {v.x(), v.y(), v.z()});
  }

  private static double[] rounded(double[] values) {
    return Arrays.stream(values).map(ReportData::rounded).toArray();
  }

  private static double rounded(double value) {
    return Math.round(value * 1e4) / 1e4;
  }
}
