package org.mfbsdft.internal.report;

import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.zip.GZIPInputStream;

/** The stored runs that the tests draw. The script {@code remake} beside them makes them. */
public final class Stored {
  /** What release 0.1.0 wrote. */
  public static final Path RELEASED = Path.of("src/test/resources/releases/0.1.0/recorded");

  /** A text that would break a page or a figure that took it for markup. */
  public static final String HOSTILE =
      "=1,\"$0\" {{data}} \\ &amp; </title></script><script>window.broken = 1</script><!--";

  private static final Path HOME = Path.of("src/test/resources/org/mfbsdft/internal/report");

  private Stored() {}

  /** Unpacks si (MFbSDFT), gaas (spin-orbit coupling) or fe (a magnet) into a new folder. */
  public static Path run(String name, Path folder) throws IOException {
    Files.createDirectories(folder);
    for (String file : List.of("result.json", "bands.csv", "dos.csv")) {
      Path packed = HOME.resolve(name).resolve(file + ".gz");
      try (InputStream in = new GZIPInputStream(Files.newInputStream(packed))) {
        Files.copy(in, folder.resolve(file));
      }
    }
    return folder;
  }

  /** Changes a file's text, which must not stay the same. */
  public static void edit(Path file, UnaryOperator<String> change) throws IOException {
    String before = Files.readString(file);
    String after = change.apply(before);
    assertNotEquals(before, after);
    Files.writeString(file, after);
  }

  /** Gives the run of si the hostile text as its title and as a warning. */
  public static Path hostile(Path folder) throws IOException {
    String text = '"' + HOSTILE.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    edit(
        run("si", folder).resolve("result.json"),
        json ->
            json.replaceFirst("(?s)\"warnings\": \\[.*?],\n", "\"warnings\": [ \"si\" ],")
                .replace("\"si\"", text));
    return folder;
  }
}
