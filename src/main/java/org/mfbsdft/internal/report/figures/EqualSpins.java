package org.mfbsdft.internal.report.figures;

import java.util.List;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.results.Bands;
import org.mfbsdft.internal.results.Bands.Pole;
import org.mfbsdft.internal.results.Bands.Segment;
import org.mfbsdft.internal.results.Dos;
import org.mfbsdft.internal.results.StoredRun.Spectra;

/** Finds the spectra whose two spins would lie on each other, as in most antiferromagnets. */
final class EqualSpins {
  /** Bands that are closer look like one, eV. A reduced basis errs by less. */
  private static final double SAME = 0.04;

  /** Higher bands are less exact, eV. */
  private static final double HIGHEST = 8;

  /** The electrons by which the spins' counts of states may differ at any energy. */
  private static final double SAME_COUNT = 0.02;

  private EqualSpins() {}

  /** An altermagnet has equal DOS, but not equal bands. */
  static boolean hold(Spectra spectra) {
    List<Dos.Channel> spins = spectra.dos().spins();
    if (spins.size() == 1) {
      return false;
    }
    double excess = 0;
    for (int bin = 0; bin < spectra.dos().bins() && spectra.dos().energy(bin) < 0; bin++) {
      excess += spins.getFirst().total()[bin] - spins.getLast().total()[bin];
    }
    List<Segment> up = spectra.bands().spins().getFirst();
    List<Segment> down = spectra.bands().spins().getLast();
    return Math.abs(excess * spectra.dos().bin()) < SAME_COUNT
        && IntStream.range(0, up.size()).allMatch(s -> coincide(up.get(s), down.get(s)));
  }

  /** The bands of one spin, and the DOS of both together unless it is to keep them apart. */
  static Spectra merged(Spectra spectra, boolean keepsDos) {
    Dos dos = spectra.dos();
    Dos.Channel up = dos.spins().getFirst();
    Dos.Channel down = dos.spins().getLast();
    Dos.Channel both =
        new Dos.Channel(
            sum(up.total(), down.total()),
            IntStream.range(0, up.parts().size())
                .mapToObj(i -> sum(up.parts().get(i), down.parts().get(i)))
                .toList());
    return new Spectra(
        new Bands(spectra.bands().orbitals(), List.of(spectra.bands().path())),
        keepsDos ? dos : new Dos(dos.first(), dos.bin(), dos.orbitals(), List.of(both)));
  }

  private static boolean coincide(Segment up, Segment down) {
    return up.points().size() == down.points().size()
        && IntStream.range(0, up.points().size())
            .allMatch(p -> coincide(up.points().get(p).bands(), down.points().get(p).bands()));
  }

  private static boolean coincide(List<Pole> up, List<Pole> down) {
    return IntStream.range(0, Math.min(up.size(), down.size()))
        .filter(n -> up.get(n).energy() < HIGHEST)
        .allMatch(n -> Math.abs(up.get(n).energy() - down.get(n).energy()) < SAME);
  }

  private static double[] sum(double[] one, double[] other) {
    double[] sum = one.clone();
    Doubles.add(1, other, sum);
    return sum;
  }
}
