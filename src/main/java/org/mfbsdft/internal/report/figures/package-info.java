/**
 * The figures of stored runs. A {@link org.mfbsdft.internal.report.figures.Scene} decides what the
 * spectra show and in which colours, for the SVG files and the page alike.
 */
package org.mfbsdft.internal.report.figures;
