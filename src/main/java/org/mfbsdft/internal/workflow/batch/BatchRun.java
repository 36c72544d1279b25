package org.mfbsdft.internal.workflow.batch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.core.Version;
import org.mfbsdft.internal.io.folder.Destination;
import org.mfbsdft.internal.io.folder.Folder;
import org.mfbsdft.internal.io.folder.Occupant;
import org.mfbsdft.internal.io.input.Assignment;
import org.mfbsdft.internal.io.input.Settings;
import org.mfbsdft.internal.io.output.Json;
import org.mfbsdft.internal.io.output.Text;
import org.mfbsdft.internal.job.Failure;
import org.mfbsdft.internal.job.Plan;
import org.mfbsdft.internal.job.Status;
import org.mfbsdft.internal.job.layout.Resources;
import org.mfbsdft.internal.parallel.Communicator;
import org.mfbsdft.internal.parallel.Lockstep;
import org.mfbsdft.internal.parallel.Messages;
import org.mfbsdft.internal.parallel.SingleRank;
import org.mfbsdft.internal.parallel.World;
import org.mfbsdft.internal.workflow.Observer;
import org.mfbsdft.internal.workflow.Runner;

/** Runs many inputs. All ranks work on one at a time, or else as a {@link Farm}. */
public final class BatchRun {
  private final World world;
  private final Communicator all;
  private final Resources resources;
  private final Observer observer;
  private final Farm farm;
  private int computed;
  private double computingSeconds;

  public BatchRun(World world, Resources resources, Observer observer) {
    this.world = world;
    this.resources = resources;
    this.observer = observer;
    all = world.communicator();
    farm = new Farm(resources, all.group(all.size()).isPresent());
  }

  /**
   * Computes the inputs that the folder lacks, once. Collective.
   *
   * @param ranksPerInput the size of the farm's groups, unless the program is to choose
   * @param listener hears of each row on rank 0
   */
  public BatchSummary run(
      List<Path> files,
      List<Assignment> assignments,
      Destination destination,
      Optional<Integer> ranksPerInput,
      Consumer<BatchRow> listener) {
    Settings overrides = Settings.DEFAULTS.with(assignments);
    if (ranksPerInput.filter(size -> !farm.sizes().contains(size)).isPresent()) {
      throw new InputException(
          "--ranks-per-input cannot be %s in this job of %s. Give one of %s, or leave the choice"
              + " to the program.",
          ranksPerInput.get(), Text.count(all.size(), "rank"), farm.sizes().reversed());
    }
    Destination guarded = destination.reading(files);
    List<String> names = new ArrayList<>(BatchSummary.NAMES);
    names.add(InputFolders.NAME);
    try (Folder folder = all.rank() == 0 ? Folder.claim(guarded, names) : Folder.NONE) {
      List<String> folders =
          folder.path().map(path -> begin(folder, path, files, overrides)).orElse(List.of());
      BatchInputs inputs =
          new BatchInputs(files, assignments, guarded, Messages.decide(all, folders));
      BatchSummary summary = new BatchSummary(files);
      Consumer<BatchRow> keeper =
          row -> {
            if (summary.add(row) && folder.writes()) {
              listener.accept(row);
              summary.write(folder);
            }
          };
      summary.write(folder);
      if (all.size() == 1) {
        inTurn(inputs, keeper);
      } else {
        onRanks(inputs, ranksPerInput.stream().mapToInt(n -> n).findAny(), folder, keeper);
      }
      summary.write(folder);
      if (summary.status() == Status.CONVERGED) {
        folder.finish();
      }
      return summary;
    }
  }

  /** Takes over the folder, and returns the name of each input's folder inside it. */
  private List<String> begin(Folder folder, Path path, List<Path> files, Settings overrides) {
    InputFolders ties = InputFolders.in(path);
    List<String> folders = ties.assign(files, path);
    String identity = "batch " + Version.current() + "\n" + folders + "\n" + overrides.written();
    folder
        .begin(new Occupant("batch", identity), Set.of(InputFolders.NAME))
        .ifPresent(observer::say);
    folder.write(InputFolders.NAME, Json.write(ties));
    return folders;
  }

  /** Rank 0 looks at every input, and decides between a farm and one input at a time. */
  private void onRanks(
      BatchInputs inputs, OptionalInt ranksPerInput, Folder folder, Consumer<BatchRow> listener) {
    Optional<Noticeboard> made = folder.path().map(Noticeboard::create);
    Noticeboard board =
        new Noticeboard(
            Path.of(Messages.decide(all, made.map(own -> own.path().toString()).orElse(""))));
    try {
      boolean shared = !Messages.gather(all, board.isVisible()).contains(false);
      List<BatchRow> settled = folder.writes() ? survey(inputs, board) : List.of();
      Farm.Choice wish = farm.choose(ranksPerInput);
      if (!shared && wish.ranksPerInput() < all.size()) {
        String sentence = "Not every node sees %s, so all ranks work on one input at a time.";
        folder.path().map(sentence::formatted).ifPresent(observer::say);
      }
      Farm.Choice choice =
          Messages.decide(all, shared ? wish : farm.choose(OptionalInt.of(all.size())));
      if (choice.ranksPerInput() == all.size()) {
        inTurn(inputs, listener);
        return;
      }
      observer.say(
          String.format(
              "== %s of %s take %s. The progress of each is in its run.log.",
              Text.count(all.size() / choice.ranksPerInput(), "group"),
              Text.count(choice.ranksPerInput(), "rank"),
              Text.count(choice.order().size(), "input")));
      settled.forEach(listener);
      new FarmRun(inputs, observer, board).run(world, resources, choice, listener);
    } finally {
      made.ifPresent(Noticeboard::remove);
    }
  }

  /** Returns the rows of the inputs that are bad or finished, and offers the others to the farm. */
  private List<BatchRow> survey(BatchInputs inputs, Noticeboard board) {
    Lockstep<Failure> alone = Failure.lockstep(world, new SingleRank());
    List<BatchRow> settled = new ArrayList<>();
    for (int i = 0; i < inputs.count(); i++) {
      int index = i;
      alone
          .attempt(
              () -> {
                Map<String, String> texts = new HashMap<>();
                Plan plan = inputs.plan(index, alone, texts);
                Optional<BatchRow> stored = inputs.stored(index, plan);
                stored.ifPresent(settled::add);
                if (stored.isEmpty()) {
                  FarmRun.offer(board, index, texts);
                  farm.add(index, plan);
                }
              })
          .ifPresent(failure -> settled.add(BatchRow.failed(index, inputs.file(index), failure)));
    }
    return settled;
  }

  private void inTurn(BatchInputs inputs, Consumer<BatchRow> listener) {
    Lockstep<Failure> ranks = Failure.lockstep(world, all);
    try (Runner runner = new Runner(ranks, resources, observer)) {

      for (int i = 0; i < inputs.count(); i++) {
        int index = i;
        runner.followStopSignal();
        observer.say(heading(inputs, index));
        listener.accept(inputs.attempt(index, ranks, () -> row(inputs, index, runner, ranks)));
      }
    }
  }

  /** The row of an input, from an earlier batch if it is there. */
  private BatchRow row(BatchInputs inputs, int index, Runner runner, Lockstep<Failure> ranks) {
    Plan plan = inputs.plan(index, ranks, new HashMap<>());
    Optional<BatchRow> stored =
        Messages.decide(ranks, ranks.rank() == 0 ? inputs.stored(index, plan) : Optional.empty());
    if (stored.isPresent()) {
      observer.say("Skipped: it is finished.");
      return stored.get();
    }
    long start = System.nanoTime();
    BatchRow row = inputs.compute(index, plan, runner);
    computed++;
    computingSeconds += (System.nanoTime() - start) * 1e-9;
    return row;
  }

  private String heading(BatchInputs inputs, int index) {
    String heading = String.format("== [%s/%s] %s", index + 1, inputs.count(), inputs.file(index));
    return computed == 0
        ? heading
        : heading
            + ", about "
            + Text.duration(computingSeconds / computed * (inputs.count() - index))
            + " left";
  }
}
