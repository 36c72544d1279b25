package org.mfbsdft.internal.scf.method;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mfbsdft.internal.lapw.bands.BandBlocks;
import org.mfbsdft.internal.lapw.bands.LocalPotentials;
import org.mfbsdft.internal.lapw.bands.Projections;
import org.mfbsdft.internal.lapw.bands.Spinors;
import org.mfbsdft.internal.lapw.bands.States;
import org.mfbsdft.internal.lapw.cell.Density;
import org.mfbsdft.internal.lapw.cell.Field;
import org.mfbsdft.internal.lapw.cell.FieldSpace;
import org.mfbsdft.internal.lapw.potential.DensityFunctions;
import org.mfbsdft.internal.lapw.potential.DensityTable;
import org.mfbsdft.internal.linalg.tiled.TiledMatrix;
import org.mfbsdft.internal.moments.Poles;
import org.mfbsdft.internal.moments.SpectralMoments;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.scf.mesh.FermiDirac;
import org.mfbsdft.internal.scf.mesh.MeshBands;
import org.mfbsdft.internal.scf.mesh.Occupancy;
import org.mfbsdft.internal.xc.UniformGas;

/**
 * Moment-functional spectral DFT (Freimuth, Blügel and Mokrousov, Phys. Rev. B 108, 165137). The
 * first moment has local exchange and no correlation. Each higher central moment is the I-th power
 * of the matrix of v_I = sign(V) |V|^(1/I), where V is that moment of the electron gas at the local
 * density. The steps are set out in docs/method.md.
 */
public final class SpectralMethod implements Method {
  private static final DensityTable EXCHANGE =
      new DensityTable(
          (density, result) -> result[0] = UniformGas.exchangePotential(UniformGas.rs(density)), 1);

  private final MethodOptions.Spectral options;
  private final DensityTable rootTable;

  public SpectralMethod(MethodOptions.Spectral options) {
    this.options = options;
    rootTable = new DensityTable((density, roots) -> roots(options, density, roots), rootCount());
  }

  @Override
  public Exchange exchange(FieldSpace space, Density density, Team team) {
    return Exchange.of(DensityFunctions.of(space, density.charge(), 1, EXCHANGE, team));
  }

  /** The vacuum's states would fill the window, and take the conduction band's electrons. */
  @Override
  public boolean needsWall() {
    return true;
  }

  @Override
  public int poleCount() {
    return options.model().poleCount();
  }

  @Override
  public int emptyBands(int atoms) {
    return 6 + (int) Math.ceil(atoms * (1.5 * options.emptyBandsPerAtom() + 1));
  }

  @Override
  public PoleRule rule(
      Density density, MeshBands bands, Occupancy occupancy, Freezing before, Team team) {
    FieldSpace space = bands.hamiltonian().space;
    Freezing freezing =
        before.next(bands, occupancy, Projections.semicoreShells(bands.hamiltonian().basis.plan()));
    double states =
        occupancy.bands()
            - freezing.bands()
            + options.emptyBandsPerAtom() * space.geometry().atoms();
    Window window = Window.holding(states, bands, freezing.bands(), options.windowWidth());
    List<Field> roots = DensityFunctions.of(space, density.charge(), rootCount(), rootTable, team);
    return new Rule(
        options,
        space,
        density.charge(),
        freezing,
        window,
        bands.count(),
        new LocalPotentials(bands.hamiltonian(), roots, team));
  }

  private int rootCount() {
    return 2 * poleCount() - 2;
  }

  private static void roots(MethodOptions.Spectral options, double density, double[] roots) {
    options.model().centralMoments(density, roots);
    roots[0] = Math.sqrt(roots[0]);
    roots[1] = Math.cbrt(roots[1]);
    for (int order = 4; order < 2 * options.model().poleCount(); order++) {
      roots[order - 2] =
          Math.copySign(Math.pow(Math.abs(roots[order - 2]), 1.0 / order), roots[order - 2]);
    }
  }

  public record Rule(
      MethodOptions.Spectral options,
      FieldSpace space,
      Field density,
      Freezing freezing,
      Window window,
      int meshBands,
      LocalPotentials roots)
      implements PoleRule {
    @Override
    public int poleCount() {
      return options.model().poleCount();
    }

    @Override
    public Poles poles(States bands) {
      double[] levels = activeLevels(bands);
      List<int[]> members = bands.blocks().from(freezing.bands()).members();
      return Poles.ofSets(
          bands.grid(),
          members,
          rootMatrices(bands),
          poleCount(),
          (b, matrices) ->
              poles(Arrays.stream(members.get(b)).mapToDouble(n -> levels[n]).toArray(), matrices));
    }

    /** Both spins have the same root matrices, and M1 is diagonal among the spinors. */
    @Override
    public Poles poles(States bands, Spinors active) {
      BandBlocks blocks = bands.blocks().from(freezing.bands());
      List<List<TiledMatrix>> byBlock = rootMatrices(bands);
      return poles(
          active.energies(),
          IntStream.range(0, byBlock.getFirst().size())
              .mapToObj(
                  r ->
                      active.among(blocks.joined(byBlock.stream().map(own -> own.get(r)).toList())))
              .toList());
    }

    /** Each gets the lower of the two poles that its own second and third moment give. */
    @Override
    public double[] frozenShifts(States bands) {
      if (freezing.bands() == 0) {
        return new double[0];
      }
      double[] second = roots.ofDeepBands(0, bands, freezing.bands());
      double[] third = roots.ofDeepBands(1, bands, freezing.bands());
      double[] shifts = new double[second.length];
      for (int n = 0; n < shifts.length; n++) {
        double middle = Math.pow(third[n], 3) / (2 * second[n] * second[n]);
        shifts[n] = middle - Math.hypot(middle, second[n]);
      }
      return shifts;
    }

    private Poles poles(double[] levels, List<TiledMatrix> matrices) {
      return Poles.fromMoments(
          SpectralMoments.of(levels, window.centre(), matrices, options.gamma()), window.centre());
    }

    private double[] activeLevels(States bands) {
      return Arrays.copyOfRange(bands.energies(), freezing.bands(), bands.count());
    }

    private List<List<TiledMatrix>> rootMatrices(States bands) {
      double[] coupling = Arrays.stream(activeLevels(bands)).map(window::coupling).toArray();
      return roots.matrices(bands, freezing.bands(), coupling);
    }

    @Override
    public Optional<LocalPotentials> potentials() {
      return Optional.of(roots);
    }

    @Override
    public double filling(double weight) {
      return options.model().filling(weight);
    }

    @Override
    public double ceiling(FermiDirac filling) {
      return window.top();
    }

    @Override
    public boolean fillsHighBands() {
      return poleCount() > 2;
    }

    @Override
    public Optional<SpectralFacts> facts(Team team) {
      DensityFunctions.Range range = DensityFunctions.range(space, density, team);
      DensityTable satellites =
          new DensityTable(
              (value, result) -> result[0] = 1 - options.model().quasiparticleWeight(value), 1);
      Field lost = DensityFunctions.of(space, density, 1, satellites, team).getFirst();
      return Optional.of(
          new SpectralFacts(
              seitzRadius(range.greatest()),
              seitzRadius(range.least()),
              space.integral(lost) / space.geometry().volume(),
              window.centre(),
              meshBands - freezing.bands(),
              freezing.shells()));
    }

    private static double seitzRadius(double density) {
      return Math.cbrt(3 / (4 * Math.PI * density));
    }
  }
}
