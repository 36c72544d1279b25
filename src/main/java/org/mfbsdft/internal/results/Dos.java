package org.mfbsdft.internal.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.util.MathArrays;
import org.mfbsdft.internal.scf.SpinChannel;

/**
 * What dos.csv holds.
 *
 * @param first the centre of the first bin
 * @param spins up and down in a magnet, and else one for both
 */
public record Dos(double first, double bin, List<Orbital> orbitals, List<Channel> spins) {
  /** The states per eV and cell in each bin: all, and those of each orbital. */
  public record Channel(double[] total, List<double[]> parts) {}

  static Dos of(Table table) {
    double[] energies = table.numbers("energy_eV");
    int last = energies.length - 1;
    if (last < 1 || energies[last] - energies[0] < 1e-3 * last) {
      throw table.damaged("it has no rising energies");
    }
    List<Orbital> orbitals = Orbital.in(table);
    List<String> endings =
        table.has("total_up")
            ? SpinChannel.NAMES.stream().map(spin -> "_" + spin).toList()
            : List.of("");
    List<Channel> spins = new ArrayList<>();
    for (String ending : endings) {
      spins.add(
          new Channel(
              table.numbers("total" + ending),
              orbitals.stream().map(orbital -> table.numbers(orbital.column() + ending)).toList()));
    }
    return new Dos(energies[0], (energies[last] - energies[0]) / last, orbitals, spins);
  }

  public int bins() {
    return spins.getFirst().total().length;
  }

  /** The centre of a bin. */
  public double energy(int index) {
    return first + index * bin;
  }

  /** The energy up to which the run's spectra are complete. */
  public double top() {
    return energy(bins() - 1);
  }

  /**
   * Folded with a Gaussian of this standard deviation. Bins are added below, so that no state is
   * lost; above the top the DOS is taken to stay as it is there.
   */
  public Dos broadened(double sigma) {
    int reach = (int) (4 * sigma / bin);
    if (reach == 0) {
      return this;
    }
    double[] bell = new double[2 * reach + 1];
    Arrays.setAll(bell, i -> Math.exp(-0.5 * Math.pow((i - reach) * bin / sigma, 2)));
    double[] kernel = MathArrays.normalizeArray(bell, 1);
    List<Channel> folded = new ArrayList<>();
    for (Channel spin : spins) {
      folded.add(
          new Channel(
              fold(spin.total(), kernel),
              spin.parts().stream().map(part -> fold(part, kernel)).toList()));
    }
    return new Dos(energy(-reach), bin, orbitals, folded);
  }

  private static double[] fold(double[] values, double[] kernel) {
    double[] longer = new double[values.length + kernel.length / 2];
    Arrays.setAll(longer, i -> values[Math.min(i, values.length - 1)]);
    return Arrays.copyOf(MathArrays.convolve(longer, kernel), longer.length);
  }
}
