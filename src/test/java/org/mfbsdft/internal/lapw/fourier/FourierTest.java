package org.mfbsdft.internal.lapw.fourier;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.List;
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
    WaveVectors vectors =
        WaveVectors.of(
            IntStream.range(0, 3 * box.count()).map(i -> coordinate(box, i / 3, i % 3)).toArray());
    WaveSheets sheets = WaveSheets.of(vectors, vectors.count());
    double[] sum = new double[expected.length];
    double[] values = new double[grid.count()];
    int cut = random.nextInt(grid.sizes()[2] + 1);
    for (Slab slab : List.of(new Slab(grid, 0, cut), new Slab(grid, cut, grid.sizes()[2] - cut))) {
      try (Arena arena = Scratch.open()) {
        RealFourier transform = new RealFourier(arena, sheets.highest(), slab);
        for (int p = 0, at = slab.firstPlane() * slab.area();
            p < slab.planes();
            p++, at += slab.area()) {
          transform.setPlane(p, Arrays.copyOfRange(real.data(), at, at + slab.area()));
        }
        double[] share = new double[sum.length];
        for (int k = 0; k < sheets.places().length; k++) {
          transform.readSheet(k, sheets.places()[k], share);
          transform.setSheet(k, sheets.places()[k], expected);
        }
        Doubles.add(1, share, sum);
        for (int p = 0; p < slab.planes(); p++) {
          transform.readPlane(p, values, (slab.firstPlane() + p) * slab.area());
        }
      }
    }
    assertArrayEquals(
        waves.times(new Matrix(Numbers.COMPLEX, box.count(), 1, expected)).as(Numbers.REAL).data(),
        values,
        1e-11);
    Arrays.setAll(expected, i -> coordinate(box, i / 2, 0) < 0 ? 0 : expected[i]);
    assertArrayEquals(expected, sum, 1e-12);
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
