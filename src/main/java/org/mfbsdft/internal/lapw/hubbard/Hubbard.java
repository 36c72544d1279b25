package org.mfbsdft.internal.lapw.hubbard;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.lapw.basis.LapwBasis;
import org.mfbsdft.internal.lapw.cell.Density;
import org.mfbsdft.internal.lapw.cell.FrameRotation;
import org.mfbsdft.internal.lapw.cell.HarmonicExpansion;
import org.mfbsdft.internal.lapw.cell.MuffinTin;
import org.mfbsdft.internal.lapw.cell.Site;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.linalg.Op;
import org.mfbsdft.internal.math.Harmonics;
import org.mfbsdft.internal.parallel.Team;

/**
 * The term E = (U/2) Σ_σ Tr(n − n²) of Dudarev et al. (Phys. Rev. B 57, 1505) at one density. It is
 * the same on every rank.
 *
 * @param shells one for each site that has a U
 */
public record Hubbard(LapwBasis basis, List<Shell> shells) {
  /**
   * That of a site's first atom.
   *
   * @param occupations for each channel, one spin's matrix n among the real harmonics
   */
  public record Shell(int site, HubbardShell kind, List<Matrix> occupations) {
    Matrix potential(int channel) {
      Matrix n = occupations.get(channel);
      return Matrix.zeros(Numbers.REAL, n.rows(), n.rows())
          .plus(kind.u() / 2, Matrix.identity(Numbers.REAL, n.rows()))
          .plus(-kind.u(), n);
    }
  }

  /**
   * Reads the shells of a density. One that has none yet gets n = ½, which makes no potential.
   * Collective.
   */
  public static Hubbard of(
      Map<Element, HubbardShell> kinds, LapwBasis basis, Density density, Team team) {
    List<Site> sites = basis.geometry().sites();
    List<Density> channels = kinds.isEmpty() ? List.of() : density.channels();
    List<Shell> shells = new ArrayList<>();
    List<List<double[]>> bySite =
        channels.stream()
            .map(
                own ->
                    team.share(sites.size(), s -> harmonics(own, sites.get(s), s, channels.size())))
            .toList();
    for (int s = 0; s < sites.size(); s++) {
      HubbardShell kind = kinds.get(sites.get(s).species().element());
      int site = s;
      if (kind != null) {
        shells.add(
            new Shell(
                s,
                kind,
                bySite.stream().map(own -> occupation(basis, kind, own.get(site))).toList()));
      }
    }
    return new Hubbard(basis, shells);
  }

  /** U (½ − n). */
  public ShellPotential potential(int channel) {
    return new ShellPotential(
        shells.stream().collect(Collectors.toMap(Shell::site, shell -> shell.potential(channel))));
  }

  public double energy() {
    return sum(n -> n.trace() - Doubles.dot(n.data(), n.data()));
  }

  /** The energy less what the bands hold of it. */
  public double beyondBands() {
    return sum(n -> Doubles.dot(n.data(), n.data()));
  }

  /** An atom's occupation matrices in the Cartesian axes; none if it has no U. */
  public List<Matrix> occupations(int atom) {
    MuffinTin sphere = basis.geometry().spheres().get(atom);
    return shells.stream()
        .filter(shell -> shell.site == sphere.site())
        .flatMap(
            shell -> {
              Matrix turn = FrameRotation.of(sphere.frame(), shell.kind.l());
              return shell.occupations.stream()
                  .map(n -> turn.times(Op.TRANSPOSE, Op.PLAIN, n.times(turn)));
            })
        .toList();
  }

  static Multipoles multipoles(LapwBasis basis, HubbardShell kind) {
    return new Multipoles(basis.gaunt(), kind.l(), Harmonics.count(basis.plan().lmaxPotential()));
  }

  /** U/2 times a function of n, over all atoms and both spins. */
  private double sum(ToDoubleFunction<Matrix> function) {
    return shells.stream()
        .mapToDouble(
            shell ->
                shell.kind.u()
                    * basis.geometry().sites().get(shell.site).multiplicity()
                    * shell.occupations.stream().mapToDouble(function).average().orElseThrow())
        .sum();
  }

  private static Matrix occupation(LapwBasis basis, HubbardShell kind, double[] harmonics) {
    return harmonics.length == 0
        ? Matrix.diagonal(
            Numbers.REAL, DoubleStream.generate(() -> 0.5).limit(kind.orbitals()).toArray())
        : multipoles(basis, kind).occupation(harmonics);
  }

  /** Those of one spin, integrated over the radius. */
  private static double[] harmonics(Density channel, Site site, int s, int channels) {
    if (!channel.has(Density.Component.SHELLS)) {
      return new double[0];
    }
    HarmonicExpansion sphere = channel.get(Density.Component.SHELLS).sphere(s);
    double[] weights = site.mesh().volumes();
    return IntStream.range(0, sphere.harmonics())
        .mapToDouble(lm -> channels / 2.0 * Doubles.dot(weights, sphere.values(), sphere.start(lm)))
        .toArray();
  }
}
