package org.mfbsdft.internal.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** A command that reads one input. */
abstract class InputCommand implements Callable<Integer> {
  @ParentCommand Main main;

  @Parameters(paramLabel = "INPUT", description = InputOptions.INPUT_HELP)
  Path file;

  @Mixin InputOptions options;
}
