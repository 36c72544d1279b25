/**
 * The plot engine, which knows no physics. It writes SVG as text, so it needs no font and no
 * display. Java2D, on which the chart libraries draw, needs a font and is slow to start, which a
 * short run would feel. Start at {@link org.mfbsdft.internal.report.plot.Plot}.
 */
package org.mfbsdft.internal.report.plot;
