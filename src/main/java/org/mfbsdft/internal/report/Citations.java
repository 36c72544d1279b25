package org.mfbsdft.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.io.input.MethodKind;
import org.mfbsdft.internal.results.RunResult;

/** What a paper that shows some runs should cite. */
final class Citations {
  private Citations() {}

  static List<String> of(List<RunResult> results) {
    List<MethodKind> methods = results.stream().map(result -> result.setup().method()).toList();
    List<String> citations = new ArrayList<>();
    if (methods.contains(MethodKind.MFBSDFT)) {
      citations.add(
          "The method: F. Freimuth, S. Blügel and Y. Mokrousov, Bandgaps of insulators from"
              + " moment-functional based spectral density-functional theory, Phys. Rev. B 108,"
              + " 165137 (2023). State the window's empty bands per atom: the gap depends on them.");
    }
    if (methods.contains(MethodKind.PBE)) {
      citations.add(
          "PBE: J. P. Perdew, K. Burke and M. Ernzerhof, Phys. Rev. Lett. 77, 3865 (1996).");
    }
    if (methods.contains(MethodKind.PBESOL)) {
      citations.add("PBEsol: J. P. Perdew et al., Phys. Rev. Lett. 100, 136406 (2008).");
    }
    if (methods.stream().anyMatch(method -> method.cycle() == MethodKind.MBJ)) {
      citations.add("mBJ: F. Tran and P. Blaha, Phys. Rev. Lett. 102, 226401 (2009).");
    }
    if (results.stream().anyMatch(result -> result.setup().hasLocalMbj())) {
      citations.add(
          "Local mBJ: T. Rauch, M. A. L. Marques and S. Botti, J. Chem. Theory Comput. 16, 2654 (2020), and Phys. Rev. B 101, 245163 (2020).");
    }
    if (methods.contains(MethodKind.MBJ_DELTA)) {
      citations.add(
          "The discontinuity: M. Kuisma et al., Phys. Rev. B 82, 115106 (2010). Its share in mbj-delta is this program's own, and fitted to measured gaps.");
    }
    if (results.stream().anyMatch(result -> result.setup().setting(Keys.HUBBARD_U).isPresent())) {
      citations.add(
          "DFT+U: S. L. Dudarev et al., Phys. Rev. B 57, 1505 (1998). State the muffin-tin radius: the effect of a U depends on it.");
    }
    if (methods.contains(MethodKind.LDA)) {
      citations.add("LDA: J. P. Perdew and Y. Wang, Phys. Rev. B 45, 13244 (1992).");
    }
    if (results.stream().anyMatch(Citations::hasStandardPath)) {
      citations.add(
          "The standard band path: W. Setyawan and S. Curtarolo, Comput. Mater. Sci. 49, 299 (2010).");
    }
    citations.add(
        results.stream()
            .map(result -> result.setup().version())
            .distinct()
            .collect(Collectors.joining(" and ", "The program: mfbsdft, version ", ".")));
    return citations;
  }

  private static boolean hasStandardPath(RunResult result) {
    return result.setup().has(Keys.SPECTRA, true)
        && result.setup().structure().periodicDimensions() == 3
        && result.setup().setting(Keys.BAND_PATH).isEmpty();
  }
}
