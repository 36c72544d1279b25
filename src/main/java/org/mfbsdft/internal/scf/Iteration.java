package org.mfbsdft.internal.scf;

import java.util.function.Supplier;

/**
 * What the SCF cycle tells its listener.
 *
 * @param snapshot makes the state to go on from; collective, and valid only during the call
 */
public record Iteration(Step step, boolean last, Supplier<Snapshot> snapshot) {}
