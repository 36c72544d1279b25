/**
 * What is added after the SCF cycle: spin-orbit coupling, and the shift of mbj-delta. Start at
 * {@link org.mfbsdft.internal.corrections.Corrected}.
 */
package org.mfbsdft.internal.corrections;
