package org.mfbsdft.internal.io.structure;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.mfbsdft.internal.crystal.Crystal;

/** Reads CIF, POSCAR, extended XYZ and XSF files. */
public final class StructureFiles {
  private StructureFiles() {}

  /** The checked crystal, in the cell of the file. Throws InputException for a bad file. */
  public static Crystal read(Path file) {
    return load(file).crystal();
  }

  /** As {@link #read}, with the warnings that the user should see. */
  public static Structure load(Path file) {
    return parse(file.toString(), TextFiles.read(file));
  }

  static Structure parse(String file, String text) {
    Source source = new Source(file, text);
    String name = file.substring(file.lastIndexOf(File.separatorChar) + 1).toLowerCase(Locale.ROOT);
    Crystal crystal = RoundedCoordinates.restore(format(name, source).read(source), source);
    return new Structure(crystal, source.warnings());
  }

  /** The name decides, unless the text is clearly of another format. */
  private static Format format(String name, Source source) {
    List<Format> formats = List.of(new Cif(), new Xsf(), new ExtendedXyz(), new Poscar());
    Optional<Format> named = formats.stream().filter(format -> format.isNamedBy(name)).findFirst();
    return named
        .filter(format -> format.recognises(source))
        .or(() -> formats.stream().filter(format -> format.recognises(source)).findFirst())
        .or(() -> named)
        .orElseThrow(
            () ->
                source
                    .whole()
                    .error(
                        "The format is not known. Save the structure as CIF, POSCAR, extended XYZ or XSF."));
  }
}
