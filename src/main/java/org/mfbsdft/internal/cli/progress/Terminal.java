package org.mfbsdft.internal.cli.progress;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** A screen whose last line can be drawn again and again. Any other line takes its place. */
public final class Terminal extends PrintWriter {
  private static final String ERASE = "\r\033[K";

  /** A line that wrapped could not be erased, so the terminal is told to cut it. */
  private static final String CUT = "\033[?7l";

  private static final String WRAP = "\033[?7h";

  private boolean drawn;

  public Terminal(OutputStream stream) {
    super(stream, true, StandardCharsets.UTF_8);
  }

  /** Whether standard error is one. {@link System#console} asks about the other two streams. */
  public static boolean isStandardError() {
    try {
      String target = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
      return target.matches("/dev/(pts/|tty).*") && !"dumb".equals(System.getenv("TERM"));
    } catch (IOException withoutProc) {
      return false;
    }
  }

  synchronized void draw(String line) {
    print(ERASE + CUT + line + WRAP);
    flush();
    drawn = true;
  }

  synchronized void erase() {
    if (drawn) {
      print(ERASE);
      flush();
      drawn = false;
    }
  }

  @Override
  public synchronized void println(String line) {
    erase();
    super.println(line);
  }
}
