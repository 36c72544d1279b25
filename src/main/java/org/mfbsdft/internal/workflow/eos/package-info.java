/** The equation of state. Start at {@link org.mfbsdft.internal.workflow.eos.Eos}. */
package org.mfbsdft.internal.workflow.eos;
