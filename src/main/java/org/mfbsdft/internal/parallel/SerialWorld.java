package org.mfbsdft.internal.parallel;

import java.util.List;

/** A plain start: one rank, and no MPI is loaded. */
final class SerialWorld extends World {
  private final Communicator communicator = new SingleRank();

  SerialWorld(List<String> arguments) {
    super(arguments);
  }

  @Override
  public Communicator communicator() {
    return communicator;
  }

  @Override
  public String description() {
    return "no MPI";
  }

  @Override
  public int localRanks() {
    return 1;
  }

  @Override
  int leave(int status) {
    return status;
  }

  @Override
  boolean claimFailure() {
    return true;
  }

  @Override
  void killOthers(int status) {}
}
