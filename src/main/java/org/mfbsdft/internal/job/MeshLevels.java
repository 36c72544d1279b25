package org.mfbsdft.internal.job;

import static org.mfbsdft.internal.core.Units.HARTREE_EV;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mfbsdft.internal.crystal.KMesh;
import org.mfbsdft.internal.crystal.WorkingCell;
import org.mfbsdft.internal.results.Diagnostics;
import org.mfbsdft.internal.scf.SpinChannel;
import org.mfbsdft.internal.scf.mesh.KSpectrum;

/** The quasiparticle energies on the SCF cycle's mesh. */
final class MeshLevels {
  private MeshLevels() {}

  /** Each k-point and spin gets as many levels as the one with the fewest has. */
  static Diagnostics.Levels of(KMesh mesh, WorkingCell cell, List<SpinChannel> channels) {
    int count =
        channels.stream()
            .flatMap(own -> own.mesh().stream())
            .mapToInt(at -> at.quasiparticles().length)
            .min()
            .orElseThrow();
    List<List<double[]>> bySpin =
        channels.stream()
            .map(own -> own.mesh().stream().map(at -> lowest(at, count)).toList())
            .toList();
    return new Diagnostics.Levels(
        mesh.points().stream().map(cell::shownImage).toList(),
        mesh.weights(),
        IntStream.range(0, mesh.points().size())
            .mapToObj(
                k ->
                    bySpin.stream()
                        .flatMapToDouble(own -> Arrays.stream(own.get(k)))
                        .sorted()
                        .toArray())
            .toList(),
        Optional.of(bySpin.getFirst()).filter(_ -> bySpin.size() == 2),
        Optional.of(bySpin.getLast()).filter(_ -> bySpin.size() == 2));
  }

  private static double[] lowest(KSpectrum spectrum, int count) {
    return IntStream.of(spectrum.quasiparticles())
        .mapToDouble(pole -> spectrum.energies()[pole] * HARTREE_EV)
        .sorted()
        .limit(count)
        .toArray();
  }
}
