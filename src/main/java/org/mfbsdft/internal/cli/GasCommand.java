package org.mfbsdft.internal.cli;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.DoubleStream;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.electrongas.GasModel;
import org.mfbsdft.internal.electrongas.GasModels;
import org.mfbsdft.internal.electrongas.GasState;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** The {@code gas} command: one model of the uniform electron gas at some densities. */
@Command(
    name = "gas",
    description = "Solve a model of the uniform electron gas, in Hartree atomic units.",
    sortOptions = false)
final class GasCommand implements Callable<Integer> {
  @Option(
      names = "--model",
      paramLabel = "M",
      defaultValue = "two-pole",
      description = GasModels.NAMES + ". The default is two-pole.")
  private String model = "";

  @Option(
      names = "--rs",
      paramLabel = "R[,R...]",
      required = true,
      description = "The density parameters r_s.")
  private List<String> densities = List.of();

  @Option(
      names = "--k",
      paramLabel = "K[,K...]",
      defaultValue = "0,0.25,0.5,0.75,0.9,0.99,1.01,1.1,1.25,1.5,2,3",
      description = "Where to give the momentum distribution, in units of kF.")
  private List<String> momenta = List.of();

  @Option(names = "--json", description = "Print a JSON list with one object per r_s.")
  private boolean json;

  @ParentCommand private Main main;

  @Override
  public Integer call() {
    GasModel chosen = GasModels.named(model);
    List<Double> radii = numbers("--rs", densities, 1e-6, 1e6, "positive numbers from 1e-6 to 1e6");
    var output = new GasOutput(model, numbers("--k", momenta, 0, 1e3, "numbers from 0 to 1000"));
    List<GasState> states = radii.stream().map(chosen::at).toList();
    states.forEach(own -> own.warnings().forEach(text -> main.err().println("Warning: " + text)));
    main.out().print(json ? output.json(states) : output.table(states));
    return 0;
  }

  private static List<Double> numbers(
      String option, List<String> lists, double least, double most, String allowed) {
    String text = String.join(",", lists);
    List<Double> numbers = DoubleStream.of(Typos.numbers(text)).boxed().toList();
    if (!numbers.stream().allMatch(value -> value >= least && value <= most)) {
      throw new InputException(
          option + " takes " + allowed + ", with commas between them, not \"" + text + "\".");
    }
    return numbers;
  }
}
