/**
 * What is read from single states: which bands of a cell with a defect are the host's, the levels
 * between them, and |ψ|². Start at {@link org.mfbsdft.internal.spectrum.states.HostEdges}.
 */
@NullMarked
package org.mfbsdft.internal.spectrum.states;

import org.jspecify.annotations.NullMarked;
