package org.mfbsdft.internal.results;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.spectrum.Spectrum;
import org.mfbsdft.internal.spectrum.Toy;
import org.mfbsdft.internal.spectrum.path.BandStructure;

class SpectrumCsvTest {
  /** A direct gap of 3 eV at Γ, and the valence band's satellite 10 eV above it. */
  private static Spectrum insulator() {
    Toy toy =
        new Toy(
            Toy.CUBIC,
            k -> {
              double fall = 2 - 2 * Toy.star(Toy.CUBIC, k, new Vec3(1, 0, 0));
              return new double[] {-fall, 3 + fall, 6};
            },
            2,
            3);
    Toy.Split split = (n, e, _) -> new double[][] {{e, 0.85}, {e + (n == 0 ? 10 : 40), 0.15}};
    return toy.with(2, split).read(true, true, new int[] {4, 4, 4});
  }

  private static Stream<String[]> rows(String csv) {
    return csv.lines().skip(1).map(line -> line.split(",", -1));
  }

  private static DoubleSummaryStatistics band(String csv, String number) {
    return rows(csv)
        .filter(row -> row[7].equals(number))
        .mapToDouble(row -> Double.parseDouble(row[8]))
        .summaryStatistics();
  }

  @Test
  void theTablesHoldTheWeightAndTheEdges() {
    Spectrum spectrum = insulator();
    String dos = SpectrumCsv.dos(spectrum.dos().orElseThrow());
    assertEquals("energy_eV,total,Si_s,Si_p,Si_d,Si_f", dos.lines().findFirst().orElseThrow());
    double filled =
        rows(dos)
            .filter(row -> Double.parseDouble(row[0]) < 0)
            .mapToDouble(row -> 0.02 * Double.parseDouble(row[1]))
            .sum();
    assertEquals(2 * 0.85, filled, 1e-5);
    String bands = SpectrumCsv.bands(spectrum.bands().orElseThrow(), k -> k);
    assertEquals(0, band(bands, "1").getMax());
    assertEquals(3, band(bands, "2").getMin());
    assertEquals(6, band(bands, "0").getMin());
  }

  @Test
  void aLabelStaysTextInTheTable() {
    List<BandStructure.Pole> poles = List.of(new BandStructure.Pole(-1, 1, new double[] {0.25}));
    BandStructure.Sample sample = new BandStructure.Sample(0, Vec3.ZERO, poles, List.of());
    BandStructure.Segment segment = new BandStructure.Segment("=A,B", "", List.of(sample));
    assertEquals(
        "1,0.00000,0.00000,0.00000,0.00000,\"'=A,B\",1,1,-1.0000,1.0000,0.250",
        SpectrumCsv.bands(new BandStructure(List.of(List.of(segment)), List.of("H_s"), 0), k -> k)
            .lines()
            .toList()
            .getLast());
  }
}
