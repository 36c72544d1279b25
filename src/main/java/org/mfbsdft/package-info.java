/**
 * The public API, which starts at {@link org.mfbsdft.Calculation}. Lengths are in Å and energies in
 * eV, unless a name says otherwise. The packages under {@code internal} may change at any time.
 */
package org.mfbsdft;
