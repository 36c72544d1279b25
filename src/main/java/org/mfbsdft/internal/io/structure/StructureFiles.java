package org.mfbsdft.internal.io.structure;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.io.structure.cif.Cif;
import org.mfbsdft.internal.io.structure.codes.OtherCodes;
import org.mfbsdft.internal.io.structure.source.Format;
import org.mfbsdft.internal.io.structure.source.Frame;
import org.mfbsdft.internal.io.structure.source.RoundedCoordinates;
import org.mfbsdft.internal.io.structure.source.Source;

/** Reads a structure file of any format. */
public final class StructureFiles {
  /** A format that could be taken for another comes before it. */
  private static final List<Format> FORMATS =
      Stream.of(
              OtherCodes.MARKED_UP,
              List.<Format>of(new Cif()),
              OtherCodes.PLAIN,
              List.of(new Xsf(), new ExtendedXyz(), new Poscar()))
          .flatMap(List::stream)
          .toList();

  private StructureFiles() {}

  /**
   * The checked crystal in the cell of the file, with the warnings that the user should see.
   *
   * @param block which of several structures: a name, or an Integer that counts from 1 or from -1
   */
  public static LoadedCrystal load(Path file, @Nullable Object block) {
    return parse(file.toString(), TextFiles.read(file), block);
  }

  static LoadedCrystal parse(String file, String text, @Nullable Object block) {
    Source source = new Source(file, text);
    String name = TextFiles.unpackedName(file.substring(file.lastIndexOf(File.separatorChar) + 1));
    List<Frame> frames = format(name.toLowerCase(Locale.ROOT), source).frames(source);
    Crystal crystal = RoundedCoordinates.restore(FrameChoice.read(frames, block, source), source);
    source.checkVacuum(crystal);
    return new LoadedCrystal(
        crystal, source.moments(), source.charge(), source.freedoms(), source.warnings());
  }

  /** The name decides, unless the text is clearly of another format. */
  private static Format format(String name, Source source) {
    List<Format> named = FORMATS.stream().filter(format -> format.isNamedBy(name)).toList();
    return Stream.concat(named.stream(), FORMATS.stream())
        .filter(format -> format.recognises(source))
        .findFirst()
        .or(() -> named.stream().findFirst())
        .orElseThrow(
            () ->
                source
                    .whole()
                    .error(
                        "The format is not known. Save the structure as CIF, POSCAR, extended XYZ"
                            + " or XSF; docs/structures.md lists the other programs whose inputs"
                            + " are read."));
  }
}
