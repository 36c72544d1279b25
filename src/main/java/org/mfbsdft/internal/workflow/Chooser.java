package org.mfbsdft.internal.workflow;

import java.util.Optional;
import java.util.Set;
import org.mfbsdft.internal.crystal.Cells;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.Defects;
import org.mfbsdft.internal.crystal.Symmetry;
import org.mfbsdft.internal.io.folder.Folder;
import org.mfbsdft.internal.io.input.Input;
import org.mfbsdft.internal.io.input.InputReader;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.io.output.Text;
import org.mfbsdft.internal.job.Decisions;
import org.mfbsdft.internal.job.Ending;
import org.mfbsdft.internal.job.Host;
import org.mfbsdft.internal.job.OrderSearch;
import org.mfbsdft.internal.job.Outcome;
import org.mfbsdft.internal.job.Plan;
import org.mfbsdft.internal.job.restart.Restart;
import org.mfbsdft.internal.scf.Snapshot;

/**
 * Solves an input through as many plans as it takes to settle what is left to the program. Every
 * method is collective.
 */
public final class Chooser {
  private final Runner runner;
  private final Folder folder;
  private final Plan first;
  private final long began = System.nanoTime();
  private Plan plan;
  private Optional<Restart> start = Optional.empty();
  private boolean tried;

  /** Takes up the decisions that the folder has. */
  Chooser(Plan first, Runner runner, Folder folder) {
    this.first = first;
    this.runner = runner;
    this.folder = folder;
    plan = runner.team().agreed(StoredDecisions.read(folder, first)).map(first::with).orElse(first);
  }

  /** An input with its magnetic order, for a workflow whose runs must all have the same. */
  public static Optional<Input> ordered(Plan first, Input input, Runner runner) {
    if (!OrderSearch.isDue(first)) {
      return Optional.empty();
    }
    Chooser chooser = new Chooser(first, runner, Folder.NONE);
    chooser.search();
    return Optional.of(chooser.plan.decisions().inOrder(input));
  }

  /** The one that it goes on with. */
  Plan plan() {
    return plan;
  }

  /** The files that it goes on from, besides that plan's checkpoint. */
  Set<String> carried() {
    return plan.decisions().equals(Decisions.NONE) ? Set.of() : Set.of(StoredDecisions.NAME);
  }

  Outcome run() {
    runner.announce(plan, folder);
    if (plan.decisions().equals(Decisions.NONE)
        && (plan.choosesMethod() || OrderSearch.isDue(plan))) {
      plan.defects().ifPresentOrElse(this::followHost, () -> host().ifPresent(this::followHost));
    }
    return settle();
  }

  private Outcome settle() {
    while (true) {
      if (OrderSearch.isDue(plan)) {
        search();
      }
      double seconds = tried ? (System.nanoTime() - began) * 1e-9 : 0;
      Optional<Restart> from = start;
      start = Optional.empty();
      switch (runner.attempt(plan, folder, from, true, job -> job.open(seconds))) {
        case Outcome outcome -> {
          return outcome;
        }
        case Ending.Handover next -> {
          runner.say(next.news(), folder);
          take(next.decisions());
          startFrom(next.start());
        }
      }
    }
  }

  private void search() {
    runner.say("Comparing magnetic orders, in PBE at fast precision.", folder);
    OrderSearch search = new OrderSearch(plan.asked(), runner::trial);
    boolean hadSpin = plan.problem().polarised();
    Decisions found =
        search.run(
            plan.decisions(),
            own -> {
              Decisions agreed = runner.team().agreed(own);
              runner.say(OrderSearch.progress(agreed.trials()), folder);
              StoredDecisions.write(folder, first, agreed);
              return agreed;
            });
    take(found);
    if (hadSpin || plan.problem().polarised()) {
      startFrom(search.start(found));
    }
  }

  /** The primitive cell of a supercell, with no spectra, and a mesh of its own. */
  private Optional<Plan> host() {
    Input asked = plan.asked();
    Symmetry known = plan.cell().shown();
    if (asked.settings().get(Keys.SYMMETRY) && known.order() == known.rotationCount()) {
      return Optional.empty();
    }
    Crystal whole = asked.crystal();
    Crystal cell =
        Cells.primitive(
            whole, Symmetry.find(whole, InputReader.symmetryTolerance(asked.settings())));
    if (cell.atoms().size() == whole.atoms().size()) {
      return Optional.empty();
    }
    return Optional.of(Plan.of(Host.inputOf(asked, cell)));
  }

  /** A host without a gap has nothing to say of a defect, and may be no true host at all. */
  private void followHost(Defects defects) {
    if (plan.choosesMethod()) {
      Outcome host = announced(Plan.of(Host.inputOf(plan.asked(), defects))).settle();
      if (runner.team().agreed(host.result().gapped())) {
        take(host.decisions().forDefect());
      }
    }
  }

  private Chooser announced(Plan host) {
    runner.say(
        "The primitive cell of "
            + Text.count(host.crystal().atoms().size(), "atom")
            + " makes the choices.",
        folder);
    return new Chooser(host, runner, Folder.NONE);
  }

  private void followHost(Plan host) {
    Chooser own = announced(host);
    if (host.choosesMethod()) {
      take(own.settle().decisions().forSupercell());
    } else {
      own.search();
      take(own.plan.decisions().forSupercell());
    }
  }

  private void startFrom(Optional<Snapshot> density) {
    start = Optional.of(density.map(Restart::from).orElse(Restart.FRESH));
  }

  private void take(Decisions decisions) {
    Decisions agreed = runner.team().agreed(decisions);
    StoredDecisions.write(folder, first, agreed);
    plan = first.with(agreed);
    tried = true;
  }
}
