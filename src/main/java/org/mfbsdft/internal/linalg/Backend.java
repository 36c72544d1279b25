package org.mfbsdft.internal.linalg;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.List;
import org.mfbsdft.internal.core.CalculationException;

/**
 * A BLAS and LAPACK library with 32-bit integers. Each method is the d or z routine of its name, as
 * its matrices are real or complex. Hermitian and triangular matrices are lower ones. Sizes have
 * been checked and none is zero. LAPACK methods return {@code info}. All are called from many
 * threads at once, and compute on the calling thread alone unless {@link #useThreads} has said
 * otherwise.
 *
 * @param description the library, in words
 */
record Backend(String description, FortranLibrary library) {
  private static final char LOWER = 'L';
  private static final char LEFT = 'L';
  private static final char VECTORS = 'V';

  Backend {
    for (String routine : List.of("zgemm", "zheevd", "ilaver")) {
      if (!library.has(routine)) {
        throw unfit(
            description,
            "has no " + routine + ". Name both BLAS and LAPACK, with a colon between them");
      }
    }
    if (hasLongIntegers(library)) {
      throw unfit(description, "uses 64-bit integers (ILP64). Name its 32-bit (LP64) version");
    }
  }

  /** Loads the libraries of a list with colons between them. */
  static Backend of(String files) {
    return new Backend(files, FortranLibrary.load(files, Backends.VARIABLE));
  }

  /** Sets the threads of each call, for the whole process. A library without threads ignores it. */
  void useThreads(int count) {
    for (String setter :
        List.of("openblas_set_num_threads", "MKL_Set_Num_Threads", "bli_thread_set_num_threads")) {
      if (library.address(setter).isPresent()) {
        library.callC(setter, count);
      }
    }
  }

  /** C = A B, for a Hermitian A. */
  void hemm(NativeMatrix a, NativeMatrix b, NativeMatrix c) {
    library.call(
        isReal(c) ? "dsymm" : "zhemm", LEFT, LOWER, c.rows(), c.columns(), 1.0, a, b, 0.0, c);
  }

  /** C = alpha op(A) op(B) + beta C. */
  void gemm(
      double alpha, NativeMatrix a, Op opA, NativeMatrix b, Op opB, double beta, NativeMatrix c) {
    int inner = opA == Op.PLAIN ? a.columns() : a.rows();
    String routine = isReal(c) ? "dgemm" : "zgemm";
    library.call(routine, code(opA), code(opB), c.rows(), c.columns(), inner, alpha, a, b, beta, c);
  }

  /** C += A A†. */
  void herk(NativeMatrix a, NativeMatrix c) {
    library.call(isReal(c) ? "dsyrk" : "zherk", LOWER, 'N', c.rows(), a.columns(), 1.0, a, 1.0, c);
  }

  /** B = op(L)⁻¹ B. */
  void trsm(NativeMatrix l, Op op, NativeMatrix b) {
    String routine = isReal(b) ? "dtrsm" : "ztrsm";
    library.call(routine, LEFT, LOWER, code(op), 'N', b.rows(), b.columns(), 1.0, l, b);
  }

  int potrf(NativeMatrix a) {
    return library.info(isReal(a) ? "dpotrf" : "zpotrf", LOWER, a.rows(), a);
  }

  /** A = L⁻¹ A L⁻†. */
  int hegst(NativeMatrix a, NativeMatrix l) {
    return library.info(isReal(a) ? "dsygst" : "zhegst", 1, LOWER, a.rows(), a, l);
  }

  /** Replaces A by its eigenvectors. */
  int heevd(NativeMatrix a, NativeMatrix values, Workspace work) {
    Object[] arguments = withWorkspace(a, work, VECTORS, LOWER, a.rows(), a, values.memory());
    return library.info(isReal(a) ? "dsyevd" : "zheevd", arguments);
  }

  /** Reduces A to tridiagonal form, and leaves the reflectors in it. */
  int hetrd(
      NativeMatrix a,
      NativeMatrix diagonal,
      NativeMatrix offDiagonal,
      NativeMatrix scales,
      Workspace work) {
    return library.info(
        isReal(a) ? "dsytrd" : "zhetrd",
        LOWER,
        a.rows(),
        a,
        diagonal.memory(),
        offDiagonal.memory(),
        scales.memory(),
        work.work(),
        work.workLength());
  }

  /** Replaces the diagonal by the eigenvalues, and destroys the off-diagonal. */
  int sterf(NativeMatrix diagonal, NativeMatrix offDiagonal) {
    return library.info("dsterf", diagonal.rows(), diagonal.memory(), offDiagonal.memory());
  }

  /** The real eigenvectors of a tridiagonal matrix, as many as {@code vectors} has columns. */
  int stein(
      NativeMatrix diagonal,
      NativeMatrix offDiagonal,
      NativeMatrix values,
      MemorySegment blocks,
      MemorySegment ends,
      NativeMatrix vectors,
      Workspace work) {
    int n = vectors.rows();
    return library.info(
        "dstein",
        n,
        diagonal.memory(),
        offDiagonal.memory(),
        vectors.columns(),
        values.memory(),
        blocks,
        ends,
        vectors,
        work.work(),
        work.ints(),
        work.intsFrom(n));
  }

  /** C = Q C, with the reflectors that {@link #hetrd} left. */
  int unmtr(NativeMatrix a, NativeMatrix scales, NativeMatrix c, Workspace work) {
    return library.info(
        isReal(a) ? "dormtr" : "zunmtr",
        LEFT,
        LOWER,
        'N',
        c.rows(),
        c.columns(),
        a,
        scales.memory(),
        c,
        work.work(),
        work.workLength());
  }

  /** Appends work, lwork, for a complex matrix rwork and lrwork, and iwork and liwork. */
  private static Object[] withWorkspace(NativeMatrix a, Workspace work, Object... arguments) {
    List<Object> all = new ArrayList<>(List.of(arguments));
    all.addAll(List.of(work.work(), work.workLength()));
    if (!isReal(a)) {
      all.addAll(List.of(work.reals(), work.realLength()));
    }
    all.addAll(List.of(work.ints(), work.intLength()));
    return all.toArray();
  }

  /** Lets LAPACK write its version into 64 bits, and looks whether it wrote the upper half. */
  private static boolean hasLongIntegers(FortranLibrary library) {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment version = arena.allocateFrom(ValueLayout.JAVA_LONG, -1, -1, -1);
      library.call("ilaver", version, version.asSlice(Long.BYTES), version.asSlice(2 * Long.BYTES));
      return version.get(ValueLayout.JAVA_LONG, 0) >= 0;
    }
  }

  private static CalculationException unfit(String files, String reason) {
    return new CalculationException(Backends.VARIABLE + "=" + files + " " + reason + ".");
  }

  private static boolean isReal(NativeMatrix matrix) {
    return matrix.numbers() == Numbers.REAL;
  }

  private static char code(Op op) {
    return switch (op) {
      case PLAIN -> 'N';
      case TRANSPOSE -> 'T';
      case ADJOINT -> 'C';
    };
  }
}
