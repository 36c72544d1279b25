package org.mfbsdft.internal.io.output;

import static org.mfbsdft.internal.core.Units.BOHR_ANGSTROM;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import org.mfbsdft.internal.crystal.Atom;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/**
 * Writes a crystal and a periodic function in XCrySDen's format, which VESTA and ASE read too.
 *
 * @param sizes the points along each lattice vector. The file repeats the first at the end.
 */
public record XsfGrid(Crystal crystal, int[] sizes) {
  private static final int PER_LINE = 6;

  /** Takes a name of one word, and values whose first index runs fastest. */
  public AtomicFile.Content of(String name, double[] values) {
    return draft -> {
      try (Writer out = Files.newBufferedWriter(draft)) {
        out.write(head(name));
        write(out, values);
        out.write("END_DATAGRID_3D\nEND_BLOCK_DATAGRID_3D\n");
      }
    };
  }

  private String head(String name) {
    Mat3 cell = crystal.lattice().vectors();
    String lattice = row(cell.a()) + row(cell.b()) + row(cell.c());
    StringBuilder head = new StringBuilder("CRYSTAL\nPRIMVEC\n" + lattice);
    head.append("PRIMCOORD\n").append(crystal.atoms().size()).append(" 1\n");
    for (Atom atom : crystal.atoms()) {
      head.append(atom.element().number())
          .append(row(crystal.lattice().cartesian(atom.position())));
    }
    head.append("BEGIN_BLOCK_DATAGRID_3D\n" + name + "\nBEGIN_DATAGRID_3D_" + name + "\n");
    head.append((sizes[0] + 1) + " " + (sizes[1] + 1) + " " + (sizes[2] + 1) + "\n");
    return head + row(Vec3.ZERO) + lattice;
  }

  private void write(Writer out, double[] values) throws IOException {
    for (int k = 0; k <= sizes[2]; k++) {
      for (int j = 0; j <= sizes[1]; j++) {
        int start = sizes[0] * (j % sizes[1] + sizes[1] * (k % sizes[2]));
        for (int i = 0; i <= sizes[0]; i++) {
          out.write(Float.toString((float) values[start + i % sizes[0]]));
          out.write(i == sizes[0] || (i + 1) % PER_LINE == 0 ? '\n' : ' ');
        }
      }
    }
  }

  private static String row(Vec3 bohr) {
    Vec3 v = bohr.times(BOHR_ANGSTROM);
    return " "
        + Text.fixed(v.x(), 8)
        + " "
        + Text.fixed(v.y(), 8)
        + " "
        + Text.fixed(v.z(), 8)
        + "\n";
  }
}
