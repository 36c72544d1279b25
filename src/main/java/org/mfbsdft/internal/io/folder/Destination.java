package org.mfbsdft.internal.io.folder;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.mfbsdft.internal.core.InputException;

/**
 * Where a command's results go.
 *
 * @param path none for a calculation that writes nothing
 * @param replace whether the results of another calculation are deleted, and not kept
 * @param inputs the real paths of the files that the command reads
 */
public record Destination(Optional<Path> path, boolean replace, Set<Path> inputs) {
  public static final Destination NONE = new Destination(Optional.empty(), false, Set.of());

  public static Destination of(Path path, boolean replace) {
    if (path.toString().isBlank()) {
      throw new InputException(
          "The name of the folder for the results is empty. Give --out a name, or . for the current folder.");
    }
    return new Destination(Optional.of(path), replace, Set.of());
  }

  /** A folder inside this one, for a calculation of its own. */
  public Destination resolve(String name) {
    return new Destination(path.map(own -> own.resolve(name)), replace, inputs);
  }

  /** The same with more inputs. */
  public Destination reading(Collection<Path> files) {
    Set<Path> all = new HashSet<>(inputs);
    files.stream().map(Destination::real).forEach(all::add);
    return new Destination(path, replace, all);
  }

  boolean isInput(Path file) {
    return inputs.contains(real(file));
  }

  /** Without links, as far as the file exists. */
  public static Path real(Path file) {
    try {
      return file.toRealPath();
    } catch (IOException missing) {
      return file.toAbsolutePath().normalize();
    }
  }
}
