package org.mfbsdft.internal.lapw.bands;

import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.mfbsdft.internal.lapw.basis.Combinations;
import org.mfbsdft.internal.lapw.basis.Matching;
import org.mfbsdft.internal.lapw.basis.RadialFunction;
import org.mfbsdft.internal.lapw.basis.SphereBasis;
import org.mfbsdft.internal.lapw.plan.Species;
import org.mfbsdft.internal.linalg.Blas;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.NativeMatrix;
import org.mfbsdft.internal.linalg.Op;
import org.mfbsdft.internal.linalg.Scratch;
import org.mfbsdft.internal.math.Harmonics;
import org.mfbsdft.internal.parallel.Team;

/**
 * Estimates how far a complete basis would move each level, from what its state leaves of (H − ε)
 * ψ.
 *
 * <p>For each lm of a sphere, t = ⟨S|H − ε|ψ⟩ over the sphere, with the surface function S. In an
 * exact state, t is S ψ′/2 on the surface, with the slope from either side. So:
 *
 * <ul>
 *   <li>With the slope from inside, the difference λ is the residual of the radial functions.
 *   <li>With that from outside, it is a kink σ = t/S − ψ′/2. The plane waves above the cut-off K
 *       would smooth it, and gain 2 σ²/(π K).
 *   <li>Above the sphere's own l, the waves' value ψ meets nothing. Continued inwards as r^l, it
 *       would cost l ψ²/(2 R).
 * </ul>
 */
public final class Residuals {
  private final Hamiltonian operator;
  private final StateVectors vectors;
  private final double[] energies;
  private final Matching unjoined;
  private final Combinations waves;
  private final List<double[]> gains;

  /** The estimates of one element, in Hartree: for each {@link BasisPart}, those of every band. */
  public record OfElement(double[][] byPart) {
    public double[] of(BasisPart part) {
      return byPart[BasisPart.ALL.indexOf(part)];
    }
  }

  private Residuals(Hamiltonian operator, List<double[]> gains, States bands) {
    this.gains = gains;
    this.operator = operator;
    vectors = bands.vectors();
    energies = IntStream.of(vectors.own()).mapToDouble(n -> bands.energies()[n]).toArray();
    unjoined = Matching.unjoined(vectors.spheres(), vectors.waves());
    waves = Combinations.single(vectors.waves().size());
  }

  /**
   * What gives the estimates of each element of the plan. Collective, and then so on the bands'
   * grid.
   */
  public static Function<States, List<OfElement>> of(Hamiltonian operator, Team team) {
    List<SphereBasis> sites = operator.functions.sites();
    List<double[]> gains = team.share(sites.size(), s -> sites.get(s).gainsOfNextOrbitals());
    return bands -> of(operator, gains, bands);
  }

  private static List<OfElement> of(Hamiltonian operator, List<double[]> gains, States bands) {
    List<Species> species = operator.basis.plan().species();
    List<SphereBasis> spheres = bands.vectors().spheres().byAtom();
    int[] own = bands.vectors().own();
    List<double[][]> byAtom =
        own.length == 0 ? List.of() : new Residuals(operator, gains, bands).byAtom();
    List<OfElement> found = new ArrayList<>();
    for (Species kind : species) {
      double[][] sums = new double[BasisPart.ALL.size()][bands.count()];
      for (int atom = 0; atom < byAtom.size(); atom++) {
        if (spheres.get(atom).site.species().element().equals(kind.element())) {
          for (int part = 0; part < sums.length; part++) {
            for (int i = 0; i < own.length; i++) {
              sums[part][own[i]] += byAtom.get(atom)[part][i];
            }
          }
        }
      }
      found.add(new OfElement(bands.grid().team().total(sums)));
    }
    return found;
  }

  /** By atom, part and state of this rank. */
  private List<double[][]> byAtom() {
    List<SphereBasis> spheres = vectors.spheres().byAtom();
    try (Arena arena = Scratch.open()) {
      NativeMatrix between = vectors.firstColumns(arena, waves.size());
      return vectors.grid().team().map(spheres.size(), a -> ofAtom(a, spheres.get(a), between));
    }
  }

  private double[][] ofAtom(int atom, SphereBasis sphere, NativeMatrix between) {
    Species species = sphere.site.species();
    Matrix inside = vectors.inSphere(atom);
    Matrix flux = operator.flux(atom, inside, energies);
    Matrix outside = outside(atom, species, between);
    double kinkGain = 2 / (Math.PI * operator.basis.plan().planeWaveCutoff());
    double[] ofNextOrbital = gains.get(operator.space.geometry().spheres().get(atom).site());
    OfElement sums = new OfElement(new double[BasisPart.ALL.size()][inside.rows()]);
    for (int l = 0; l <= species.lmax(); l++) {
      double edge = sphere.functions.get(l).edge();
      Matrix t = flux.columns(l * l, 2 * l + 1);
      Matrix residual = t;
      for (int f = 0; f < sphere.functions.size(); f++) {
        RadialFunction function = sphere.functions.get(f);
        if (function.l() == l) {
          residual =
              residual.plus(
                  -edge * function.edgeSlope() / 2, inside.columns(sphere.start(f), 2 * l + 1));
        }
      }
      // Where S nearly vanishes on the surface, λ shows as a kink of λ/S, which costs more.
      double ofKink = kinkGain / (edge * edge);
      double gain = Math.max(ofNextOrbital[l], ofKink);
      addSquares(gain, residual, sums.of(BasisPart.radial(l)));
      Matrix kink = t.plus(-edge / 2, outside.columns(l * l, 2 * l + 1));
      addSquares(ofKink, kink, sums.of(BasisPart.WAVES));
    }
    for (int l = species.lmax() + 1; l <= unjoined.lmax(species); l++) {
      addSquares(
          l / (2 * species.radius()), outside.columns(l * l, 2 * l + 1), sums.of(BasisPart.LMAX));
    }
    return sums.byPart();
  }

  /** What {@link Matching#unjoined} gives for each state. */
  private Matrix outside(int atom, Species species, NativeMatrix between) {
    try (Arena arena = Scratch.open()) {
      NativeMatrix each =
          between.alike(arena, waves.size(), Harmonics.count(unjoined.lmax(species)));
      unjoined.write(atom, waves, each);
      return Blas.product(arena, between, Op.PLAIN, each, Op.PLAIN).toHeap();
    }
  }

  private static void addSquares(double factor, Matrix byState, double[] sums) {
    for (int column = 0; column < byState.columns(); column++) {
      for (int i = 0; i < sums.length; i++) {
        sums[i] += factor * byState.squaredNorm(i, 1, column);
      }
    }
  }
}
