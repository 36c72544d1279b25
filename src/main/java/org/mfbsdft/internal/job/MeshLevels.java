package org.mfbsdft.internal.job;

import static org.mfbsdft.internal.core.Units.HARTREE_EV;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.mfbsdft.internal.crystal.KMesh;
import org.mfbsdft.internal.scf.SpinChannel;
import org.mfbsdft.internal.scf.mesh.KSpectrum;

/** The quasiparticle energies on the loop's mesh, as result.json holds them. */
final class MeshLevels {
  private MeshLevels() {}

  /** Each k-point and spin gets as many levels as the one with the fewest has. */
  static Map<String, Object> json(Outcome outcome) {
    KMesh mesh = outcome.mesh();
    List<SpinChannel> channels = outcome.solution().channels();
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
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("k", mesh.points().stream().map(k -> List.of(k.x(), k.y(), k.z())).toList());
    json.put("weights", mesh.weights());
    json.put(
        "energies_eV",
        IntStream.range(0, mesh.points().size())
            .mapToObj(
                k ->
                    bySpin.stream()
                        .flatMapToDouble(own -> Arrays.stream(own.get(k)))
                        .sorted()
                        .toArray())
            .toList());
    for (int spin = 0; spin < 2 && bySpin.size() == 2; spin++) {
      json.put(SpinChannel.NAMES.get(spin) + "_eV", bySpin.get(spin));
    }
    return json;
  }

  private static double[] lowest(KSpectrum spectrum, int count) {
    return IntStream.of(spectrum.quasiparticles())
        .mapToDouble(pole -> spectrum.energies()[pole] * HARTREE_EV)
        .sorted()
        .limit(count)
        .toArray();
  }
}
