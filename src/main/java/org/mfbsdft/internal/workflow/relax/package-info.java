/**
 * The relaxation of the atoms in a fixed cell. Start at {@link
 * org.mfbsdft.internal.workflow.relax.Relax}.
 */
package org.mfbsdft.internal.workflow.relax;
