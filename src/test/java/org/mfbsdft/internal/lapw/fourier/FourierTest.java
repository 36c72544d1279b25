package org.mfbsdft.internal.lapw.fourier;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.linalg.Digits;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.NativeMatrix;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.linalg.Op;
import org.mfbsdft.internal.linalg.Scratch;
import org.mfbsdft.internal.linalg.tiled.ProcessGrid;
import org.mfbsdft.internal.linalg.tiled.TiledMatrix;
import org.mfbsdft.internal.testing.RandomMatrices;

class FourierTest {
  @Property(tries = 20, seed = "1")
  void standingWavesAgreeWithTheDirectSum(@ForAll long seed) {
    Random random = new Random(seed);
    int[] highest = random.ints(3, 0, 6).toArray();
    Box box = new Box(new int[3], Arrays.stream(highest).map(q -> q + 1).toArray());
    Box grid = new Box(new int[3], random.ints(3, 1, 8).toArray());
    Matrix coefficients = RandomMatrices.general(random, Numbers.REAL, 3, box.count());
    Matrix waves =
        TiledMatrix.of(
                ProcessGrid.SOLO,
                Numbers.REAL,
                grid.count(),
                box.count(),
                (point, wave) -> {
                  double product = 1;
                  for (int axis = 0; axis < 3; axis++) {
                    int number = coordinate(box, wave, axis);
                    double angle = Math.PI * coordinate(grid, point, axis) / grid.sizes()[axis];
                    product *=
                        (number + highest[axis]) % 2 == 1
                            ? Math.cos((number + 1) * angle)
                            : number == 0 ? 1 : Math.sin(number * angle);
                  }
                  return product;
                })
            .own();
    Matrix expected = waves.times(Op.PLAIN, Op.TRANSPOSE, coefficients);
    try (Arena arena = Scratch.open()) {
      StandingWaves transform = new StandingWaves(arena, Digits.DOUBLE, highest, grid);
      NativeMatrix packed = coefficients.in(arena);
      NativeMatrix planes = transform.toPlanes(arena, packed);
      NativeMatrix values = transform.values(arena, 3);
      for (int z = 0; z < planes.columns(); z++) {
        transform.toPoints(planes.columns(z, 1), transform.lines(arena, 3), values);
        RandomMatrices.assertClose(
            expected.block(z * values.rows(), 0, values.rows(), 3), values.toHeap(), 1e-11);
        transform.fromPoints(values, transform.lines(arena, 3), planes.columns(z, 1));
      }
      transform.fromPlanes(planes, packed);
      RandomMatrices.assertClose(
          expected.times(Op.TRANSPOSE, Op.PLAIN, waves), packed.toHeap(), 1e-9);
    }
  }

  @Property(tries = 30, seed = "1")
  void soDoThePlaneWavesOfRealFunctions(@ForAll long seed) {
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
