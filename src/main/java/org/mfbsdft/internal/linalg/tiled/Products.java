package org.mfbsdft.internal.linalg.tiled;

import org.mfbsdft.internal.linalg.Blas;
import org.mfbsdft.internal.linalg.NativeMatrix;
import org.mfbsdft.internal.linalg.Op;
import org.mfbsdft.internal.parallel.Team;

/**
 * Matrix products on the threads of one rank. Each thread takes a part of the result: OpenBLAS's
 * own threads wait for each other, and two gain only 1.7.
 */
public final class Products {
  /** A product of fewer multiplications is over before another thread has woken. */
  private static final double LEAST_SHARE = 4e6;

  private Products() {}

  /** C = alpha op(A) op(B) + beta C. */
  public static void multiply(
      Team threads,
      double alpha,
      NativeMatrix a,
      Op opA,
      NativeMatrix b,
      Op opB,
      double beta,
      NativeMatrix c) {
    double work = (double) a.rows() * a.columns() * c.columns();
    int parts = (int) Math.clamp(work / LEAST_SHARE, 1, threads.threads());
    boolean byColumns = c.columns() >= c.rows();
    long length = byColumns ? c.columns() : c.rows();
    threads.each(
        parts,
        i -> {
          int first = (int) (length * i / parts);
          int count = (int) (length * (i + 1) / parts) - first;
          if (byColumns) {
            Blas.multiply(
                alpha,
                a,
                opA,
                opB == Op.PLAIN ? b.columns(first, count) : b.rows(first, count),
                opB,
                beta,
                c.columns(first, count));
          } else {
            Blas.multiply(
                alpha,
                opA == Op.PLAIN ? a.rows(first, count) : a.columns(first, count),
                opA,
                b,
                opB,
                beta,
                c.rows(first, count));
          }
        });
  }
}
