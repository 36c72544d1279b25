/**
 * The plot engine, which knows no physics. It writes SVG as text, so it needs no font and no
 * display. Java2D, on which the chart libraries draw, needs a font and takes longer to start than
 * all of a run's figures take here. Start at {@link org.mfbsdft.internal.report.plot.Plot}.
 */
package org.mfbsdft.internal.report.plot;
