package org.mfbsdft.internal.io.checkpoint;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import org.mfbsdft.internal.core.ShutdownHook;

/**
 * Writes checkpoints in order while the next iteration runs. At most one is in flight, and it is
 * finished before the program ends, also on SIGTERM.
 */
public final class CheckpointWriter implements AutoCloseable {
  private final Consumer<Checkpoint> store;
  private final ShutdownHook onShutdown = new ShutdownHook(this::stop);
  private CompletableFuture<Void> inFlight = CompletableFuture.completedFuture(null);
  private boolean stopped;

  /** A writer that must be closed. */
  public CheckpointWriter(Consumer<Checkpoint> store) {
    this.store = store;
  }

  /** Waits for the last write, rethrowing its failure, and starts this one. */
  public synchronized void submit(Checkpoint checkpoint) {
    await();
    if (!stopped) {
      inFlight =
          CompletableFuture.runAsync(
              () -> store.accept(checkpoint), write -> new Thread(write, "checkpoint").start());
    }
  }

  @Override
  public void close() {
    try (onShutdown) {
      stop();
    }
  }

  private synchronized void stop() {
    stopped = true;
    await();
  }

  private void await() {
    CompletableFuture<Void> last = inFlight;
    inFlight = CompletableFuture.completedFuture(null);
    try {
      last.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }
}
