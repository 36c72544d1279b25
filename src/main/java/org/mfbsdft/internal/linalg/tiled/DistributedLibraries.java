package org.mfbsdft.internal.linalg.tiled;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mfbsdft.internal.core.CalculationException;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.core.NativeLibrary;
import org.mfbsdft.internal.linalg.Backends;
import org.mfbsdft.internal.parallel.MpiCommunicator;
import org.mfbsdft.internal.parallel.Team;

/** The site's ScaLAPACK and ELPA, found at run time. They must belong to the job's MPI. */
public final class DistributedLibraries {
  static final String SCALAPACK = Backends.SCALAPACK;
  static final String ELPA = "MFBSDFT_ELPA";
  private static final String TILE = "MFBSDFT_TILE";
  private static final String GROUPS = "MFBSDFT_BAND_GROUPS";
  private static final String NONE = "none";

  /** The side of a tile. PBLAS works in panels of this width whatever the tiles are. */
  public static final int USUAL_TILE = 32;

  /** The ELPA releases from 2018 on have these versions of the binary interface. */
  private static final List<String> ELPA_FILES =
      Stream.of("", ".19", ".18", ".17", ".15", ".14")
          .map(version -> "libelpa.so" + version)
          .toList();

  /** What this process has found; libraries cannot be unloaded. */
  private static @Nullable Search searched;

  private final Scalapack scalapack;
  private final Optional<Elpa> elpa;
  private final String description;

  /**
   * The outcome of a search.
   *
   * @param obstacle why there are no libraries, as a clause
   */
  public record Search(Optional<DistributedLibraries> found, String obstacle) {
    static Search failed(String obstacle) {
      return new Search(Optional.empty(), obstacle);
    }
  }

  private DistributedLibraries(Scalapack scalapack, Optional<Elpa> elpa, String description) {
    this.scalapack = scalapack;
    this.elpa = elpa;
    this.description = description;
  }

  /**
   * Loads the libraries on every rank. They then call the BLAS that the program uses. Collective.
   */
  public static Search search(Team team) {
    Optional<MpiCommunicator> mpi = team.communicator().group(team.ranks());
    if (mpi.isEmpty()) {
      return Search.failed("only the system's MPI can, and MPJ Express cannot");
    }
    if (searched == null) {
      searched = load(mpi.get(), team);
    }
    return searched;
  }

  /** The files in use, for people. */
  public String description() {
    return description;
  }

  /** The same without ELPA. */
  public DistributedLibraries scalapackAlone() {
    return new DistributedLibraries(scalapack, Optional.empty(), description);
  }

  public boolean hasElpa() {
    return elpa.isPresent();
  }

  /**
   * The grid of a group of several ranks, with the tiles that the user has asked for or the usual
   * ones.
   */
  public ProcessGrid grid(Team group) {
    String tile = System.getenv().getOrDefault(TILE, String.valueOf(USUAL_TILE));
    if (!tile.matches("[1-9][0-9]{0,3}") || Integer.bitCount(Integer.parseInt(tile)) != 1) {
      throw new InputException(
          TILE + " must be a power of two, such as " + USUAL_TILE + ", not \"" + tile + "\".");
    }
    String groups =
        group.agreed(
            System.getenv().getOrDefault(GROUPS, String.valueOf(usualBandGroups(group.ranks()))));
    if (!groups.matches("[1-9][0-9]{0,5}") || group.ranks() % Integer.parseInt(groups) != 0) {
      throw new InputException(
          "%s must divide the %s ranks of a k-point, and \"%s\" does not.",
          GROUPS, group.ranks(), groups);
    }
    return grid(group, group.agreed(Integer.valueOf(tile)), Integer.parseInt(groups));
  }

  /** The grid of a group of several ranks, with tiles of this side. */
  public ProcessGrid grid(Team group, int tile, int bandGroups) {
    return new BlacsGrid(
        group, (MpiCommunicator) group.communicator(), tile, bandGroups, scalapack, elpa);
  }

  /**
   * Up to 16 ranks need none. From there a rank receives least with about four times as many slabs
   * as groups.
   */
  public static int usualBandGroups(int ranks) {
    return IntStream.rangeClosed(1, ranks <= 16 ? 1 : (int) (Math.sqrt(ranks) / 2))
        .filter(groups -> ranks % groups == 0)
        .max()
        .orElseThrow();
  }

  private static Search load(MpiCommunicator mpi, Team team) {

    String family = mpi.isOpenMpi() ? "openmpi" : "mpich";
    List<String> files =
        Stream.of("libscalapack-" + family, "libscalapack")
            .flatMap(
                name ->
                    Stream.of(".so.2.2", ".so.2.1", ".so.2", ".so").map(version -> name + version))
            .toList();
    Optional<NativeLibrary> scalapack =
        first(SCALAPACK, files, mpi, own -> Optional.of(own).filter(_ -> own.has("pzheevd_")));
    if (team.any(scalapack.isEmpty())) {
      return Search.failed(
          "no ScaLAPACK for this MPI was found on every node; install it (Debian: libscalapack-"
              + family
              + "-dev), or name it in "
              + SCALAPACK);
    }
    Optional<Elpa> own = first(ELPA, ELPA_FILES, mpi, Elpa::start);
    Optional<Elpa> elpa = team.any(own.isEmpty()) ? Optional.empty() : own;
    String description =
        scalapack.orElseThrow().files()
            + elpa.map(found -> " and " + found.file()).orElse(", without ELPA");
    return new Search(
        Optional.of(new DistributedLibraries(new Scalapack(scalapack.get()), elpa, description)),
        "");
  }

  /**
   * The library that a variable names, which must serve, or else the first of some files that does.
   *
   * @param use is empty for a library that lacks what is needed
   */
  private static <T> Optional<T> first(
      String variable,
      List<String> files,
      MpiCommunicator mpi,
      Function<NativeLibrary, Optional<T>> use) {
    String named = System.getenv().getOrDefault(variable, "");
    String fault = "";
    for (String file :
        named.equals(NONE) ? List.<String>of() : named.isEmpty() ? files : List.of(named)) {
      try {
        Backends.share();
        mpi.share();
        // The parts of MKL do not name each other, so each must see those before it.
        NativeLibrary library = NativeLibrary.load(file, file.contains(":"));
        boolean belongs =
            library.has("MPI_Init")
                ? library.address("MPI_Init") == mpi.address("MPI_Init")
                : !file.contains(mpi.isOpenMpi() ? "blacs_intelmpi" : "blacs_openmpi");
        Optional<T> found = belongs ? use.apply(library) : Optional.empty();
        if (found.isPresent()) {
          return found;
        }
        fault =
            belongs
                ? "lacks the routines that are needed"
                : "was built for another MPI than this job's";
      } catch (IOException e) {
        fault = "does not load: " + e.getMessage();
      }
    }
    if (!named.isEmpty() && !named.equals(NONE)) {
      throw new CalculationException(
          "%s=%s %s. Name the one that belongs to this MPI, or none.", variable, named, fault);
    }
    return Optional.empty();
  }
}
