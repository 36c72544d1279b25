package org.mfbsdft.internal.workflow;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.mfbsdft.internal.io.input.Assignment;
import org.mfbsdft.internal.io.input.Input;
import org.mfbsdft.internal.io.input.InputReader;
import org.mfbsdft.internal.io.structure.SharedTexts;
import org.mfbsdft.internal.parallel.Communicator;
import org.mfbsdft.internal.parallel.Messages;

/** Reads an input on ranks that may not all see its files. */
public final class SharedInput {
  private SharedInput() {}

  /**
   * The first rank reads the files, and the others take their text from it. Collective.
   *
   * @param texts files by their names that the first rank need not read; it adds those that it does
   */
  public static Input read(
      Path file, List<Assignment> assignments, Communicator ranks, Map<String, String> texts) {
    Supplier<Input> reading = () -> InputReader.read(file, assignments);
    // The other ranks wait, and a failure here ends their wait as any other does.
    Input first = ranks.rank() == 0 ? SharedTexts.through(texts, reading) : null;
    Map<String, String> shared = Messages.decide(ranks, texts);
    return first != null ? first : SharedTexts.through(shared, reading);
  }
}
