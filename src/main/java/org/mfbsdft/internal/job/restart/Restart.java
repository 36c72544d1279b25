package org.mfbsdft.internal.job.restart;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.Atom;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.io.checkpoint.Checkpoint;
import org.mfbsdft.internal.io.checkpoint.CheckpointFile;
import org.mfbsdft.internal.io.checkpoint.FormatOne;
import org.mfbsdft.internal.io.checkpoint.Stored;
import org.mfbsdft.internal.io.folder.Folder;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.lapw.cell.FieldLayout;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.scf.Problem;
import org.mfbsdft.internal.scf.Snapshot;
import org.mfbsdft.internal.scf.Step;

/**
 * Where a run starts: from a checkpoint of the very same problem, from the density of one with
 * another basis or a slightly other geometry, or else from free atoms.
 *
 * @param history the iterations that the run goes on from
 * @param notes sentences on the choice
 * @param warnings sentences on a checkpoint that was set aside
 */
public record Restart(
    Optional<Snapshot> start, List<Step> history, List<String> notes, List<String> warnings) {
  public static final Restart FRESH =
      new Restart(Optional.empty(), List.of(), List.of(), List.of());

  /** A density is carried along with atoms that have moved no further: 0.25 Å. */
  private static final double FURTHEST = 0.25 / Units.BOHR_ANGSTROM;

  /** And with lattice vectors that have changed by no greater share. */
  private static final double MOST_STRAIN = 0.06;

  /** Looks at a folder's checkpoint, on one rank. One that cannot be read is renamed and kept. */
  public static Restart from(Folder folder, Problem problem, Fingerprint fingerprint) {
    Optional<Path> file = folder.find(CheckpointFile.NAME);
    try {
      return file.isEmpty() ? FRESH : choose(CheckpointFile.read(file.get()), problem, fingerprint);
    } catch (CheckpointFile.DamagedException e) {
      String warning =
          String.format(
              "The checkpoint is damaged or unreadable: %s. It was set aside as %s, and the run"
                  + " started afresh.",
              e.getMessage(), folder.setAside(CheckpointFile.NAME, "damaged").getFileName());
      return new Restart(Optional.empty(), List.of(), List.of(), List.of(warning));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** From a density of the same atoms. */
  public static Restart from(Snapshot density) {
    return new Restart(Optional.of(density), List.of(), List.of(), List.of());
  }

  private static Restart choose(Stored found, Problem problem, Fingerprint fingerprint) {
    Crystal crystal = problem.symmetry().crystal();
    Fingerprint older = Fingerprint.parse(found.fingerprint());
    List<String> changes = new ArrayList<>(fingerprint.changesOfCycle(older));
    if (found instanceof FormatOne) {
      // It records only the largest l, as basis.lmax_basis.
      changes.remove(Keys.LMAX.name());
    }
    boolean moved =
        found instanceof Checkpoint current
            && isNear(current.state().layout(), crystal)
            && changes.removeAll(List.of(Keys.ATOMS.name(), Keys.LATTICE.name()));
    boolean strained = !fingerprint.value(Keys.LATTICE).equals(older.value(Keys.LATTICE));
    Optional<String> basis = changes.stream().filter(Restart::isOfBasis).findFirst();
    // The default mesh follows the precision and the lattice.
    boolean anyMesh = basis.isPresent() || strained;
    Optional<String> other =
        changes.stream()
            .filter(name -> !isOfBasis(name) && !(anyMesh && name.equals(Keys.MESH.name())))
            .findFirst();
    if (other.isPresent()) {
      return afresh("the checkpoint differs from this input in " + other.get());
    }
    Optional<Checkpoint> checkpoint =
        switch (found) {
          case Checkpoint current -> Optional.of(current);
          case FormatOne old ->
              (basis.isEmpty()
                      ? Optional.of(problem.basis())
                      : new FormatOneBasis(older).of(crystal))
                  .flatMap(own -> old.migrate(problem.symmetry(), own));
        };
    if (checkpoint.isEmpty()) {
      return afresh("the checkpoint's density does not fit the basis that it names");
    }
    Snapshot state = checkpoint.get().state();
    if (moved) {
      String note = "Starting from the checkpoint's density, moved with the atoms.";
      return new Restart(Optional.of(state.forMovedAtoms()), List.of(), List.of(note), List.of());
    } else if (basis.isPresent()) {
      String note =
          "Starting from the checkpoint's density, carried over to the new " + basis.get() + ".";
      return new Restart(Optional.of(state.densityAlone()), List.of(), List.of(note), List.of());
    }
    String note =
        "Going on from the checkpoint of iteration " + found.history().getLast().number() + ".";
    return new Restart(Optional.of(state), found.history(), List.of(note), List.of());
  }

  private static boolean isNear(FieldLayout layout, Crystal crystal) {
    List<Atom> atoms = crystal.atoms();
    IntPredicate stays =
        a -> {
          FieldLayout.Placed old = layout.atoms().get(a);
          Vec3 move =
              atoms.get(a).position().minus(layout.origin()).minus(old.position()).centred();
          return old.number() == atoms.get(a).element().number()
              && crystal.lattice().cartesian(move).norm() < FURTHEST;
        };
    Mat3 lattice = crystal.lattice().vectors();
    IntPredicate alike =
        i ->
            lattice.row(i).minus(layout.lattice().row(i)).norm()
                < MOST_STRAIN * lattice.row(i).norm();
    return IntStream.range(0, 3).allMatch(alike)
        && layout.atoms().size() == atoms.size()
        && IntStream.range(0, atoms.size()).allMatch(stays);
  }

  private static Restart afresh(String reason) {
    return new Restart(
        Optional.empty(), List.of(), List.of("Starting afresh: " + reason + "."), List.of());
  }

  private static boolean isOfBasis(String name) {
    return name.startsWith("basis.");
  }
}
