package org.mfbsdft.internal.lapw.bands;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.CalculationException;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.core.Shell;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.lapw.basis.ShellProjector;
import org.mfbsdft.internal.lapw.basis.SphereBasis;
import org.mfbsdft.internal.lapw.plan.BasisPlan;
import org.mfbsdft.internal.lapw.plan.Species;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.tiled.TiledMatrix;

/** How much of some states lies in an atomic shell or channel. Every method is collective. */
public final class Projections {
  /** A band that has more than this share in a core state is a ghost. */
  private static final double GHOST_SHARE = 0.2;

  private Projections() {}

  /** The semicore shells of all elements, such as "Ca 3s". */
  public static List<String> semicoreShells(BasisPlan plan) {
    return plan.species().stream()
        .flatMap(species -> species.semicore().stream().map(shell -> name(species, shell)))
        .toList();
  }

  /** For each of the {@link #semicoreShells} in turn, the share of every state that lies in it. */
  public static double[][] semicoreShares(StateVectors states, BasisPlan plan) {
    List<String> names = semicoreShells(plan);
    double[][] shares = new double[names.size()][states.count()];
    int[] own = states.own();
    for (int s = 0; s < states.spheres().sites().size(); s++) {
      SphereBasis site = states.spheres().sites().get(s);
      for (ShellProjector projector : site.semicore) {
        double[] ofShell = shares[names.indexOf(name(site.site.species(), projector.shell()))];
        double[] found = shares(states, s, projector);
        for (int i = 0; i < own.length; i++) {
          ofShell[own[i]] += found[i];
        }
      }
    }
    return states.grid().team().total(shares);
  }

  /**
   * The squared norm in each channel of each element, of the combinations of some states that the
   * columns of a matrix give.
   */
  public static Characters characters(
      StateVectors states, TiledMatrix combinations, BasisPlan plan) {
    List<SphereBasis> bases = states.spheres().byAtom();
    int[] starts = StateVectors.atomStarts(states.spheres(), states.waves());
    IntStream.Builder columns = IntStream.builder();
    IntStream.Builder channels = IntStream.builder();
    for (int atom = 0; atom < bases.size(); atom++) {
      SphereBasis sphere = bases.get(atom);
      int first = Characters.PER_ELEMENT * plan.species().indexOf(sphere.site.species());
      for (int f = 0; f < sphere.functions.size(); f++) {
        int l = sphere.functions.get(f).l();
        for (int m = 0; m <= 2 * l && l < Characters.PER_ELEMENT; m++) {
          columns.add(starts[atom] + sphere.start(f) + m);
          channels.add(first + l);
        }
      }
    }
    StateVectors inner = states.combined(combinations, columns.build().toArray());
    int[] channel = channels.build().toArray();
    int[] own = inner.own();
    double[][] characters =
        new double[inner.count()][Characters.PER_ELEMENT * plan.species().size()];
    for (int column = 0; column < channel.length; column++) {
      for (int i = 0; i < own.length; i++) {
        characters[own[i]][channel[column]] += inner.bras().squaredNorm(i, 1, column);
      }
    }
    return new Characters(states.grid().team().total(characters));
  }

  /** Stops the run if a band is a copy of a core state, whose electrons would then count twice. */
  static void checkForGhosts(States bands) {
    Optional<String> ghost =
        bands.grid().team().fromEach(ghost(bands)).stream().flatMap(Optional::stream).findFirst();
    if (ghost.isPresent()) {
      throw new CalculationException(ghost.get());
    }
  }

  private static Optional<String> ghost(States bands) {
    List<SphereBasis> sites = bands.vectors().spheres().sites();
    int[] own = bands.vectors().own();
    for (int s = 0; s < sites.size(); s++) {
      for (ShellProjector projector : sites.get(s).core) {
        double[] shares = shares(bands.vectors(), s, projector);
        for (int i = 0; i < own.length; i++) {
          if (shares[i] > GHOST_SHARE) {
            return Optional.of(
                String.format(
                    Locale.ROOT,
                    "Band %d, at %.2f eV, is a ghost of the %s core state of %s. Take that shell out of the core, or change the sphere's radius or linearisation energies.",
                    own[i] + 1,
                    bands.energies()[own[i]] * Units.HARTREE_EV,
                    projector.shell().name(),
                    sites.get(s).site.name()));
          }
        }
      }
    }
    return Optional.empty();
  }

  /** The share of each of this rank's states in a shell, on all atoms of a site together. */
  private static double[] shares(StateVectors states, int site, ShellProjector projector) {
    SphereBasis sphere = states.spheres().sites().get(site);
    Matrix bras = states.bras();
    int[] starts = StateVectors.atomStarts(states.spheres(), states.waves());
    int l = projector.shell().l();
    double[] shares = new double[bras.rows()];
    for (int atom : states.spheres().geometry().spheresOf(site)) {
      Matrix amplitudes = Matrix.zeros(bras.numbers(), bras.rows(), 2 * l + 1);
      for (int f = 0; f < sphere.functions.size(); f++) {
        if (sphere.functions.get(f).l() == l) {
          Doubles.add(
              projector.overlaps()[f],
              bras.columns(starts[atom] + sphere.start(f), 2 * l + 1).data(),
              amplitudes.data());
        }
      }
      for (int m = 0; m <= 2 * l; m++) {
        for (int i = 0; i < shares.length; i++) {
          shares[i] += amplitudes.squaredNorm(i, 1, m);
        }
      }
    }
    return shares;
  }

  private static String name(Species species, Shell shell) {
    return species.element() + " " + shell.name();
  }
}
