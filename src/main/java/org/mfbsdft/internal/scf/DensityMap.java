package org.mfbsdft.internal.scf;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.mfbsdft.internal.core.CalculationException;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.core.Timings;
import org.mfbsdft.internal.lapw.Cell;
import org.mfbsdft.internal.lapw.CoreStates;
import org.mfbsdft.internal.lapw.Coulomb;
import org.mfbsdft.internal.lapw.DensitySum;
import org.mfbsdft.internal.lapw.ExchangeCorrelation;
import org.mfbsdft.internal.lapw.Field;
import org.mfbsdft.internal.lapw.Hamiltonian;
import org.mfbsdft.internal.parallel.Team;

/** One step of the loop: density → potentials → bands → poles → Fermi level → density. */
record DensityMap(Cell cell, Method method, double smearing, Team team, Timings timings) {
  /** A greater error in the electron count is a fault, not rounding. */
  private static final double MOST_CHARGE_ERROR = 1e-4;

  /**
   * What a step gives.
   *
   * @param bandsNeeded how many bands the next step should start with
   */
  record Output(
      Field density,
      double chargeError,
      OptionalDouble freeEnergy,
      PoleRule rule,
      BandModel bands,
      List<KSpectrum> spectra,
      int bandsNeeded) {}

  /** Enough bands on the mesh, their poles, and how these are filled. */
  private record Filled(
      MeshBands bands,
      PoleRule rule,
      List<KPoles> poles,
      List<KSpectrum> spectra,
      FermiDirac filling) {}

  /** Takes the step. Collective. */
  Output apply(Field density, DealtMesh mesh, int bandCount, Freezing before) {
    Coulomb coulomb = timings.time("potentials", () -> Coulomb.of(cell, density, team));
    ExchangeCorrelation xc =
        timings.time(
            "potentials", () -> ExchangeCorrelation.of(cell, density, method.functional(), team));
    Field potential = coulomb.potential().plus(1, xc.potential());
    CoreStates core = timings.time("core", () -> CoreStates.of(cell, potential, team));
    Hamiltonian hamiltonian =
        timings.time("radial_functions", () -> new Hamiltonian(cell, density, potential, team));
    Filled filled = fill(density, hamiltonian, mesh, bandCount, before);
    Field output = timings.time("density", () -> valenceDensity(filled)).plus(1, core.density());

    double chargeError = cell.integral(output) - cell.electrons();
    if (!(Math.abs(chargeError) < MOST_CHARGE_ERROR)) {
      throw new CalculationException(
          "The density misses the cell's charge by "
              + chargeError
              + " electrons. Run `mfbsdft doctor` to test the libraries.");
    }
    OptionalDouble freeEnergy = OptionalDouble.empty();
    if (method.hasEnergy()) {
      // The Harris-Foulkes form, whose error is of second order in that of the density.
      double counted =
          Doubles.dot(cell.dual(potential.plus(-0.5, coulomb.potential())), density.flat());
      freeEnergy =
          OptionalDouble.of(
              bandEnergy(filled)
                  + core.bandEnergy()
                  - counted
                  + coulomb.nuclearEnergy()
                  + xc.energy());
    }
    BandModel model = new FixedDensityBands(cell, filled.bands, filled.rule, filled.filling);
    return new Output(
        output, chargeError, freeEnergy, filled.rule, model, filled.spectra, bandsNeeded(filled));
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
      Field density, Hamiltonian hamiltonian, DealtMesh mesh, int firstCount, Freezing before) {
    int electrons = cell.plan().valenceElectrons();
    int most = mesh.mostBands();
    for (int next = Math.min(firstCount, most); ; next = more(next, most)) {
      int count = next;
      if (2 * count <= electrons + 1) {
        continue;
      }
      MeshBands bands =
          timings.time("bands", () -> MeshBands.solve(cell, hamiltonian, mesh, count, team));
      PoleRule rule =
          timings.time("moment_potentials", () -> method.rule(cell, density, bands, before, team));
      List<KPoles> poles =
          timings.time(
              "poles",
              () -> team.map(bands.own().length, i -> KPoles.of(bands.local().get(i), rule)));
      List<double[]> packed =
          team.map(poles.size(), i -> poles.get(i).spectrum(electrons, false).pack());
      List<KSpectrum> spectra =
          Arrays.stream(team.gather(bands.weights().length, bands.own(), packed))
              .map(KSpectrum::unpack)
              .toList();
      FermiDirac filling = FermiDirac.filling(spectra, bands.weights(), rule, electrons, smearing);
      double[] lacking = {poles.stream().filter(k -> !k.isComplete(filling)).count()};
      team.communicator().sum(lacking);
      if (lacking[0] == 0) {
        return new Filled(bands, rule, poles, spectra, filling);
      }
    }
  }

  private Field valenceDensity(Filled filled) {
    MeshBands bands = filled.bands;
    int points = filled.poles.size();
    int shares = Math.min(points, team.threads());
    DensitySum total = new DensitySum(bands.hamiltonian());
    team.map(
            shares,
            share -> {
              DensitySum sum = new DensitySum(bands.hamiltonian());
              for (int i = share; i < points; i += shares) {
                KPoles poles = filled.poles.get(i);
                sum.add(
                    poles.bands(),
                    poles.naturalOrbitals(filled.filling, bands.weights()[bands.own()[i]]));
              }
              return sum;
            })
        .forEach(total::add);
    return total.total(team);
  }

  private static double bandEnergy(Filled filled) {
    double sum = 0;
    for (int k = 0; k < filled.spectra.size(); k++) {
      sum +=
          2
              * filled.bands.weights()[k]
              * Arrays.stream(filled.spectra.get(k).energies())
                  .map(filled.filling::freeEnergy)
                  .sum();
    }
    return sum;
  }

  private int bandsNeeded(Filled filled) {
    if (filled.rule.fillsHighBands()) {
      return filled.bands.count();
    }
    int needed =
        Math.max(
            filled.bands.below(filled.rule.ceiling(filled.filling)),
            cell.plan().valenceElectrons() / 2 + 1);
    return needed + 3 + cell.atoms() / 2;
  }
}
