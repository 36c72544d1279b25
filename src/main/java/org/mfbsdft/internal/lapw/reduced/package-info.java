/**
 * Bands anywhere in a patch of the zone, from a small basis of the states at its corners. Start at
 * {@link org.mfbsdft.internal.lapw.reduced.ReducedBands}.
 */
package org.mfbsdft.internal.lapw.reduced;
