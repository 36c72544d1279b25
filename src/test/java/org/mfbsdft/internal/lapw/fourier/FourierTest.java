package org.mfbsdft.internal.lapw.fourier;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.linalg.Op;
import org.mfbsdft.internal.linalg.Scratch;
import org.mfbsdft.internal.testing.RandomMatrices;

class FourierTest {
  @Property(tries = 20, seed = "1")
  void transformsAgreeWithTheDirectSum(@ForAll long seed) {
    Random random = new Random(seed);
    Box box = new Box(random.ints(3, -3, 1).toArray(), random.ints(3, 1, 6).toArray());
    Box grid = new Box(new int[3], random.ints(3, 1, 8).toArray());
    Matrix coefficients = RandomMatrices.general(random, Numbers.COMPLEX, 3, box.count());
    Matrix waves = waves(box, grid);
    try (Arena arena = Scratch.open()) {
      Matrix values = Fourier.toGrid(arena, coefficients.in(arena), box, Slab.whole(grid)).toHeap();
      RandomMatrices.assertClose(waves.times(Op.PLAIN, Op.TRANSPOSE, coefficients), values, 1e-11);
      Matrix back = Fourier.toBox(arena, values.in(arena), Slab.whole(grid), box).toHeap();
      RandomMatrices.assertClose(
          values.times(Op.TRANSPOSE, Op.TRANSPOSE, waves.adjoint()), back, 1e-9);
    }
  }

  @Property(tries = 30, seed = "1")
  void soDoThoseOfRealFunctions(@ForAll long seed) {
    Random random = new Random(seed);
    int[] low = random.ints(3, -2, 1).toArray();
    Box box = new Box(low, Arrays.stream(low).map(first -> 1 - 2 * first).toArray());
    Box grid = new Box(new int[3], random.ints(3, 1, 8).toArray());
    Matrix waves = waves(box, grid);
    Matrix real = RandomMatrices.general(random, Numbers.REAL, grid.count(), 1);
    double[] expected =
        Doubles.scaled(1.0 / grid.count(), waves.adjoint().times(real.as(Numbers.COMPLEX)).data());
    int[] places = IntStream.range(0, box.count()).toArray();
    double[] sum = new double[2 * box.count()];
    double[] whole = RealFourier.values(expected, places, box, Slab.whole(grid));
    for (Slab slab : Slab.of(grid, 3)) {
      int end = slab.start() + slab.count();
      RealFourier.addCoefficients(
          Arrays.copyOfRange(real.data(), slab.start(), end), slab, box, places, sum);
      assertArrayEquals(
          Arrays.copyOfRange(whole, slab.start(), end),
          RealFourier.values(expected, places, box, slab),
          1e-12);
    }
    assertArrayEquals(expected, sum, 1e-12);
    Matrix any = RandomMatrices.general(random, Numbers.COMPLEX, box.count(), 1);
    assertArrayEquals(
        waves.times(any).as(Numbers.REAL).data(),
        RealFourier.values(any.data(), places, box, Slab.whole(grid)),
        1e-11);
  }

  private static Matrix waves(Box box, Box grid) {
    Matrix waves = Matrix.zeros(Numbers.COMPLEX, grid.count(), box.count());
    for (int point = 0; point < grid.count(); point++) {
      for (int h = 0; h < box.count(); h++) {
        double angle = 0;
        for (int axis = 0; axis < 3; axis++) {
          angle +=
              2
                  * Math.PI
                  * coordinate(grid, point, axis)
                  * coordinate(box, h, axis)
                  / grid.sizes()[axis];
        }
        waves.data()[waves.index(point, h)] = Math.cos(angle);
        waves.data()[waves.index(point, h) + 1] = Math.sin(angle);
      }
    }
    return waves;
  }

  private static int coordinate(Box box, int index, int axis) {
    int rest = index;
    for (int before = 0; before < axis; before++) {
      rest /= box.sizes()[before];
    }
    return box.low()[axis] + rest % box.sizes()[axis];
  }
}
