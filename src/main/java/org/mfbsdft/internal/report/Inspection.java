package org.mfbsdft.internal.report;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Optional;
import org.mfbsdft.internal.io.output.Json;
import org.mfbsdft.internal.job.Plan;
import org.mfbsdft.internal.job.layout.Layout;
import org.mfbsdft.internal.job.layout.Layouts;
import org.mfbsdft.internal.job.layout.Resources;

/** What {@code inspect --json} says besides the {@link Setup}. */
public record Inspection(
    List<String> warnings,
    Optional<String> fixedInRelax,
    int ranks,
    int threads,
    Prediction parallel,
    @JsonProperty("memory_per_rank_GB") double memory,
    @JsonProperty("heap_per_rank_GB") double heap,
    boolean fitsInMemory) {

  record Prediction(
      int groups,
      int ranksPerKpoint,
      int idleCores,
      double expectedEfficiency,
      @JsonProperty("iteration_s") double seconds,
      @JsonProperty("iteration_sent_MB") double sent,
      long iterationMessages) {}

  public static String json(Plan plan, Resources resources) {
    Layouts.Choice choice = plan.layout(resources);
    Layout layout = choice.layout();
    Inspection inspection =
        new Inspection(
            plan.warnings(),
            FixedText.of(plan.input()),
            resources.ranks(),
            resources.threads(),
            new Prediction(
                layout.groups(),
                layout.ranksPerKpoint(),
                layout.idleCores(plan.problem().entries()),
                choice.efficiency(),
                choice.iteration().seconds(),
                choice.iteration().bytes() / 1e6,
                Math.round(choice.iteration().messages())),
            choice.memory().total() / 1e9,
            choice.memory().heapBytes() / 1e9,
            plan.misfit(resources).isEmpty());
    return Json.write(Json.merged(List.of(plan.setup(), inspection)));
  }
}
