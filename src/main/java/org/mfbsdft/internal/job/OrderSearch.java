package org.mfbsdft.internal.job;

import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.Atom;
import org.mfbsdft.internal.crystal.CollinearOrder;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.io.input.Defaults;
import org.mfbsdft.internal.io.input.EngineOptions;
import org.mfbsdft.internal.io.input.Input;
import org.mfbsdft.internal.io.input.InputReader;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.io.input.LikelyMagnet;
import org.mfbsdft.internal.io.input.MethodKind;
import org.mfbsdft.internal.io.input.Settings;
import org.mfbsdft.internal.io.input.Unpaired;
import org.mfbsdft.internal.io.output.Text;
import org.mfbsdft.internal.lapw.cell.Moments;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.results.Choices;
import org.mfbsdft.internal.scf.MeshGap;
import org.mfbsdft.internal.scf.Snapshot;
import org.mfbsdft.internal.scf.Solution;

/** Finds the lowest of a solid's magnetic orders, in PBE at fast precision. */
public final class OrderSearch {
  /** A wide smearing steadies the loop and the energies on a coarse mesh, eV. */
  private static final double SMEARING = 0.1;

  /** The energy's error is of second order in this residual. */
  private static final double TOLERANCE = 5e-4;

  private static final int MOST_ITERATIONS = 50;

  /** What an order must gain on an earlier one, and moments on none, in Hartree per atom. */
  private static final double TIE = 1e-4 / Units.HARTREE_EV;

  private static final double LEAST_GAIN = 1e-3 / Units.HARTREE_EV;

  /** A gap on the mesh that marks an insulator, eV. */
  private static final double OPEN = 0.1;

  /**
   * The end of one order's loop.
   *
   * @param energy per atom in Hartree; none without convergence
   * @param moments in the spheres
   * @param gap on the mesh, in eV
   */
  public record Trial(
      CollinearOrder order, Optional<Double> energy, List<Double> moments, double gap) {
    boolean isMagnetic() {
      return moments.stream().anyMatch(moment -> Math.abs(moment) > 0.1);
    }

    String kind() {
      if (!isMagnetic()) {
        return "no moments";
      }
      DoubleSummaryStatistics all = moments.stream().mapToDouble(m -> m).summaryStatistics();
      return order.equals(CollinearOrder.FERRO)
          ? "ferromagnet"
          : Math.abs(all.getSum()) < 0.1 * all.getMax() ? "antiferromagnet" : "ferrimagnet";
    }
  }

  private final Input asked;
  private final Function<Plan, Solution> solver;
  private final Map<CollinearOrder, Snapshot> ends = new HashMap<>();

  /** Takes what runs a plan's SCF cycle. */
  public OrderSearch(Input asked, Function<Plan, Solution> solver) {
    this.asked = asked;
    this.solver = solver;
  }

  /** Whether a plan's moments are the program's to find, and are not yet known. */
  public static boolean isDue(Plan plan) {
    Decisions known = plan.decisions();
    return known.order().isEmpty()
        && plan.asked().settings().find(Keys.MOMENTS).isEmpty()
        && (plan.problem().polarised() || known.suspect())
        && !Unpaired.areCertain(plan.asked());
  }

  /**
   * Computes the orders that are missing, and takes the lowest. Collective.
   *
   * @param agreed hears of the decisions after each, and returns those that all ranks follow
   */
  public Decisions run(Decisions before, UnaryOperator<Decisions> agreed) {
    Crystal ferromagnet = Defaults.ferromagnet(asked).crystal();
    List<CollinearOrder> orders =
        new ArrayList<>(
            isFree(asked)
                ? CollinearOrder.of(ferromagnet, asked.periodicity())
                : List.of(CollinearOrder.FERRO));
    orders.add(CollinearOrder.NONE);
    Decisions known = before;
    for (CollinearOrder order : orders.subList(before.trials().size(), orders.size())) {
      if (isNeeded(order, known)) {
        known =
            agreed.apply(
                known.with(
                    Stream.concat(known.trials().stream(), Stream.of(trial(order))).toList()));
      }
    }
    Trial lowest = lowest(known.trials());
    if (!lowest.isMagnetic()) {
      return known.with(CollinearOrder.NONE);
    }
    known = known.with(lowest.order);
    return lowest.gap > OPEN && !known.ofHost() && Referee.choosesMethod(asked)
        ? known.with(MethodKind.PBE, lowest.gap).with(MethodKind.MBJ)
        : known;
  }

  /**
   * The density of the order that is taken, if this search has computed it, or one that has lost
   * its moments.
   */
  public Optional<Snapshot> start(Decisions end) {
    CollinearOrder taken = end.order().orElseThrow();
    Optional<CollinearOrder> alike =
        taken.spin()
            ? end.order()
            : end.trials().stream()
                .filter(own -> !own.isMagnetic() && !own.order.doubles())
                .map(Trial::order)
                .findFirst();
    return alike.map(ends::get).map(own -> taken.spin() ? own : own.withoutSpin());
  }

  /** The line on the last of some trials. */
  public static String progress(List<Trial> trials) {
    Trial trial = trials.getLast();
    String energy =
        trial
            .energy
            .map(own -> Text.fixed(own * Units.HARTREE_EV, 4) + " eV per atom")
            .orElse("not converged, and left out");
    return String.format(
        "order %2d  %-16s %-9s %s",
        trials.size(), trial.kind(), Text.count(trial.moments.size(), "atom"), energy);
  }

  /** The results' list of those that have converged, if the one that is taken has. */
  static Optional<List<Choices.Order>> facts(List<Trial> trials) {
    List<Trial> converged = trials.stream().filter(own -> own.energy.isPresent()).toList();
    double least = converged.stream().mapToDouble(OrderSearch::energy).min().orElse(0);
    return Optional.of(
            converged.stream()
                .map(
                    own ->
                        new Choices.Order(
                            own.kind(),
                            Vec3.fromArray(
                                own.order.doubling().stream().mapToDouble(n -> n / 2.0).toArray()),
                            own.moments,
                            1000 * (energy(own) - least) * Units.HARTREE_EV,
                            own.equals(lowest(trials))))
                .toList())
        .filter(all -> all.stream().anyMatch(Choices.Order::taken));
  }

  /** The input in the order that is taken, with what is to be said of that. */
  static Input taken(Input asked, CollinearOrder order, List<Trial> trials) {
    Input input = inOrder(asked, order);
    boolean closedShells = !order.spin() && trials.stream().anyMatch(own -> own.gap > OPEN);
    if (trials.isEmpty()
        || isFree(asked)
        || closedShells
        || (!order.spin() && LikelyMagnet.elements(asked.crystal()).isEmpty())
        || hasOneCentre(asked)) {
      return input;
    }
    return input.saying(
        List.of(),
        List.of(
            "Only the ferromagnet was tried, since the cell "
                + (hasOpenCell(asked)
                    ? "has over " + CollinearOrder.MOST + " magnetic atoms"
                    : "is fixed")
                + ". Another order may be lower: give it in magnetism.moments, or run the primitive cell with structure.primitive = true for a search."));
  }

  /** Whether its moments are those of a defect, or of a single atom. */
  private static boolean hasOneCentre(Input asked) {
    List<Element> likely = LikelyMagnet.elements(asked.crystal());
    return (asked.defects().isPresent() || asked.settings().charge() != 0)
        && asked.crystal().atoms().stream().map(Atom::element).filter(likely::contains).count() < 2;
  }

  private static Input inOrder(Input asked, CollinearOrder order) {
    Input ferromagnet = Defaults.ferromagnet(asked);
    if (order.equals(CollinearOrder.FERRO)) {
      return ferromagnet;
    }
    Crystal cell = order.on(ferromagnet.crystal());
    if (!order.spin()) {
      return asked.with(cell).with(asked.settings().choosing(Keys.MOMENTS, false));
    }
    Input input = ferromagnet.writtenOut(cell);
    Settings settings = input.settings().choosing(Keys.MOMENTS, cell.moments());
    if (!order.doubles()) {
      return input.with(settings);
    }
    List<String> notes = new ArrayList<>(List.of("The magnetic order has doubled the cell."));
    if (settings.find(Keys.MESH).isPresent()) {
      settings = settings.with(Keys.SPACING, spacingOfMesh(asked));
      notes.add("Its mesh has the spacing of kpoints.mesh in the primitive cell.");
    }
    return input.with(settings).saying(notes, List.of());
  }

  /** The longest step of the user's mesh, in 1/Å. */
  private static double spacingOfMesh(Input input) {
    Mat3 reciprocal = input.crystal().lattice().reciprocal().vectors();
    List<Integer> mesh = input.settings().get(Keys.MESH);
    return IntStream.range(0, 3)
        .mapToDouble(axis -> reciprocal.row(axis).norm() / mesh.get(axis) / Units.BOHR_ANGSTROM)
        .max()
        .orElseThrow();
  }

  /** No order of a molecule needs another cell. */
  private static boolean hasOpenCell(Input asked) {
    return (Defaults.mayChooseCell(asked.settings()) && asked.defects().isEmpty())
        || asked.periodicity().dimensions() == 0;
  }

  /** Whether all its orders are searched. */
  static boolean isFree(Input asked) {
    return hasOpenCell(asked) && CollinearOrder.isSmall(Defaults.ferromagnet(asked).crystal());
  }

  /**
   * A ferromagnet that has lost its moments ends the search if it has a gap, or was only suspected.
   * Any order that has lost them stands for the state without.
   */
  private static boolean isNeeded(CollinearOrder order, Decisions known) {
    List<Trial> lost =
        known.trials().stream().filter(own -> own.energy.isPresent() && !own.isMagnetic()).toList();
    return lost.isEmpty()
        || (order.spin()
            && lost.stream()
                .noneMatch(
                    own ->
                        own.order.equals(CollinearOrder.FERRO)
                            && (known.suspect() || own.gap > OPEN)));
  }

  /** Moments are not ruled out by loops that have not converged: the ferromagnet then stays. */
  private static Trial lowest(List<Trial> trials) {
    if (trials.stream().noneMatch(own -> own.order.spin() && own.energy.isPresent())) {
      return trials.getFirst();
    }
    ToDoubleFunction<Trial> weighed = own -> energy(own) + (own.isMagnetic() ? LEAST_GAIN : 0);
    return trials.stream()
        .reduce(
            (best, next) ->
                weighed.applyAsDouble(next) < weighed.applyAsDouble(best) - TIE ? next : best)
        .orElseThrow();
  }

  private static double energy(Trial trial) {
    return trial.energy.orElse(Double.POSITIVE_INFINITY);
  }

  /** Every order has the radii and the spacing of the others. A fixed cell may have less. */
  private Trial trial(CollinearOrder order) {
    Input input = inOrder(asked, order);
    Settings settings =
        input
            .settings()
            .without(
                Keys.MESH,
                Keys.SPACING,
                Keys.PLANE_WAVE_CUTOFF,
                Keys.DENSITY_CUTOFF,
                Keys.LMAX,
                Keys.LMAX_BASIS,
                Keys.LMAX_POTENTIAL)
            .with(MethodKind.PBE)
            .with(Keys.PRECISION, "fast")
            .with(Keys.SYMMETRY_TOLERANCE, InputReader.toleranceAngstrom(input.settings()))
            .without(Keys.FORCES, Keys.STRESS)
            .with(Keys.SMEARING, SMEARING)
            .with(Keys.TOLERANCE, TOLERANCE)
            .with(Keys.MAX_ITERATIONS, MOST_ITERATIONS);
    Optional<List<Integer>> mesh = asked.settings().find(Keys.MESH);
    if (!isFree(asked)
        && mesh.isPresent()
        && spacingOfMesh(asked) > EngineOptions.spacing(settings)) {
      settings = settings.with(Keys.MESH, mesh.get());
    }
    Solution solution = solver.apply(Plan.of(input.with(settings)));
    ends.put(order, solution.end());
    int atoms = input.crystal().atoms().size();
    return new Trial(
        order,
        Optional.of(solution.freeEnergy().orElseThrow() / atoms).filter(_ -> solution.converged()),
        solution.moments().map(Moments::spheres).orElse(Collections.nCopies(atoms, 0.0)),
        MeshGap.of(solution.channels()) * Units.HARTREE_EV);
  }
}
