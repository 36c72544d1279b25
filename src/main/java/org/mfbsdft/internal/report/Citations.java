package org.mfbsdft.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.report.stored.Result;

/** What a paper that shows some runs should cite. */
final class Citations {
  private Citations() {}

  static List<String> of(List<Result> results) {
    List<String> methods = results.stream().map(result -> result.at("method").text()).toList();
    List<String> citations = new ArrayList<>();
    if (methods.contains(Keys.MFBSDFT)) {
      citations.add(
          "The method: F. Freimuth, S. Blügel and Y. Mokrousov, Bandgaps of insulators from"
              + " moment-functional based spectral density-functional theory, Phys. Rev. B 108,"
              + " 165137 (2023). State the window's empty bands per atom: the gap depends on them.");
    }
    if (methods.contains("pbe")) {
      citations.add(
          "PBE: J. P. Perdew, K. Burke and M. Ernzerhof, Phys. Rev. Lett. 77, 3865 (1996).");
    }
    if (methods.contains(Keys.MBJ) || methods.contains(Keys.MBJ_DELTA)) {
      citations.add("mBJ: F. Tran and P. Blaha, Phys. Rev. Lett. 102, 226401 (2009).");
    }
    if (methods.contains(Keys.MBJ_DELTA)) {
      citations.add(
          "The discontinuity: M. Kuisma et al., Phys. Rev. B 82, 115106 (2010). Its share in mbj-delta is this program's own, and fitted to measured gaps.");
    }
    if (methods.contains("lda")) {
      citations.add("LDA: J. P. Perdew and Y. Wang, Phys. Rev. B 45, 13244 (1992).");
    }
    if (results.stream().anyMatch(Citations::hasStandardPath)) {
      citations.add(
          "The standard band path: W. Setyawan and S. Curtarolo, Comput. Mater. Sci. 49, 299 (2010).");
    }
    citations.add(
        results.stream()
            .map(result -> result.at("version").text())
            .distinct()
            .collect(Collectors.joining(" and ", "The program: mfbsdft, version ", ".")));
    return citations;
  }

  private static boolean hasStandardPath(Result result) {
    return result.at("settings." + Keys.SPECTRA.name()).is(true)
        && !result.at("settings." + Keys.BAND_PATH.name()).exists();
  }
}
