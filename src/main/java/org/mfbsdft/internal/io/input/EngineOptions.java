package org.mfbsdft.internal.io.input;

import static org.mfbsdft.internal.core.Units.BOHR_ANGSTROM;
import static org.mfbsdft.internal.core.Units.HARTREE_EV;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.core.Shell;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.KMesh;
import org.mfbsdft.internal.crystal.Symmetry;
import org.mfbsdft.internal.crystal.WorkingCell;
import org.mfbsdft.internal.io.output.Text;
import org.mfbsdft.internal.lapw.bands.SpinOrbit;
import org.mfbsdft.internal.lapw.hubbard.HubbardShell;
import org.mfbsdft.internal.lapw.plan.BasisOptions;
import org.mfbsdft.internal.lapw.plan.BasisPlan;
import org.mfbsdft.internal.lapw.plan.Precision;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.scf.Problem;
import org.mfbsdft.internal.scf.ScfOptions;

/** Turns settings in Å and eV into the engine's options in atomic units. */
public final class EngineOptions {
  private EngineOptions() {}

  /** Whether each spin has bands of its own. */
  public static boolean isPolarised(Settings settings) {
    return !settings.find(Keys.MOMENTS).orElse(false).equals(false);
  }

  /** The Cartesian direction of a magnet's moments, of any length. */
  public static Vec3 axis(Settings settings) {
    return settings
        .find(Keys.AXIS)
        .map(given -> new Vec3(given.get(0), given.get(1), given.get(2)))
        .orElse(SpinOrbit.USUAL_AXIS);
  }

  /** The derivatives of the energy that are asked for. */
  public static Problem.Slopes slopes(Settings settings) {
    return settings.get(Keys.STRESS)
        ? Problem.Slopes.FORCES_AND_STRESS
        : settings.get(Keys.FORCES) ? Problem.Slopes.FORCES : Problem.Slopes.NONE;
  }

  /** A basis for the cell with its charge. */
  public static BasisPlan charged(BasisPlan neutral, Settings settings) {
    if (Math.abs(settings.charge())
        >= neutral.valenceElectrons() + (settings.charge() < 0 ? 2 : 0)) {
      throw settings.error(
          Keys.CHARGE,
          "structure.charge is too large for a cell with "
              + Text.count(neutral.valenceElectrons(), "valence electron")
              + ". It is in units of e, and must leave some.");
    }
    return neutral.withCharge(settings.charge());
  }

  /** The shells that get a U. */
  static Map<Element, HubbardShell> hubbard(Settings settings) {
    Map<Element, HubbardShell> shells = new LinkedHashMap<>();
    settings
        .hubbardU()
        .forEach(
            (element, u) -> {
              int l =
                  HubbardShell.openShell(element)
                      .orElseThrow(
                          () ->
                              settings.error(
                                  Keys.HUBBARD_U,
                                  "method.hubbard_u names "
                                      + element
                                      + ", which has no open d or f shell. Only Sc to Zn, Y to Cd and La to Hg take a U."));
              shells.put(element, new HubbardShell(l, u / HARTREE_EV));
            });
    return shells;
  }

  /** Those for a structure of so many dimensions. */
  public static ScfOptions scf(Settings settings, int dimensions) {
    // A molecule's empty levels lie where mBJ follows the density's thin tail, which settles last.
    boolean followsTail = dimensions == 0 && settings.method().cycle() == MethodKind.MBJ;
    double usual =
        settings.method().isSpectral() ? Keys.SPECTRAL_SMEARING : Keys.KOHN_SHAM_SMEARING;
    return new ScfOptions(
        settings.find(Keys.SMEARING).orElse(usual) / HARTREE_EV,
        settings.get(Keys.MAX_ITERATIONS),
        settings
            .find(Keys.TOLERANCE)
            .orElse(
                ScfOptions.defaultTolerance(
                    followsTail || precision(settings) == Precision.TIGHT
                        ? Precision.TIGHT
                        : settings.wantsForces() ? Precision.FINE : precision(settings))),
        settings.get(Keys.MIXING_STEP));
  }

  /** That of the k-points where no mesh is given, in 1/Å. */
  public static double spacing(Settings settings) {
    double usual = Objects.requireNonNull(Keys.SPACINGS.get(settings.get(Keys.PRECISION)));
    return settings.find(Keys.SPACING).orElse(usual);
  }

  /** The mesh that is given, or that the spacing or the precision asks for. */
  public static KMesh mesh(Settings settings, WorkingCell cell) {
    double spacing = spacing(settings) * BOHR_ANGSTROM;
    Optional<KMesh> given = givenMesh(settings, Keys.MESH, cell);
    if (given.isPresent() && settings.find(Keys.SPACING).isEmpty()) {
      return given.get();
    }
    KMesh spaced = KMesh.withSpacing(cell.working(), spacing);
    if (given.isPresent() && !Arrays.equals(given.get().divisions(), spaced.divisions())) {
      throw settings.error(
          Keys.SPACING,
          "kpoints.mesh and kpoints.spacing exclude each other unless they agree, and this spacing"
              + " gives "
              + Arrays.toString(spaced.divisions())
              + ". Remove one.");
    }
    return spaced;
  }

  /** The vectors to compute in. A mesh of equal divisions has the same points in all. */
  public static Mat3 workingBasis(Settings settings, Symmetry shown) {
    boolean anyVectors =
        Stream.of(Keys.MESH, Keys.DOS_MESH, Keys.OPTICS_MESH)
            .flatMap(key -> settings.find(key).stream())
            .allMatch(mesh -> Set.copyOf(mesh).size() == 1);
    return settings.find(Keys.REDUCE_LATTICE).orElse(anyVectors && WorkingCell.isSkewed(shown))
            || !shown.periodicity().suits(shown.crystal().lattice())
        ? WorkingCell.reducedBasis(shown)
        : Mat3.IDENTITY;
  }

  /** The basis of a crystal. A setting for an element that it lacks is probably a slip. */
  public static BasisOptions basis(Settings settings, Crystal crystal) {
    return new BasisOptions(
        precision(settings),
        settings.find(Keys.PLANE_WAVE_CUTOFF).map(k -> k * BOHR_ANGSTROM).orElse(null),
        settings.find(Keys.DENSITY_CUTOFF).map(g -> g * BOHR_ANGSTROM).orElse(null),
        lmax(settings, crystal),
        lmaxPotential(settings, crystal).orElse(null),
        settings.get(Keys.RADIUS_SCALE),
        perElement(settings, Keys.RADII, crystal, radius -> radius / BOHR_ANGSTROM),
        perElement(settings, Keys.CORES, crystal, shells -> shells),
        perElement(settings, Keys.LINEARISATION, crystal, EngineOptions::channels));
  }

  /** The density of a Hubbard shell needs twice its l. */
  private static Optional<Integer> lmaxPotential(Settings settings, Crystal crystal) {
    Map<Element, HubbardShell> shells = hubbard(settings);
    shells.keySet().forEach(element -> requireIn(crystal, element, settings, Keys.HUBBARD_U));
    int least = shells.values().stream().mapToInt(shell -> 2 * shell.l()).max().orElse(0);
    Optional<Integer> given = settings.find(Keys.LMAX_POTENTIAL);
    if (given.orElse(least) < least) {
      throw settings.error(
          Keys.LMAX_POTENTIAL,
          "method.hubbard_u needs a basis.lmax_potential of at least "
              + least
              + ". Raise or remove it.");
    }
    return given.or(() -> Optional.of(least).filter(l -> l > precision(settings).lmaxPotential));
  }

  private static void requireIn(Crystal crystal, Element element, Settings settings, Key<?> key) {
    if (crystal.atoms().stream().noneMatch(atom -> atom.element().equals(element))) {
      throw settings.error(
          key, key.name() + " names " + element + ", which is not in the crystal. Remove it.");
    }
  }

  /** A result's settings have both keys, and an edit of the one that is overruled must not pass. */
  private static Map<Element, Integer> lmax(Settings settings, Crystal crystal) {
    Map<Element, Integer> lmax = perElement(settings, Keys.LMAX, crystal, l -> l);
    Integer others = settings.find(Keys.LMAX_BASIS).orElse(null);
    if (others == null) {
      return lmax;
    }
    int named = lmax.size();
    crystal.atoms().forEach(atom -> lmax.putIfAbsent(atom.element(), others));
    int largest = Collections.max(lmax.values());
    if (lmax.size() == named && largest != others) {
      throw settings.error(
          Keys.LMAX_BASIS,
          String.format(
              "basis.lmax_basis is %s, but basis.lmax gives every element its own l, up to %s."
                  + " Remove basis.lmax to give every sphere %1$s, or remove basis.lmax_basis.",
              others, largest));
    }
    return lmax;
  }

  /** It divides the user's vectors, unless structure.reduce_lattice says otherwise. */
  static Optional<KMesh> givenMesh(Settings settings, Key<List<Integer>> key, WorkingCell cell) {
    boolean working = settings.find(Keys.REDUCE_LATTICE).orElse(false);
    return settings
        .find(key)
        .map(list -> list.stream().mapToInt(n -> n).toArray())
        .map(given -> KMesh.of(cell.working(), working ? given : cell.workingMesh(given)));
  }

  private static Map<Integer, List<Double>> channels(Map<String, List<Double>> byLetter) {
    Map<Integer, List<Double>> byL = new LinkedHashMap<>();
    byLetter.forEach(
        (letter, energies) ->
            byL.put(
                Shell.LETTERS.indexOf(letter),
                energies.stream().map(e -> e / HARTREE_EV).toList()));
    return byL;
  }

  private static <T, U> Map<Element, U> perElement(
      Settings settings, Key<Map<Element, T>> key, Crystal crystal, Function<T, U> convert) {
    Map<Element, U> converted = new LinkedHashMap<>();
    for (Map.Entry<Element, T> entry : settings.get(key).entrySet()) {
      requireIn(crystal, entry.getKey(), settings, key);
      converted.put(entry.getKey(), convert.apply(entry.getValue()));
    }
    return converted;
  }

  private static Precision precision(Settings settings) {
    return Precision.valueOf(settings.get(Keys.PRECISION).toUpperCase(Locale.ROOT));
  }
}
