/**
 * The iterative solver of large k-points, which applies H and S without building them. Start at
 * {@link org.mfbsdft.internal.lapw.solver.IterativeSolver}.
 */
package org.mfbsdft.internal.lapw.solver;
