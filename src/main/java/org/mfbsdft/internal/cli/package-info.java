/**
 * The commands: their options, their progress and their exit status. Start at {@link
 * org.mfbsdft.internal.cli.Main}. Each command is one class, which hands its options to a {@code
 * workflow} and prints what comes back.
 */
package org.mfbsdft.internal.cli;
