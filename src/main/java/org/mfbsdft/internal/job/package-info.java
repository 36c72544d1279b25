/**
 * One calculation, from a checked input to its result. Start at {@link
 * org.mfbsdft.internal.job.Plan}, which makes every choice before anything is computed, and go on
 * to {@link org.mfbsdft.internal.job.Job}, which runs it.
 */
package org.mfbsdft.internal.job;
