package org.mfbsdft.internal.job;

import static org.mfbsdft.internal.core.Units.HARTREE_EV;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.io.checkpoint.Step;
import org.mfbsdft.internal.io.output.Text;
import org.mfbsdft.internal.lapw.cell.Moments;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.scf.Solution;
import org.mfbsdft.internal.scf.SpinChannel;
import org.mfbsdft.internal.scf.checks.Stoner;
import org.mfbsdft.internal.scf.method.SpectralFacts;
import org.mfbsdft.internal.spectrum.Spectrum;
import org.mfbsdft.internal.spectrum.edges.EdgeCharacter;
import org.mfbsdft.internal.spectrum.edges.Gap;
import org.mfbsdft.internal.spectrum.edges.Masses;
import org.mfbsdft.internal.spectrum.edges.SpinGaps;
import org.mfbsdft.internal.spectrum.points.BandEdge;

/** The tree of result.json, which docs/results.md describes. */
public final class ResultJson {
  private ResultJson() {}

  /** The whole result. Without convergence, its answers are null and stand in last_iteration. */
  public static Map<String, @Nullable Object> of(Plan plan, Outcome outcome) {
    Map<String, @Nullable Object> json = PlanJson.head(plan);
    json.put("converged", outcome.converged());
    json.put("iterations", outcome.cost().iterations());
    json.put("warnings", outcome.warnings());
    Map<String, @Nullable Object> answers = answers(outcome);
    answers.forEach((key, value) -> json.put(key, outcome.converged() ? value : null));
    if (!outcome.converged()) {
      json.put("last_iteration", answers);
    }
    Solution solution = outcome.solution();
    json.put("fermi_level_eV", outcome.spectrum().fermiLevel() * HARTREE_EV);
    json.put("spectrum_zero_eV", outcome.spectrum().zero() * HARTREE_EV);
    solution.spectral().ifPresent(facts -> diagnose(json, facts, outcome));
    solution.mbj().ifPresent(facts -> json.put("mbj_c", facts.c()));
    if (outcome.reading().discontinuity().isPresent()) {
      List<DeltaShift> shifts = outcome.reading().shifts();
      json.put("kappa", DeltaShift.KAPPA);
      json.put("hole_repulsion_eV", DeltaShift.REPULSION * HARTREE_EV);
      json.put("delta_eV", shifts.stream().map(shift -> shift.delta() * HARTREE_EV).toList());
      json.put("d_share", shifts.stream().map(DeltaShift::shellShare).toList());
    }
    json.put("residual", solution.residual());
    json.put("charge_error", solution.chargeError());
    json.put("basis_error_eV", solution.checks().errorAtEdge() * HARTREE_EV);
    Map<String, Double> leaks = new TreeMap<>();
    solution.checks().coreLeaks().forEach((element, leak) -> leaks.put(element.symbol(), leak));
    json.put("core_leak_electrons", leaks);
    json.put("stoner_product", solution.checks().stoner().map(Stoner::product).orElse(null));
    json.putAll(PlanJson.problem(plan));
    boolean readable = outcome.gapEv().isPresent();
    json.put("mesh_levels", readable ? MeshLevels.json(outcome) : null);
    json.put("history", outcome.history().stream().map(ResultJson::step).toList());
    json.put("timings_s", outcome.cost().seconds());
    json.put("ranks", outcome.cost().layout().ranks());
    json.put("threads", outcome.cost().layout().threads());
    Map<String, Object> parallel = PlanJson.parallel(outcome.cost().layout());
    parallel.put("eigensolver", solution.eigensolver());
    json.put("parallel", parallel);
    json.put("peak_memory_GB", outcome.cost().peakBytes() / 1e9);
    return json;
  }

  private static Map<String, @Nullable Object> answers(Outcome outcome) {
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    for (String key :
        List.of(
            "gap_eV", "gap_type", "direct_gap_eV", "direct_gap_k", "mesh_gap_eV", "vbm", "cbm")) {
      json.put(key, null);
    }
    switch (outcome.spectrum().gap()) {
      case Gap.Insulator gap -> {
        json.put("gap_eV", gap.gap() * HARTREE_EV);
        json.put("gap_type", gap.direct() ? "direct" : "indirect");
        json.put("direct_gap_eV", gap.directGap() * HARTREE_EV);
        json.put("direct_gap_k", components(gap.directK()));
        json.put("mesh_gap_eV", gap.meshGap() * HARTREE_EV);
        Optional<EdgeCharacter.Pair> characters = outcome.spectrum().edgeCharacters();
        Map<String, @Nullable Object> top =
            edge(gap.vbm(), characters.map(EdgeCharacter.Pair::valence));
        Map<String, @Nullable Object> bottom =
            edge(gap.cbm(), characters.map(EdgeCharacter.Pair::conduction));
        outcome
            .spectrum()
            .masses()
            .ifPresent(
                pair -> {
                  masses(top, pair.valence());
                  masses(bottom, pair.conduction());
                });
        SpinGaps spins = outcome.spectrum().spinGaps();
        if (spins.channels().size() > 1) {
          top.put("spin", SpinChannel.NAMES.get(spins.valenceSpin()));
          bottom.put("spin", SpinChannel.NAMES.get(spins.conductionSpin()));
        }
        json.put("vbm", top);
        json.put("cbm", bottom);
      }
      case Gap.Metal metal -> {
        json.put("gap_eV", 0.0);
        json.put("gap_type", "metal");
        json.put("direct_gap_eV", 0.0);
        json.put("mesh_gap_eV", metal.meshGap() * HARTREE_EV);
      }
      case Gap.Unreadable _ -> json.put("gap_type", "unreadable");
    }
    json.put("typical_error_eV", outcome.typicalErrorEv().orElse(Double.NaN));
    json.put(
        "gamma_levels_eV",
        outcome.spectrum().gammaLevels().stream().map(level -> level * HARTREE_EV).toList());
    Reading reading = outcome.reading();
    reading
        .spinOrbitShift()
        .ifPresent(shift -> json.put("spin_orbit_shift_eV", shift * HARTREE_EV));
    reading.discontinuity().ifPresent(shift -> json.put("discontinuity_eV", shift * HARTREE_EV));
    outcome.secondOpinion().ifPresent(opinion -> json.put("second_opinion", opinion.json()));
    outcome.solution().freeEnergy().ifPresent(energy -> json.put("total_energy_Ha", energy));
    outcome
        .solution()
        .moments()
        .ifPresent(moments -> magnet(json, moments, outcome.spectrum().spinGaps()));
    outcome
        .solution()
        .forces()
        .ifPresent(
            forces -> {
              json.put("forces_eV_per_A", forces.byAtom().stream().map(ResultJson::force).toList());
              json.put("force_drift_eV_per_A", force(forces.drift()));
            });
    return json;
  }

  private static void magnet(Map<String, @Nullable Object> json, Moments moments, SpinGaps gaps) {
    json.put("total_moment_muB", moments.total());
    json.put("sphere_moments_muB", moments.spheres());
    Map<String, Double> widths = new LinkedHashMap<>();
    for (String spin : SpinChannel.NAMES) {
      widths.put(spin, gaps.width(widths.size()).orElse(Double.NaN) * HARTREE_EV);
    }
    json.put("spin_gaps_eV", widths);
    json.put("half_metal_gap_eV", gaps.halfMetalGap().orElse(Double.NaN) * HARTREE_EV);
  }

  private static List<Double> force(Vec3 force) {
    return components(force.times(Units.FORCE_EV_PER_ANGSTROM));
  }

  private static void diagnose(
      Map<String, @Nullable Object> json, SpectralFacts facts, Outcome outcome) {
    Spectrum spectrum = outcome.spectrum();
    json.put("conduction_electrons", spectrum.conductionElectrons());
    json.put("satellite_electrons", spectrum.satelliteElectrons());
    json.put("rs_min", facts.rsMin());
    json.put("rs_max", facts.rsMax());
    json.put("mean_one_minus_Z", facts.meanSatelliteWeight());
    json.put("frozen_bands", outcome.frozenBands());
    json.put("frozen_shells", facts.frozenShells());
    json.put("window_centre_eV", facts.windowCentre() * HARTREE_EV);
    json.put("active_bands", facts.activeBands());
    Map<String, Object> dropped = new LinkedHashMap<>();
    dropped.put("kpoints", spectrum.dropped().kpoints());
    dropped.put("most_directions", spectrum.dropped().mostDirections());
    dropped.put("lowest_eigenvalue", spectrum.dropped().lowestEigenvalue());
    json.put("dropped", dropped);
  }

  private static Map<String, @Nullable Object> edge(
      BandEdge edge, Optional<EdgeCharacter> character) {
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    json.put("k", components(edge.k()));
    json.put("energy_eV", edge.energy() * HARTREE_EV);
    json.put("weight", edge.weight());
    character.ifPresent(known -> json.put("character", known.byName()));
    return json;
  }

  private static void masses(Map<String, @Nullable Object> edge, Masses masses) {
    edge.put("masses", null);
    if (masses instanceof Masses.Principal principal) {
      edge.put("masses", principal.masses());
      edge.put("mass_axes", principal.axes().stream().map(ResultJson::components).toList());
    } else if (masses instanceof Masses.Degenerate degenerate) {
      Map<String, Object> along = new LinkedHashMap<>();
      degenerate.directions().forEach(own -> along.put(name(own.direction()), own.masses()));
      edge.put("masses_along", along);
    }
    masses.doubt().ifPresent(reason -> edge.put("masses_note", Text.capital(reason) + "."));
  }

  /** A Cartesian direction with a greatest component of 1, such as "(1, 0.58, 0)". */
  private static String name(Vec3 direction) {
    double most = DoubleStream.of(direction.toArray()).map(Math::abs).max().orElseThrow();
    return DoubleStream.of(direction.toArray())
        .mapToObj(part -> Text.fixed(part / most, 2).replace(".00", ""))
        .collect(Collectors.joining(", ", "(", ")"));
  }

  private static Map<String, Object> step(Step step) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("iteration", step.number());
    json.put("kpoints", step.kpoints());
    json.put("residual", step.residual());
    json.put("seconds", step.seconds());
    return json;
  }

  private static List<Double> components(Vec3 k) {
    return List.of(k.x(), k.y(), k.z());
  }
}
