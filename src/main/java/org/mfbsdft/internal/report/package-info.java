/**
 * What people read of runs: the summary in words, the tables of the spectra, the figures and the
 * pages. Start at {@link org.mfbsdft.internal.report.Reports}. All is drawn from the {@code stored}
 * files. The scripts of report.html only paint what {@code figures} has decided, so that it can be
 * zoomed and turned.
 */
package org.mfbsdft.internal.report;
