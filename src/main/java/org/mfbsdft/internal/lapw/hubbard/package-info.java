/**
 * DFT+U. Start at {@link org.mfbsdft.internal.lapw.hubbard.Hubbard}. The SCF cycle iterates the
 * shells' own part of the density, from which their occupation matrices follow. So these are
 * symmetrised, mixed, stored and carried to other spheres as any field is.
 */
@NullMarked
package org.mfbsdft.internal.lapw.hubbard;

import org.jspecify.annotations.NullMarked;
