/**
 * Many inputs into one summary, in turn or as a task farm. Start at {@link
 * org.mfbsdft.internal.workflow.batch.BatchRun}.
 */
package org.mfbsdft.internal.workflow.batch;
