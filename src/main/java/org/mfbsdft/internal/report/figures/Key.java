package org.mfbsdft.internal.report.figures;

import org.mfbsdft.internal.report.plot.Pen;

/**
 * An entry of the legend: a run, one of its spins, an element or an orbital.
 *
 * @param shown false for a part that only the page offers
 */
public record Key(String name, Pen pen, boolean shown) {}
