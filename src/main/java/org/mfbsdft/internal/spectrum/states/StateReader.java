package org.mfbsdft.internal.spectrum.states;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.KMesh;
import org.mfbsdft.internal.lapw.bands.Hamiltonian;
import org.mfbsdft.internal.lapw.cell.Field;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.scf.BandModel;
import org.mfbsdft.internal.scf.Solution;
import org.mfbsdft.internal.scf.SpinChannel;
import org.mfbsdft.internal.scf.mesh.KPointWorkers;
import org.mfbsdft.internal.spectrum.Spectrum;
import org.mfbsdft.internal.spectrum.edges.Gap;

/**
 * Reads the defect levels and the densities of single states from the final bands. Every method is
 * collective.
 */
public final class StateReader {
  /** No more defect levels get a density. */
  public static final int MOST_LEVELS = 12;

  /** States are solved up to so far above the conduction bottom, or else the Fermi level. */
  private static final double REACH = 6 / Units.HARTREE_EV;

  private final Solution solution;
  private final Spectrum spectrum;
  private final List<Hamiltonian> hamiltonians;
  private final KPointWorkers workers;
  private final Map<Integer, PointStates> atGamma = new HashMap<>();

  /**
   * The |ψ|² of one state, which is the mean over those that symmetry makes degenerate with it.
   *
   * @param name such as "vbm" or "band-17-up"
   */
  public record State(String name, Vec3 k, double energy, int degeneracy, Field density) {}

  /** Takes the Hamiltonians of the SCF cycle, whose functions the final states are made of. */
  public StateReader(
      Solution solution, Spectrum spectrum, List<Hamiltonian> hamiltonians, KPointWorkers workers) {
    this.solution = solution;
    this.spectrum = spectrum;
    this.hamiltonians = hamiltonians;
    this.workers = workers;
  }

  /** None unless the bands are counted as a host's, and have its gap. */
  public Optional<DefectLevels> levels(KMesh mesh) {
    return solution.bands().occupancy().defectBands().isPresent()
            && spectrum.gap() instanceof Gap.Insulator
        ? Optional.of(DefectLevels.of(solution, mesh, this::gamma))
        : Optional.empty();
  }

  /** All names that the states of a value of output.states may have. */
  public static List<String> names(Object wish) {
    Stream<String> stems =
        wish.equals("defects")
            ? IntStream.rangeClosed(1, MOST_LEVELS).mapToObj(n -> "defect-" + n)
            : Stream.of(wish instanceof Integer ? "band-" + wish : wish.toString());
    return stems.flatMap(stem -> Stream.of(stem, stem + "-up", stem + "-down")).toList();
  }

  /**
   * The states of such a value, each when it is asked for. There are none of an edge, a level or a
   * band that the run lacks.
   */
  public List<Supplier<State>> states(Object wish, Optional<DefectLevels> levels) {
    if (wish instanceof Integer number) {
      return IntStream.range(0, solution.channels().size())
          .filter(c -> number <= gamma(c).bands())
          .<Supplier<State>>mapToObj(
              c -> () -> state("band-" + number + spin(c), c, gamma(c), number - 1))
          .toList();
    } else if (wish.equals("defects")) {
      List<DefectLevels.Level> all = levels.map(DefectLevels::levels).orElse(List.of());
      return IntStream.range(0, Math.min(MOST_LEVELS, all.size()))
          .boxed()
          .flatMap(
              n ->
                  all.get(n).bands().stream()
                      .<Supplier<State>>map(
                          own ->
                              () ->
                                  state(
                                      "defect-" + (n + 1) + spin(own.channel()),
                                      own.channel(),
                                      gamma(own.channel()),
                                      own.band())))
          .toList();
    }
    return spectrum.gap() instanceof Gap.Insulator gap
        ? List.of(() -> edge(gap, wish.equals("vbm")))
        : List.of();
  }

  private State edge(Gap.Insulator gap, boolean valence) {
    int channel =
        valence ? spectrum.spinGaps().valenceSpin() : spectrum.spinGaps().conductionSpin();
    BandModel model = solution.channels().get(channel).bands();
    Vec3 k = (valence ? gap.vbm() : gap.cbm()).k();
    PointStates states =
        k.norm() < 1e-9
            ? gamma(channel)
            : new PointStates(model, k, gap.cbm().energy() + REACH, workers);
    return state(
        valence ? "vbm" : "cbm",
        channel,
        states,
        valence ? model.occupancy().filledBands() - 1 : model.occupancy().firstConduction());
  }

  private State state(String name, int channel, PointStates states, int band) {
    int[] partners = states.partners(band);
    boolean spinors = solution.bands().occupancy().splitting() > 1;
    List<Hamiltonian> spins =
        spinors
            ? List.of(hamiltonians.getFirst(), hamiltonians.getLast())
            : List.of(hamiltonians.get(channel));
    return new State(
        name,
        states.spectrum.k(),
        states.energy(band),
        partners.length,
        states.density(partners, spins));
  }

  private String spin(int channel) {
    return solution.channels().size() > 1 ? "-" + SpinChannel.NAMES.get(channel) : "";
  }

  private PointStates gamma(int channel) {
    double bottom =
        spectrum.gap() instanceof Gap.Insulator gap ? gap.cbm().energy() : spectrum.fermiLevel();
    return atGamma.computeIfAbsent(
        channel,
        _ ->
            new PointStates(
                solution.channels().get(channel).bands(), Vec3.ZERO, bottom + REACH, workers));
  }
}
