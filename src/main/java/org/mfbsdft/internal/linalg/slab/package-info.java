/**
 * States of a large k-point, of which each rank holds some coefficients. An operation is one local
 * product and one collective call. Start at {@link org.mfbsdft.internal.linalg.slab.Slabs}.
 */
package org.mfbsdft.internal.linalg.slab;
