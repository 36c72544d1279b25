package org.mfbsdft.internal.job;

import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.job.layout.Layout;
import org.mfbsdft.internal.job.layout.Layouts;
import org.mfbsdft.internal.job.layout.Resources;
import org.mfbsdft.internal.linalg.tiled.DistributedLibraries;
import org.mfbsdft.internal.parallel.Groups;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.scf.mesh.KPointWorkers;

/**
 * A team laid over the k-points of one plan.
 *
 * @param resources as they can be used, which may be less than was hoped
 * @param iterationSeconds as the model predicts them
 * @param notes sentences on that
 */
public record Deployment(
    Resources resources,
    Layout layout,
    double iterationSeconds,
    KPointWorkers workers,
    List<String> notes) {
  /** Picks the layout, and loads the libraries that it needs. Collective. */
  public static Deployment of(Plan plan, Resources resources, Team team) {
    // Nodes may differ in their memory and their processors, and all must follow one choice.
    Layouts.Choice choice = plan.layout(resources);
    Layout layout = team.agreed(choice.layout());
    double seconds = choice.iteration().seconds();
    // The loop gives back its heap, but not its scratch memory.
    long spare =
        Collections.min(
                team.fromEach(
                    (double)
                        Math.min(
                            resources.heapBytes(),
                            resources.memoryBytes() - choice.memory().nativeBytes())))
            .longValue();
    if (layout.ranksPerKpoint() == 1) {
      plan.requireFit(resources);
      return new Deployment(
          resources,
          layout,
          seconds,
          KPointWorkers.of(team, layout.threadUse()).keeping(layout.keepsFactors(), spare),
          List.of());
    }
    DistributedLibraries.Search search = DistributedLibraries.search(team);
    if (search.found().isEmpty()) {
      String note =
          "Ranks cannot share a k-point: "
              + search.obstacle()
              + ". Each takes k-points of its own.";
      Resources apart = resources.with(resources.ranks(), OptionalInt.of(1));
      plan.misfit(apart)
          .ifPresent(
              misfit -> {
                throw new InputException(note + " " + misfit);
              });
      Deployment plain = of(plan, apart, team);
      return new Deployment(
          apart, plain.layout, plain.iterationSeconds, plain.workers, List.of(note));
    }
    plan.requireFit(resources);
    DistributedLibraries libraries = search.found().get();
    Groups groups = team.split(layout.ranksPerKpoint());
    KPointWorkers workers =
        new KPointWorkers(
            groups, libraries.grid(groups.own()), layout.threadUse(), layout.keepsFactors(), spare);
    return new Deployment(
        resources,
        layout,
        seconds,
        workers,
        List.of("Ranks share k-points through " + libraries.description() + "."));
  }
}
