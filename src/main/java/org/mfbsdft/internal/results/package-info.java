/**
 * What a calculation found, in Å and eV, and the files that hold it, whichever release wrote them.
 * The summary, the report and the API read these types alone. Start at {@link
 * org.mfbsdft.internal.results.RunResult}; docs/results.md gives the meaning of each key.
 */
package org.mfbsdft.internal.results;
