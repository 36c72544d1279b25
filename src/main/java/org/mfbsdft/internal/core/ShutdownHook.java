package org.mfbsdft.internal.core;

/** An action for the case that the program ends, as on SIGTERM, before this is closed. */
public final class ShutdownHook implements AutoCloseable {
  private final Thread thread;

  public ShutdownHook(Runnable action) {
    thread = new Thread(action, "shutdown");
    Runtime.getRuntime().addShutdownHook(thread);
  }

  @Override
  public void close() {
    try {
      Runtime.getRuntime().removeShutdownHook(thread);
    } catch (IllegalStateException alreadyShuttingDown) {
      // The action is running, which is what it is for.
    }
  }
}
