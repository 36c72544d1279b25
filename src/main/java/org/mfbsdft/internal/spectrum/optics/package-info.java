/**
 * The dielectric tensor of independent particles. Start at {@link
 * org.mfbsdft.internal.spectrum.optics.OpticsReader}.
 */
package org.mfbsdft.internal.spectrum.optics;
