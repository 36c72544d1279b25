/**
 * Checkpoints in HDF5, and the migration of older ones. Start at {@link
 * org.mfbsdft.internal.io.checkpoint.CheckpointFile}; docs/results.md describes the format.
 */
package org.mfbsdft.internal.io.checkpoint;
