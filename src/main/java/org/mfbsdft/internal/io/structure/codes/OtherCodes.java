package org.mfbsdft.internal.io.structure.codes;

import java.util.List;
import org.mfbsdft.internal.io.structure.source.Format;
import org.mfbsdft.internal.io.structure.source.Frame;
import org.mfbsdft.internal.io.structure.source.Source;

/** The readers of other programs' files. Each warns that it took none of their settings. */
public final class OtherCodes {
  /** JSON and XML, which are recognised without cutting the text into lines. */
  public static final List<Format> MARKED_UP =
      List.of(
          new Foreign("JSON document", new JsonStructures()),
          new Foreign("FLEUR input", new FleurXml()));

  public static final List<Format> PLAIN =
      List.of(
          new Foreign("Quantum ESPRESSO input", new Espresso()),
          new Foreign("CASTEP input", new Castep()),
          new Foreign("FHI-aims input", new Aims()),
          new Foreign("Elk input", new Elk()),
          new Foreign("WIEN2k input", new Wien2k()),
          new Foreign("FLEUR input", new FleurGenerator()));

  private OtherCodes() {}

  private record Foreign(String kind, Format format) implements Format {
    @Override
    public boolean isNamedBy(String name) {
      return format.isNamedBy(name);
    }

    @Override
    public boolean recognises(Source source) {
      return format.recognises(source);
    }

    @Override
    public List<Frame> frames(Source source) {
      source.warn(
          source.whole(),
          "Only the structure was taken from this "
              + kind
              + ", with any moments and fixed atoms, but no k-points, functional or basis.");
      return format.frames(source);
    }
  }
}
