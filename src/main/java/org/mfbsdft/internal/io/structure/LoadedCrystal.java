package org.mfbsdft.internal.io.structure;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.Freedom;
import org.mfbsdft.internal.io.structure.source.FileMoments;

/**
 * A crystal as a file gives it.
 *
 * @param charge that of the cell, in e
 * @param freedoms reads its flags of fixed atoms, one for each atom or none at all, and may refuse
 *     them
 * @param warnings a sentence for each thing that was assumed or corrected in reading it
 */
public record LoadedCrystal(
    Crystal crystal,
    Optional<FileMoments> moments,
    double charge,
    Supplier<List<Freedom>> freedoms,
    List<String> warnings) {}
