package org.mfbsdft.internal.lapw.plan;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.core.Shell;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.math.Harmonics;

/**
 * Every choice of the basis, resolved. Cut-offs are in 1/Bohr.
 *
 * @param densityCutoff that of potentials; the density itself ends at twice the basis's cut-off
 * @param species in order of first appearance in the crystal
 * @param valenceElectrons those of the neutral cell
 * @param charge that of the cell, which a uniform background makes up for
 * @param basisSize about how many functions the basis has at one k-point
 */
public record BasisPlan(
    double planeWaveCutoff,
    double densityCutoff,
    int lmaxPotential,
    List<Species> species,
    int valenceElectrons,
    double charge,
    int basisSize) {

  /** The bounds on R K_max: below, bands are missing; above, the basis is linearly dependent. */
  private static final double LEAST_RK_MAX = 2.5;

  private static final double MOST_RK_MAX = 16;

  /** The largest R K_max that is chosen unasked. */
  private static final double SAFE_RK_MAX = 13.5;

  /** The cut-off of the close-packed solids for which the elements' R K_max hold. */
  private static final double TYPICAL_CUTOFF = 4.2;

  /** Fills in from the structure what the options leave open. */
  public static BasisPlan of(Crystal crystal, BasisOptions options) {
    Precision precision = options.precision();
    Map<Element, Double> radii = new LinkedHashMap<>(SphereRadii.choose(crystal, options));
    double needed =
        radii.entrySet().stream()
            .mapToDouble(e -> precision.rkMaxFactor * neededCutoff(e.getKey(), e.getValue()))
            .max()
            .orElseThrow();
    double cutoff = Objects.requireNonNullElse(options.planeWaveCutoff(), needed);
    if (options.planeWaveCutoff() == null) {
      radii.replaceAll(
          (element, r) ->
              options.radii().containsKey(element) ? r : Math.min(r, SAFE_RK_MAX / cutoff));
    }
    double densityCutoff =
        Objects.requireNonNullElse(
            options.densityCutoff(),
            Math.max(precision.cutoffRatio * cutoff, precision.cutoffFloor));
    if (densityCutoff < 2 * cutoff) {
      throw new InputException(
          "The density's cut-off must be at least twice that of the plane waves, %.2f 1/Å. Raise it, or leave it to the program.",
          2 * cutoff / Units.BOHR_ANGSTROM);
    }
    List<Species> species =
        radii.entrySet().stream()
            .map(e -> species(e.getKey(), e.getValue(), cutoff, options))
            .toList();
    double electrons = 0;
    double size = crystal.lattice().volume() * Math.pow(cutoff, 3) / (6 * Math.PI * Math.PI);
    for (Species kind : species) {
      long atoms =
          crystal.atoms().stream().filter(atom -> atom.element().equals(kind.element())).count();
      electrons += atoms * kind.valence().stream().mapToDouble(Shell::electrons).sum();
      size += (double) atoms * kind.localOrbitals();
    }
    int lmaxPotential =
        Objects.requireNonNullElse(options.lmaxPotential(), precision.lmaxPotential);
    return new BasisPlan(
        cutoff,
        densityCutoff,
        checkedL(lmaxPotential, 0),
        species,
        (int) Math.round(electrons),
        0,
        (int) Math.round(size));
  }

  /** The same basis in a cell that lacks so many electrons. */
  public BasisPlan withCharge(double other) {
    return new BasisPlan(
        planeWaveCutoff, densityCutoff, lmaxPotential, species, valenceElectrons, other, basisSize);
  }

  /** Options that give this same basis in a cell that is no smaller. */
  public BasisOptions pinned() {
    Map<Element, Integer> lmax = new HashMap<>();
    Map<Element, Double> radii = new HashMap<>();
    Map<Element, List<String>> cores = new HashMap<>();
    Map<Element, Map<Integer, List<Double>>> linearisation = new HashMap<>();
    for (Species kind : species) {
      lmax.put(kind.element(), kind.lmax());
      radii.put(kind.element(), kind.radius());
      cores.put(kind.element(), kind.core().stream().map(Shell::name).toList());
      linearisation.put(kind.element(), kind.linearisation());
    }
    return new BasisOptions(
        species.getFirst().precision(),
        planeWaveCutoff,
        densityCutoff,
        lmax,
        lmaxPotential,
        1,
        radii,
        cores,
        linearisation);
  }

  /** A sentence if the user's settings fall short of even the fastest precision. */
  public List<String> warnings() {
    boolean small =
        lmaxPotential < Precision.FAST.lmaxPotential
            || species.stream()
                .anyMatch(
                    kind -> {
                      double rkMax = kind.radius() * planeWaveCutoff;
                      return rkMax < 0.99 * Precision.FAST.rkMaxFactor * kind.element().rkMax()
                          || kind.lmax() < rkMax - 3;
                    });
    return small
        ? List.of(
            "The cut-offs or radii that you set give a smaller basis than fast precision would, so the results may be far from converged. Compare with a run that leaves them to the program.")
        : List.of();
  }

  /** The largest l to which any sphere is augmented. */
  public int lmaxBasis() {
    return species.stream().mapToInt(Species::lmax).max().orElseThrow();
  }

  /** In a roomy sphere, a valence state's tail varies faster than its element's R K_max says. */
  private static double neededCutoff(Element element, double radius) {
    double plain = element.rkMax() / radius;
    return plain * Math.cbrt(Math.max(1, TYPICAL_CUTOFF / plain));
  }

  private static Species species(
      Element element, double radius, double cutoff, BasisOptions options) {
    double rkMax = radius * cutoff;
    if (rkMax < LEAST_RK_MAX || rkMax > MOST_RK_MAX) {
      throw new InputException(
          "The radius of %s times the plane-wave cut-off is %.1f, outside %.1f to %.1f. Change one of them, or leave both to the program.",
          element, rkMax, LEAST_RK_MAX, MOST_RK_MAX);
    }
    int lmax =
        checkedL(options.lmax().getOrDefault(element, options.precision().lmax(element, rkMax)), 3);
    Map<Integer, List<Double>> linearisation =
        options.linearisation().getOrDefault(element, Map.of());
    linearisation.forEach(
        (l, energies) -> {
          if (l < 0
              || l > lmax
              || energies.isEmpty()
              || energies.stream().anyMatch(e -> !(Math.abs(e) <= 10))) {
            throw new InputException(
                "Linearisation energies of %s need an l from 0 to %s and at least one energy, each"
                    + " within 272 eV of zero.",
                element, lmax);
          }
        });
    List<Shell> core = CoreChoice.of(element, radius, options);
    List<Shell> valence = element.shells().stream().filter(shell -> !core.contains(shell)).toList();
    return new Species(element, radius, lmax, core, valence, options.precision(), linearisation);
  }

  private static int checkedL(int lmax, int least) {
    if (lmax < least || lmax > Harmonics.MAX_L) {
      throw new InputException(
          "An lmax of %s is not supported. Give one from %s to %s.", lmax, least, Harmonics.MAX_L);
    }
    return lmax;
  }
}
