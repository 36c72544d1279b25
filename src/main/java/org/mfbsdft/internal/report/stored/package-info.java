/**
 * A run as its files hold it, in Å and eV, whichever release wrote them. The page and the figures
 * are drawn from this alone, by {@code run} and by {@code report} alike. Start at {@link
 * org.mfbsdft.internal.report.stored.StoredRun}.
 */
package org.mfbsdft.internal.report.stored;
