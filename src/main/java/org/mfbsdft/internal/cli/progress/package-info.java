/**
 * Shows a run's stage and the time that is left. Start at {@link
 * org.mfbsdft.internal.cli.progress.Display}.
 */
package org.mfbsdft.internal.cli.progress;
