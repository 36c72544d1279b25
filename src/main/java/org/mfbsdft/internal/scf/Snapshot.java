package org.mfbsdft.internal.scf;

import java.util.Map;

/**
 * All that the loop needs to go on after an iteration, as named arrays. It is the same on every
 * rank, and fits only the problem that it came from.
 */
public record Snapshot(Map<String, double[]> arrays) {}
