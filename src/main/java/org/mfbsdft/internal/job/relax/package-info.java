/**
 * The relaxation of the atoms in a fixed cell. Start at {@link
 * org.mfbsdft.internal.job.relax.Relaxation}.
 */
@NullMarked
package org.mfbsdft.internal.job.relax;

import org.jspecify.annotations.NullMarked;
