package org.mfbsdft.internal.parallel;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * The program that started this process as one of several, known by the variables that it sets.
 *
 * @param size the number of ranks that it started, where it tells
 * @param firstOnNode whether this is its node's first rank, or else the job's first
 */
record Launcher(Kind kind, int rank, OptionalInt size, boolean firstOnNode) {
  /** Names the MPI library to load, or is "none" for a serial run under any launcher. */
  static final String LIBRARY_VARIABLE = "MFBSDFT_MPI";

  static final List<String> OPEN_MPI_LIBRARIES = List.of("libmpi.so.40", "libmpi.40.dylib");

  /** The libraries with MPICH's binary interface: MPICH, Intel MPI, MVAPICH and Cray's. */
  static final List<String> MPICH_LIBRARIES =
      List.of("libmpi.so.12", "libmpich.so.12", "libmpi.12.dylib");

  /** In the order of detection: an mpirun inside a Slurm job also has Slurm's variables. */
  enum Kind {
    OPEN_MPI("Open MPI's mpirun", "OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"),
    PMI("a PMI launcher (MPICH's mpirun, or srun)", "PMI_RANK", "PMI_SIZE"),
    SLURM("srun", "SLURM_PROCID", "SLURM_STEP_NUM_TASKS"),
    PMIX("a PMIx launcher", "PMIX_RANK", "PMIX_SIZE");

    final String title;
    private final String rankVariable;
    private final String sizeVariable;

    Kind(String title, String rankVariable, String sizeVariable) {
      this.title = title;
      this.rankVariable = rankVariable;
      this.sizeVariable = sizeVariable;
    }
  }

  /** Finds the launcher. There is none for a plain start, and none is needed for one rank. */
  static Optional<Launcher> detect(Map<String, String> environment) {
    if ("none".equals(environment.get(LIBRARY_VARIABLE))) {
      return Optional.empty();
    }
    for (Kind kind : Kind.values()) {
      OptionalInt rank = number(environment, kind.rankVariable);
      OptionalInt size = number(environment, kind.sizeVariable);
      // A Slurm batch script has a rank too; only a step of srun has the size.
      if (rank.isEmpty() || (kind == Kind.SLURM && size.isEmpty())) {
        continue;
      }
      if (size.equals(OptionalInt.of(1))) {
        return Optional.empty();
      }
      int localRank =
          number(environment, "OMPI_COMM_WORLD_LOCAL_RANK", "MPI_LOCALRANKID", "SLURM_LOCALID")
              .orElse(rank.getAsInt());
      return Optional.of(new Launcher(kind, rank.getAsInt(), size, localRank == 0));
    }
    return Optional.empty();
  }

  /** Returns the libraries that may belong to this launcher, the likeliest first. */
  List<String> libraries(Map<String, String> environment) {
    String chosen = environment.getOrDefault(LIBRARY_VARIABLE, "");
    if (!chosen.isEmpty()) {
      return List.of(chosen);
    }
    List<List<String>> families =
        kind == Kind.PMI
            ? List.of(MPICH_LIBRARIES, OPEN_MPI_LIBRARIES)
            : List.of(OPEN_MPI_LIBRARIES, MPICH_LIBRARIES);
    return Stream.concat(families.stream().flatMap(List::stream), Stream.of("libmpi.so")).toList();
  }

  private static OptionalInt number(Map<String, String> environment, String... variables) {
    for (String variable : variables) {
      String value = environment.get(variable);
      if (value != null && value.matches("[0-9]{1,9}")) {
        return OptionalInt.of(Integer.parseInt(value));
      }
    }
    return OptionalInt.empty();
  }
}
