/**
 * What the commands and the public API do: each workflow plans its runs, solves them with a {@link
 * org.mfbsdft.internal.workflow.Runner}, and leaves their files in a folder. Start at {@code
 * SingleRun}.
 */
package org.mfbsdft.internal.workflow;
