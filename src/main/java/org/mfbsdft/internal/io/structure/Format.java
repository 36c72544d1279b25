package org.mfbsdft.internal.io.structure;

import org.mfbsdft.internal.crystal.Crystal;

/** A kind of structure file. */
interface Format {
  /** Whether a file name, in lower case, says that it is of this kind. */
  boolean isNamedBy(String name);

  /** Whether the text looks like this kind. */
  boolean recognises(Source source);

  Crystal read(Source source);
}
