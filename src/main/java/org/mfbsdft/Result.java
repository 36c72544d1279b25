package org.mfbsdft;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.results.Answers;
import org.mfbsdft.internal.results.Choices;
import org.mfbsdft.internal.results.HostLevels;
import org.mfbsdft.internal.results.Optical;
import org.mfbsdft.internal.results.ResultFile;
import org.mfbsdft.internal.results.RunResult;
import org.mfbsdft.internal.results.Vacuum;

/** What a calculation found. Without convergence it has no gap and no energy. Immutable. */
public final class Result {
  private final RunResult result;

  Result(RunResult result) {
    this.result = result;
  }

  /** Whether the density is self-consistent. */
  public boolean converged() {
    return result.converged();
  }

  /** The density updates of this run. */
  public int iterations() {
    return result.course().iterations();
  }

  /** The fundamental gap, 0 for a metal. Where none can be read, the warnings say why. */
  public OptionalDouble gapEv() {
    return answer(Answers::gap);
  }

  /** The method that gave the gap, such as "mbj-delta"; never "auto". */
  public String method() {
    return result.setup().method().toString();
  }

  /** Why the program chose that method, unless it was named. */
  public Optional<String> reason() {
    return result.choices().choice().map(Choices.Method::reason);
  }

  /** The two ends between which about four of five measured gaps lie; none for a doubtful gap. */
  public Optional<List<Double>> gapRangeEv() {
    return result.answers().flatMap(Answers::range).map(List::copyOf);
  }

  /** The method's mean error against experiment, on recorded solids with a similar gap. */
  public OptionalDouble typicalErrorEv() {
    return answer(Answers::typicalError);
  }

  /** 3, or 2 for a sheet or slab, 1 for a wire and 0 for a molecule. */
  public int dimensions() {
    return result.setup().structure().periodicDimensions();
  }

  /**
   * From the highest filled level of an insulator to the vacuum; for a polar sheet, on its easier
   * side.
   */
  public OptionalDouble ionisationEnergyEv() {
    return ofVacuum(Vacuum::ionisationEnergy);
  }

  /** The same from its lowest empty level. */
  public OptionalDouble electronAffinityEv() {
    return ofVacuum(Vacuum::electronAffinity);
  }

  /** The same from the Fermi level of a metal. */
  public OptionalDouble workFunctionEv() {
    return ofVacuum(Vacuum::workFunction);
  }

  /**
   * The electronic dielectric tensor at zero frequency, Cartesian, 3 × 3. It needs output.optics
   * and a gap.
   */
  public Optional<double[][]> dielectricConstant() {
    return result
        .optical()
        .flatMap(Optical::dielectricConstant)
        .map(rows -> rows.stream().map(Vec3::toArray).toArray(double[][]::new));
  }

  /** The free energy E − TS per cell in Hartree, which only the Kohn-Sham methods have. */
  public OptionalDouble totalEnergyHa() {
    return answer(Answers::totalEnergy);
  }

  /**
   * The Cartesian force on each atom of the cell that was used, if output.forces asked for them.
   */
  public Optional<double[][]> forcesEvPerAngstrom() {
    return result
        .answers()
        .flatMap(Answers::forces)
        .map(all -> all.stream().map(Vec3::toArray).toArray(double[][]::new));
  }

  /**
   * In a supercell with a defect or a charge, the gap of its host's own cell. {@link #gapEv} is
   * then that between the supercell's valence and conduction bands.
   */
  public OptionalDouble hostGapEv() {
    return answer(_ -> result.levels().map(HostLevels::gap));
  }

  /** The levels between those edges, rising. */
  public List<DefectLevel> defectLevels() {
    return result.levels().stream()
        .flatMap(own -> own.levels().stream())
        .map(own -> new DefectLevel(own.energy(), own.occupation(), List.copyOf(own.atoms())))
        .toList();
  }

  /**
   * The electrostatic energy of an electron 0.25 Å from each nucleus, by which two cells can be
   * aligned.
   */
  public List<Double> sitePotentialsEv() {
    return result
        .answers()
        .flatMap(_ -> result.diagnostics().sitePotentials())
        .map(List::copyOf)
        .orElse(List.of());
  }

  /**
   * The Cartesian stress (1/V) dE/dε, 3 × 3, if output.stress asked for it. A compressed cell has a
   * negative trace.
   */
  public Optional<double[][]> stressGpa() {
    return result.answers().flatMap(Answers::stress).map(rows -> Mat3.ofRows(rows).toArrays());
  }

  /** The up less the down electrons of the cell, in a run with spin. */
  public OptionalDouble totalMomentMuB() {
    return answer(Answers::totalMoment);
  }

  /** The same in each atom's sphere. Without spin the list is empty. */
  public List<Double> sphereMomentsMuB() {
    return result.answers().flatMap(Answers::sphereMoments).map(List::copyOf).orElse(List.of());
  }

  /** Sentences that the reader of these numbers should see. */
  public List<String> warnings() {
    return List.copyOf(result.warnings());
  }

  /** The text of result.json, with every other number. */
  public String json() {
    return ResultFile.text(result);
  }

  private OptionalDouble ofVacuum(Function<Vacuum, Optional<Double>> which) {
    return answer(_ -> result.vacuum().flatMap(which));
  }

  private OptionalDouble answer(Function<Answers, Optional<Double>> which) {
    return result.answers().flatMap(which).stream().mapToDouble(x -> x).findAny();
  }
}
