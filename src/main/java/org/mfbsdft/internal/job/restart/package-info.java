/**
 * Whether two calculations are the same, and what one can take from the checkpoint of another.
 * Start at {@link org.mfbsdft.internal.job.restart.Fingerprint}.
 */
package org.mfbsdft.internal.job.restart;
