package org.mfbsdft.internal.lapw.hubbard;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.lapw.cell.Density;
import org.mfbsdft.internal.lapw.cell.Field;
import org.mfbsdft.internal.lapw.cell.HarmonicExpansion;
import org.mfbsdft.internal.lapw.cell.Site;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.Op;

/**
 * Another start for a magnet's open shells: whole electrons, with as many as can be in one spin.
 */
public final class HundsRule {
  /**
   * An eigenvalue of n this near to 0 or 1 is an empty or a full orbital. Bonds account for the
   * rest.
   */
  private static final double BONDS = 0.3;

  /** They also add about so many electrons to a shell. */
  private static final double BORROWED = 0.25;

  private HundsRule() {}

  /** Whether every shell has such a state already, or there is no spin. */
  public static boolean holdsIn(Hubbard hubbard) {
    return hubbard.shells().stream().allMatch(HundsRule::holdsIn);
  }

  /** The density with its shells in that state. Only the spheres that it has are changed. */
  public static Density imposedOn(Density density, Hubbard hubbard) {
    List<HarmonicExpansion> sums = new ArrayList<>(density.get(Density.Component.SHELLS).spheres());
    List<HarmonicExpansion> differences =
        new ArrayList<>(density.get(Density.Component.SPIN_SHELLS).spheres());
    for (Hubbard.Shell shell : hubbard.shells()) {
      HarmonicExpansion old = sums.get(shell.site());
      if (old.harmonics() > 0 && !holdsIn(shell)) {
        Site site = hubbard.basis().geometry().sites().get(shell.site());
        Multipoles multipoles = Hubbard.multipoles(hubbard.basis(), shell.kind());
        List<Matrix> spins = filled(shell, multipoles, site);
        double[] shape =
            Doubles.scaled(
                1 / Doubles.dot(site.mesh().volumes(), old.spherical()), old.spherical());
        IntFunction<HarmonicExpansion> joined =
            sign ->
                HarmonicExpansion.of(
                    Matrix.real(shape.length, shape)
                        .times(
                            Matrix.real(1, multipoles.of(spins.get(0).plus(sign, spins.get(1))))));
        sums.set(shell.site(), joined.apply(1));
        differences.set(shell.site(), joined.apply(-1));
      }
    }
    double[] none = density.get(Density.Component.SHELLS).waves();
    return density
        .with(Density.Component.SHELLS, new Field(sums, none))
        .with(Density.Component.SPIN_SHELLS, new Field(differences, none));
  }

  private static boolean holdsIn(Hubbard.Shell shell) {
    List<double[]> spins = shell.occupations().stream().map(n -> n.eigen().values()).toList();
    return spins.size() == 1
        || (spins.stream().flatMapToDouble(Arrays::stream).allMatch(n -> n < BONDS || n > 1 - BONDS)
            && spins.stream().anyMatch(own -> own[0] > 0.5 || own[own.length - 1] < 0.5));
  }

  private static List<Matrix> filled(Hubbard.Shell shell, Multipoles multipoles, Site site) {
    double[] now = shell.occupations().stream().mapToDouble(Matrix::trace).toArray();
    int electrons = (int) Math.round(now[0] + now[1] - BORROWED);
    int most = Math.min(electrons, shell.kind().orbitals());
    int up = now[0] >= now[1] ? most : electrons - most;
    return List.of(
        filled(shell.occupations().get(0), up, multipoles, site),
        filled(shell.occupations().get(1), electrons - up, multipoles, site));
  }

  /** The fullest set of so many natural orbitals that has the site's symmetry, if there is one. */
  private static Matrix filled(Matrix now, int electrons, Multipoles multipoles, Site site) {
    Matrix.Eigen natural = now.eigen();
    return IntStream.range(0, 1 << now.rows())
        .filter(set -> Integer.bitCount(set) == electrons)
        .mapToObj(
            set ->
                natural
                    .vectors()
                    .scaleColumns(
                        IntStream.range(0, now.rows()).mapToDouble(m -> (set >> m) & 1).toArray()))
        .map(
            orbitals ->
                multipoles.symmetrised(orbitals.times(Op.PLAIN, Op.TRANSPOSE, orbitals), site))
        .max(
            Comparator.<Matrix>comparingLong(n -> Math.round(100 * Doubles.dot(n.data(), n.data())))
                .thenComparingDouble(n -> Doubles.dot(n.data(), now.data())))
        .orElse(now);
  }
}
