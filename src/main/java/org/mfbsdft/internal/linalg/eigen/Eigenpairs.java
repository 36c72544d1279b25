package org.mfbsdft.internal.linalg.eigen;

import java.util.function.IntFunction;
import org.mfbsdft.internal.linalg.tiled.TiledMatrix;

/**
 * The lowest solutions of a {@link Pencil}.
 *
 * @param values rising; at least as many as were asked for
 * @param vectors gives so many of the lowest eigenvectors as columns, normalised with S
 */
public record Eigenpairs(double[] values, IntFunction<TiledMatrix> vectors) {}
