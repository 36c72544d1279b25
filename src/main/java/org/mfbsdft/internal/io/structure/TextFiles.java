package org.mfbsdft.internal.io.structure;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.UnsupportedCharsetException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.mfbsdft.internal.core.InputException;
import org.mozilla.universalchardet.ReaderFactory;

/**
 * Reads a text file in whatever encoding and with whatever line ends it was saved, also gzipped.
 */
public final class TextFiles {
  /** The largest file, and the largest text that it may unpack to, in MiB. */
  public static final int MAX_MEBIBYTES = 16;

  private static final int MAX_BYTES = MAX_MEBIBYTES << 20;

  private static final Charset WESTERN = Charset.forName("windows-1252");

  private TextFiles() {}

  /** The text, with "\n" for line ends and without a byte-order mark. */
  public static String read(Path file) {
    return SharedTexts.text(file, () -> decoded(file));
  }

  private static String decoded(Path file) {
    byte[] stored = bytes(file);
    byte[] bytes = isGzip(stored) ? unpacked(stored, file) : stored;
    String text;
    try (Reader reader = ReaderFactory.createBufferedReader(bytes, WESTERN)) {
      text = reader.readAllAsString();
    } catch (IOException | UnsupportedCharsetException e) {
      throw noText(file);
    }
    if (text.indexOf(0) >= 0 || isGzip(bytes)) {
      throw noText(file);
    }
    // DOS editors end a file with Ctrl-Z.
    int end = text.length() - (text.endsWith("\u001A") ? 1 : 0);
    return text.substring(0, end)
        .replace("\uFEFF", "")
        .replace("\r\r\n", "\n")
        .replace("\r\n", "\n")
        .replace('\r', '\n');
  }

  /** A file's name without any ending ".gz". */
  public static String unpackedName(String name) {
    return name.replaceFirst("(?i)(?<=.)\\.gz$", "");
  }

  private static byte[] unpacked(byte[] packed, Path file) {
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed))) {
      return limited(in, file + ", when unpacked,");
    } catch (IOException | StackOverflowError e) {
      // The JDK recurses once for each empty part of a gzip file.
      throw new InputException(
          file + " is a gzip file that is damaged or cut short. Get it again.");
    }
  }

  private static byte[] limited(InputStream in, String what) throws IOException {
    byte[] bytes = in.readNBytes(MAX_BYTES + 1);
    if (bytes.length > MAX_BYTES) {
      throw new InputException(
          what
              + " is larger than the limit of "
              + MAX_MEBIBYTES
              + " MiB. Save the structure alone, without grids or trajectories.");
    }
    return bytes;
  }

  private static byte[] bytes(Path file) {
    if (!Files.exists(file)) {
      throw new InputException(file + " does not exist. Check its name and folder.");
    }
    if (!Files.isRegularFile(file)) {
      throw new InputException(file + " is a folder, a pipe or a device. Name a file.");
    }
    try (InputStream in = Files.newInputStream(file)) {
      return limited(in, file.toString());
    } catch (AccessDeniedException e) {
      throw new InputException(file + " cannot be read. Check its permissions.");
    } catch (IOException e) {
      throw new InputException(file + " cannot be read: " + e.getMessage());
    }
  }

  private static InputException noText(Path file) {
    return new InputException(
        file
            + " is not a text file, or is UTF-16 without a byte-order mark. Save it as UTF-8."
            + " If it is an archive, or compressed by more than one gzip, unpack it first.");
  }

  private static boolean isGzip(byte[] bytes) {
    return bytes.length >= 2 && bytes[0] == 0x1F && bytes[1] == (byte) 0x8B;
  }
}
