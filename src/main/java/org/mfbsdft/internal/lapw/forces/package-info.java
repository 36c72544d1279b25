/**
 * The slope of the free energy as an atom moves with its sphere. The energy is stationary in the
 * density, the potential and the states, so their plane waves stay as they are, and their parts in
 * the sphere move rigidly. The terms are those of Yu, Singh and Krakauer (Phys. Rev. B 43, 6411),
 * Madsen et al. (64, 195134) and Klüppelberg et al. (91, 035105), regrouped so that none needs the
 * field at a nucleus.
 */
@NullMarked
package org.mfbsdft.internal.lapw.forces;

import org.jspecify.annotations.NullMarked;
