package org.mfbsdft.internal.results;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mfbsdft.internal.io.output.Csv;
import org.mfbsdft.internal.report.Stored;

class StoredRunTest {
  @TempDir Path folder;

  @Test
  void aTableGivesBackItsTextsAndNumbers() throws IOException {
    List<String> texts = List.of(Stored.HOSTILE, "two\nlines", "'quoted", "-1", "", "Γ");
    List<String> numbers = List.of("-39.5557", "0.1", "7", "1.5E-4", "3.3187962174864336", "-.5");
    StringBuilder csv = new StringBuilder("text,number\r\n");
    for (int row = 0; row < texts.size(); row++) {
      csv.append(
          Csv.row(List.of(texts.get(row), 0)).replace(",0\n", "," + numbers.get(row) + "\n"));
    }
    Table table = new Table(Files.writeString(folder.resolve("table.csv"), csv));
    assertEquals(texts.size(), table.rows());
    for (int row = 0; row < texts.size(); row++) {
      assertEquals(texts.get(row), table.text(row, table.column("text")));
      assertEquals(Double.parseDouble(numbers.get(row)), table.numbers("number")[row]);
    }
  }

  @Test
  void broadeningKeepsTheStatesAndGivesTheWidth() {
    double[] values = new double[400];
    values[0] = 50;
    Arrays.fill(values, 300, 400, 2);
    Dos dos =
        new Dos(-3, 0.02, List.of(), List.of(new Dos.Channel(values, List.of()))).broadened(0.3);
    double[] folded = dos.spins().getFirst().total();
    double states = 0;
    double variance = 0;
    for (int bin = 0; dos.energy(bin) < 0; bin++) {
      states += 0.02 * folded[bin];
      variance += 0.02 * folded[bin] * Math.pow(dos.energy(bin) + 3, 2);
    }
    assertEquals(1, states, 1e-12);
    assertEquals(0.3, Math.sqrt(variance), 1e-3);
    assertEquals(2, folded[folded.length - 1], 1e-12, "the DOS does not sag at its top");
    assertEquals(-3 + 399 * 0.02, dos.top(), 1e-12);
  }
}
