package org.mfbsdft.internal.linalg;

import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.mfbsdft.internal.core.NativeLibrary;

/**
 * The OpenBLAS that comes with the program. The build unpacks it into the folder native, beside the
 * program's jar or classes. A Maven project that depends on us has only its jar.
 */
final class BundledBlas {
  private static final boolean MAC = System.getProperty("os.name").startsWith("Mac");
  private static final String NAME = MAC ? "libopenblas.0.dylib" : "libopenblas.so.0";
  private static final String IN_JAR =
      "/org/bytedeco/openblas/"
          + (MAC ? "macosx-" : "linux-")
          + (System.getProperty("os.arch").equals("aarch64") ? "arm64/" : "x86_64/");

  private BundledBlas() {}

  static NativeLibrary load() throws IOException {
    URL program = BundledBlas.class.getProtectionDomain().getCodeSource().getLocation();
    Path file = Path.of(URI.create(program.toString())).resolveSibling("native/" + NAME);
    URL packed = Files.exists(file) ? null : BundledBlas.class.getResource(IN_JAR + NAME);
    return NativeLibrary.load((packed == null ? file : unpacked(packed)).toString(), false);
  }

  /** Copies it with the libraries that it needs into a folder that ends with the process. */
  private static Path unpacked(URL library) throws IOException {
    Path folder = Files.createTempDirectory("mfbsdft-blas");
    folder.toFile().deleteOnExit();
    try (FileSystem jar = FileSystems.newFileSystem(URI.create(library.toString()), Map.of());
        DirectoryStream<Path> files =
            Files.newDirectoryStream(jar.getPath(IN_JAR), "lib*.{so.*,dylib}")) {
      for (Path file : files) {
        Files.copy(file, folder.resolve(file.getFileName().toString())).toFile().deleteOnExit();
      }
    }
    return folder.resolve(NAME);
  }
}
