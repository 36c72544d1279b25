package org.mfbsdft.internal.workflow;

import org.mfbsdft.internal.core.ShutdownHook;
import org.mfbsdft.internal.io.folder.Folder;
import org.mfbsdft.internal.job.Failure;
import org.mfbsdft.internal.parallel.StoppedException;

/** A run's progress on the screen and in its log file. It says so if the program is stopped. */
final class Log implements AutoCloseable {
  private final Observer observer;
  private final Folder folder;
  private final ShutdownHook onShutdown =
      new ShutdownHook(() -> say("Stopped. The same command goes on from the last checkpoint."));

  Log(Observer observer, Folder folder) {
    this.observer = observer;
    this.folder = folder;
  }

  void say(String line) {
    observer.say(line);
    folder.log(line);
  }

  /** Notes why the run has ended early, and returns what to throw. */
  RuntimeException ended(RuntimeException cause) {
    // On the way of a stop the last checkpoint was completed, unless that failed.
    RuntimeException end =
        cause instanceof StoppedException
                && cause.getSuppressed().length > 0
                && cause.getSuppressed()[0] instanceof RuntimeException failure
            ? failure
            : cause;
    keep(end);
    return end;
  }

  /** The log may be what failed, and must not hide the cause. */
  void keep(Throwable cause) {
    try {
      folder.log(
          cause instanceof StoppedException
              ? String.valueOf(cause.getMessage())
              : "error: " + Failure.of(cause).message());
    } catch (RuntimeException e) {
      cause.addSuppressed(e);
    }
  }

  @Override
  public void close() {
    onShutdown.close();
  }
}
