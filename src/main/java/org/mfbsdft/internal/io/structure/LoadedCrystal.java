package org.mfbsdft.internal.io.structure;

import java.util.List;
import java.util.Optional;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.io.structure.source.FileMoments;

/**
 * A crystal as a file gives it.
 *
 * @param warnings a sentence for each thing that was assumed or corrected in reading it
 */
public record LoadedCrystal(
    Crystal crystal, Optional<FileMoments> moments, List<String> warnings) {}
