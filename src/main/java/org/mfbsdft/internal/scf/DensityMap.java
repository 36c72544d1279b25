package org.mfbsdft.internal.scf;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.CalculationException;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.lapw.bands.BandRequest;
import org.mfbsdft.internal.lapw.bands.Hamiltonian;
import org.mfbsdft.internal.lapw.bands.States;
import org.mfbsdft.internal.lapw.basis.LapwBasis;
import org.mfbsdft.internal.lapw.cell.Density;
import org.mfbsdft.internal.lapw.cell.Field;
import org.mfbsdft.internal.lapw.cell.FieldSpace;
import org.mfbsdft.internal.lapw.cell.Moments;
import org.mfbsdft.internal.lapw.cell.Rayleigh;
import org.mfbsdft.internal.lapw.forces.FieldForces;
import org.mfbsdft.internal.lapw.forces.FieldStress;
import org.mfbsdft.internal.lapw.forces.Forces;
import org.mfbsdft.internal.lapw.hubbard.Hubbard;
import org.mfbsdft.internal.lapw.hubbard.HubbardShell;
import org.mfbsdft.internal.lapw.potential.AtomicDensities;
import org.mfbsdft.internal.lapw.potential.CoreStates;
import org.mfbsdft.internal.lapw.potential.Coulomb;
import org.mfbsdft.internal.lapw.potential.SitePotentials;
import org.mfbsdft.internal.lapw.potential.VacuumLevel;
import org.mfbsdft.internal.lapw.potential.VacuumWall;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.parallel.Timings;
import org.mfbsdft.internal.scf.checks.Checks;
import org.mfbsdft.internal.scf.mesh.DistributedMesh;
import org.mfbsdft.internal.scf.mesh.FermiDirac;
import org.mfbsdft.internal.scf.mesh.KPointWorkers;
import org.mfbsdft.internal.scf.mesh.KSpectrum;
import org.mfbsdft.internal.scf.mesh.LastVectors;
import org.mfbsdft.internal.scf.mesh.MeshBands;
import org.mfbsdft.internal.scf.mesh.Occupancy;
import org.mfbsdft.internal.scf.mesh.WarmStarts;
import org.mfbsdft.internal.scf.method.MbjFacts;
import org.mfbsdft.internal.scf.method.Method;
import org.mfbsdft.internal.scf.method.PoleRule;

/** One step of the loop: density → potentials → bands → poles → Fermi level → density. */
final class DensityMap {
  /** A greater error in the electron count is a fault, not rounding. */
  private static final double MOST_CHARGE_ERROR = 1e-4;

  private final FieldSpace space;
  private final LapwBasis basis;
  private final Coulomb poisson;
  private final AtomicDensities atomic;
  private final Method method;
  private final Occupancy occupancy;
  private final double smearing;
  private final Timings timings;
  private final WarmStarts starts;
  private final Screener screener;
  private final Optional<double[]> wall;
  private final Map<Element, HubbardShell> shells;
  private final Problem.Slopes slopes;

  /**
   * What a step gives.
   *
   * @param bandsNeeded how many bands the next step should start with
   * @param eigensolver the name of the one that solved the costliest k-point
   * @param checks measures what speaks against this step's bands; collective
   * @param forces if the problem asks for them; collective
   * @param vacuum its level, if the cell has any; collective
   * @param potentials collective
   * @param screening that of these bands, for the mixer; collective
   */
  record Output(
      Density density,
      double chargeError,
      OptionalDouble freeEnergy,
      Optional<Moments> moments,
      Optional<MbjFacts> mbj,
      PoleRule rule,
      List<SpinChannel> channels,
      int bandsNeeded,
      String eigensolver,
      Supplier<Checks> checks,
      Supplier<Optional<Forces>> forces,
      Supplier<Optional<VacuumLevel>> vacuum,
      Supplier<SitePotentials> potentials,
      UnaryOperator<Field> screening) {}

  DensityMap(
      Problem problem,
      FieldSpace space,
      Rayleigh rayleigh,
      LapwBasis basis,
      Timings timings,
      LastVectors last) {
    this.space = space;
    this.basis = basis;
    this.timings = timings;
    poisson = new Coulomb(space, rayleigh);
    atomic = new AtomicDensities(space, rayleigh);
    method = Method.of(problem.method());
    occupancy = problem.occupancy();
    shells = problem.method().hubbard();
    slopes = problem.slopes();
    smearing = problem.scf().smearing();
    screener = Screener.of(space);
    wall =
        Optional.of(space)
            .filter(_ -> method.needsWall() && space.geometry().hasVacuum())
            .map(_ -> VacuumWall.of(space, rayleigh));
    starts = new WarmStarts(occupancy, problem.digits(), last);
  }

  boolean needsKineticEnergy() {
    return method.needsKineticEnergy();
  }

  /** The first half of the step, which is the same for every mesh. Collective. */
  Operators operators(Density density, Team team) {
    starts.forgetChecks();
    Field charge = density.charge();
    Coulomb.Electrostatics coulomb = timings.time("potentials", () -> poisson.solve(charge, team));
    Method.Exchange xc = timings.time("potentials", () -> method.exchange(space, density, team));
    List<Field> potentials =
        xc.potentials().stream().map(own -> coulomb.potential().plus(1, own, team)).toList();
    wall.ifPresent(waves -> potentials.forEach(own -> Doubles.add(1, waves, own.waves())));
    // The core stays unpolarised, in the mean of the two spins' potentials.
    Field mean =
        potentials.size() == 1
            ? potentials.getFirst()
            : potentials.get(0).plus(1, potentials.get(1)).times(0.5);
    CoreStates core =
        timings.time(
            "core", () -> CoreStates.of(space, atomic, mean, method.needsKineticEnergy(), team));
    Hubbard hubbard = Hubbard.of(shells, basis, density, team);
    List<Hamiltonian> hamiltonians =
        timings.time(
            "radial_functions",
            () ->
                IntStream.range(0, potentials.size())
                    .mapToObj(
                        c ->
                            new Hamiltonian(
                                space,
                                basis,
                                charge,
                                potentials.get(c),
                                xc.surface(c),
                                hubbard.potential(c),
                                team))
                    .toList());
    return new Operators(density, coulomb, xc, potentials, hubbard, core, hamiltonians);
  }

  /**
   * The second half. Collective.
   *
   * @param tolerance that of a {@link BandRequest}
   */
  Output apply(Operators operators, DistributedMesh mesh, LoopState state, double tolerance) {
    Team team = mesh.workers().team();
    Density density = operators.density();
    Coulomb.Electrostatics coulomb = operators.coulomb();
    Method.Exchange xc = operators.xc();

    CoreStates core = operators.core();
    Filled filled = fill(density, operators.hamiltonians(), mesh, state, tolerance);
    Density valence =
        timings.time("density", () -> filled.density(mesh, method.needsKineticEnergy()));
    Density output = valence.plus(1, core.density());
    return new Output(
        output,
        chargeError(output.charge()),
        operators.freeEnergy(occupancy.perBand() * filled.bandEnergy(), team),
        Moments.of(space, output),
        xc.mbj(),
        filled.rule(),
        SpinChannel.of(density, occupancy, filled, tolerance),
        filled.bandsNeeded(occupancy),
        team.agreed(filled.bands().local().stream().map(States::solver).findFirst().orElse("")),
        () ->
            timings.time(
                "checks",
                () -> Checks.of(filled.bands(), mesh, occupancy, filled.filling(), density, core)),
        () -> forces(operators, filled, mesh, valence.charge()),
        () -> VacuumLevel.of(space, coulomb, team),
        () -> SitePotentials.of(space, coulomb.potential(), team),
        change -> screener.damped(change, filled, mesh));
  }

  private Optional<Forces> forces(
      Operators at, Filled filled, DistributedMesh mesh, Field valence) {
    if (slopes == Problem.Slopes.NONE) {
      return Optional.empty();
    }
    Team team = mesh.workers().team();
    double[] masked = at.maskedPotential();
    FieldForces fields =
        new FieldForces(
            space,
            poisson,
            at.density().charge(),
            at.coulomb().potential(),
            masked,
            at.xc().functional().orElseThrow().perVolume(),
            at.core());
    Optional<FieldStress> stress =
        Optional.of(
                new FieldStress(
                    space,
                    at.density(),
                    masked,
                    at.core(),
                    (cell, density) ->
                        method.exchange(cell, density, team).functional().orElseThrow().energy()))
            .filter(_ -> slopes == Problem.Slopes.FORCES_AND_STRESS);
    MeshForces states =
        new MeshForces(
            filled.bands(),
            mesh,
            valence,
            level -> occupancy.perBand() * filled.filling().occupation(level));
    return Optional.of(
        timings.time(stress.isPresent() ? "stress" : "forces", () -> states.of(fields, stress)));
  }

  /**
   * Whether the bands of the last step are accurate and complete. If they are not, the next will
   * be. Collective.
   */
  boolean confirm(DistributedMesh mesh) {
    return timings.time("bands", () -> starts.confirm(mesh));
  }

  /**
   * Frees what the k-points have kept, but for their vectors if those are to be left. Collective.
   */
  void end(DistributedMesh mesh, boolean leavesVectors) {
    starts.end(mesh, leavesVectors);
  }

  /** The band count to try when one was too few. */
  static int more(int count, int most) {
    if (count >= most) {
      throw new CalculationException(
          "The basis, with "
              + most
              + " plane waves, is too small for the bands that are needed. Raise the precision or the plane-wave cut-off.");
    }
    return Math.min(most, count + 2 + count / 4);
  }

  private Filled fill(
      Density density,
      List<Hamiltonian> hamiltonians,
      DistributedMesh mesh,
      LoopState state,
      double tolerance) {
    KPointWorkers workers = mesh.workers();
    int points = mesh.own().length;
    int most = mesh.mostBands();
    for (int next = Math.min(state.bandCount(), most); ; next = more(next, most)) {
      int count = next;
      if (count <= occupancy.filledBands()) {
        continue;
      }
      MeshBands bands =
          timings.time(
              "bands", () -> MeshBands.solve(hamiltonians, mesh, count, tolerance, starts));
      PoleRule rule =
          timings.time(
              "moment_potentials",
              () -> method.rule(density, bands, occupancy, state.freezing(), workers.team()));
      List<KPoles> poles =
          timings.time(
              "poles",
              () ->
                  workers.map(points, (_, i) -> KPoles.of(bands.local().get(i), rule, occupancy)));
      List<KSpectrum> spectra = mesh.gather(workers.map(points, (_, i) -> poles.get(i).spectrum()));
      FermiDirac filling =
          FermiDirac.filling(
              spectra,
              bands.weights(),
              occupancy,
              rule.freezing().bands(),
              weight -> occupancy.perBand() * rule.filling(weight),
              smearing);
      if (!workers
          .team()
          .any(workers.map(points, (_, i) -> poles.get(i).isComplete(filling)).contains(false))) {
        return new Filled(bands, rule, poles, spectra, filling);
      }
    }
  }

  private double chargeError(Field output) {
    double error =
        space.integral(output) - space.geometry().electrons() + space.geometry().charge();
    if (!(Math.abs(error) < MOST_CHARGE_ERROR)) {
      throw new CalculationException(
          "The density misses the cell's charge by "
              + error
              + " electrons. Run `mfbsdft doctor` to test the libraries.");
    }
    return error;
  }
}
