package org.mfbsdft.internal.linalg;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mfbsdft.internal.core.CalculationException;
import org.mfbsdft.internal.parallel.Start;
import org.mfbsdft.internal.testing.RandomMatrices;

/** Debian's OpenBLAS against the bundled one. */
class BackendTest {
  private static final int SIZE = 37;
  private static final int WANTED = 5;

  @ParameterizedTest
  @EnumSource
  void everyRoutineAgreesWithTheBundledLibrary(Numbers numbers) {
    String machine = System.getProperty("os.arch").replace("amd64", "x86_64");
    Path library = Path.of("/usr/lib", machine + "-linux-gnu", "openblas-pthread/libopenblas.so.0");
    Start.require(library);
    // The bundled library goes first: it would otherwise bind to the other, of the same name.
    List<double[]> expected = results(Backends.bundled(), numbers);
    List<double[]> found = results(Backend.of(library.toString()), numbers);
    for (int i = 0; i < expected.size(); i++) {
      assertArrayEquals(expected.get(i), found.get(i), 1e-9, "result " + i);
    }
  }

  @Test
  void anUnfitLibraryIsRefusedWithTheCure() {
    assertTrue(refusal("/no/such/libblas.so").contains("cannot load /no/such/libblas.so"));
    assertTrue(refusal("libm.so.6").contains("has no zgemm"));
  }

  private static String refusal(String files) {
    return assertThrows(CalculationException.class, () -> Backend.of(files)).getMessage();
  }

  private static List<double[]> results(Backend backend, Numbers numbers) {
    List<double[]> results = new ArrayList<>();
    Random random = new Random(1);
    try (Arena arena = Arena.ofConfined()) {
      NativeMatrix a = random(arena, numbers, random, SIZE, SIZE);
      NativeMatrix b = random(arena, numbers, random, SIZE, WANTED);
      NativeMatrix c = random(arena, numbers, random, SIZE, WANTED);
      for (Op op : Op.values()) {
        backend.gemm(0.5, a, op, b, Op.PLAIN, -2, c);
        results.add(c.toHeap().data());
      }
      NativeMatrix h = random(arena, numbers, random, SIZE, SIZE);
      backend.gemm(1, b, Op.PLAIN, c, Op.ADJOINT, 1, h);
      h.set(h.toHeap().hermitianPart());

      NativeMatrix product = NativeMatrix.zeros(arena, numbers, SIZE, WANTED);
      backend.hemm(h, b, product);
      RandomMatrices.assertClose(h.toHeap().times(b.toHeap()), product.toHeap(), 1e-9);

      NativeMatrix factor = Matrix.identity(numbers, SIZE).in(arena);
      backend.herk(a, factor);
      assertEquals(0, backend.potrf(factor));
      backend.trsm(factor, Op.ADJOINT, c);
      results.add(c.toHeap().data());
      assertEquals(0, backend.hegst(h, factor));

      Workspace work = Workspace.of(arena, h, 20_000, 20_000, 2_000);
      NativeMatrix values = NativeMatrix.zeros(arena, Numbers.REAL, SIZE, 1);
      double[] lowest =
          projector(backend, arena, lowest(backend, arena, h.toHeap().in(arena), work));
      results.add(lowest);

      assertEquals(0, backend.heevd(h, values, work));
      results.add(values.toHeap().data());
      assertArrayEquals(lowest, projector(backend, arena, h.columns(0, WANTED)), 1e-9);

      NativeMatrix indefinite = Matrix.diagonal(numbers, new double[] {1, -1}).in(arena);
      assertEquals(2, backend.potrf(indefinite));
    }
    return results;
  }

  /** The lowest eigenvectors, by way of the tridiagonal form. */
  private static NativeMatrix lowest(Backend backend, Arena arena, NativeMatrix a, Workspace work) {
    NativeMatrix diagonal = NativeMatrix.zeros(arena, Numbers.REAL, SIZE, 1);
    NativeMatrix beside = NativeMatrix.zeros(arena, Numbers.REAL, SIZE, 1);
    NativeMatrix scales = NativeMatrix.zeros(arena, a.numbers(), SIZE, 1);
    assertEquals(0, backend.hetrd(a, diagonal, beside, scales, work));
    NativeMatrix values = diagonal.toHeap().in(arena);
    assertEquals(0, backend.sterf(values, beside.toHeap().in(arena)));

    NativeMatrix real = NativeMatrix.zeros(arena, Numbers.REAL, SIZE, WANTED);
    int[] oneBlock = IntStream.generate(() -> 1).limit(SIZE).toArray();
    MemorySegment blocks = arena.allocateFrom(ValueLayout.JAVA_INT, oneBlock);
    MemorySegment ends = arena.allocateFrom(ValueLayout.JAVA_INT, SIZE);
    assertEquals(0, backend.stein(diagonal, beside, values, blocks, ends, real, work));

    Matrix vectors = Matrix.zeros(a.numbers(), SIZE, WANTED);
    double[] elements = real.toHeap().data();
    for (int i = 0; i < elements.length; i++) {
      vectors.data()[i * a.numbers().width()] = elements[i];
    }
    NativeMatrix result = vectors.in(arena);
    assertEquals(0, backend.unmtr(a, scales, result, work));
    return result;
  }

  /** Unlike eigenvectors, their projector has no free phase. */
  private static double[] projector(Backend backend, Arena arena, NativeMatrix vectors) {
    NativeMatrix projector = NativeMatrix.zeros(arena, vectors.numbers(), SIZE, SIZE);
    backend.herk(vectors, projector);
    return projector.toHeap().data();
  }

  /** A view into a taller matrix, so that the leading dimension matters. */
  private static NativeMatrix random(
      Arena arena, Numbers numbers, Random random, int rows, int columns) {
    double[] data = random.doubles((long) (rows + 3) * columns * numbers.width(), -1, 1).toArray();
    return new Matrix(numbers, rows + 3, columns, data).in(arena).rows(0, rows);
  }
}
