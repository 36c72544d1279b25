/**
 * The lowest solutions of H x = ε S x, by a dense solver, on any {@link
 * org.mfbsdft.internal.linalg.tiled.ProcessGrid}. Start at {@link
 * org.mfbsdft.internal.linalg.eigen.DenseSolver}.
 */
package org.mfbsdft.internal.linalg.eigen;
