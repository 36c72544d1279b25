package org.mfbsdft;

import java.util.List;

/**
 * An orbital in the gap of a host.
 *
 * @param energyEv above the host's valence top
 * @param occupation its electrons, of both spins
 * @param atoms those that hold most of it, numbered from 1
 */
public record DefectLevel(double energyEv, double occupation, List<Integer> atoms) {}
