package org.mfbsdft.internal.lapw;

import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mfbsdft.internal.core.CalculationException;
import org.mfbsdft.internal.linalg.Blas;
import org.mfbsdft.internal.linalg.Lapack;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.NativeMatrix;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.linalg.Op;
import org.mfbsdft.internal.math.Vec3;

/**
 * The matrices of H x = ε S x at one k-point, local orbitals first, as lower triangles.
 *
 * <p>Between the spheres, H = ½ K · K′ Θ(G − G′) + (VΘ)(G − G′) and S = Θ(G − G′). A sphere adds B
 * h B† and B B†, where B is its {@link Matching} and h = L L† its Hamiltonian, so all spheres
 * together take one {@code zherk} for each matrix.
 */
final class SecularEquation {
  private final Arena arena;
  private final Hamiltonian operator;
  private final WaveBasis basis;
  private final int locals;
  private final int size;
  private final NativeMatrix matching;
  private final NativeMatrix hamiltonian;
  private final NativeMatrix overlap;

  SecularEquation(Arena arena, Hamiltonian operator, WaveBasis basis) {
    this.arena = arena;
    this.operator = operator;
    this.basis = basis;
    locals = operator.spheres().stream().mapToInt(SphereBasis::localSize).sum();
    size = locals + basis.size();
    matching = Matching.of(arena, basis, operator.sites);
    hamiltonian = NativeMatrix.zeros(arena, matching.numbers(), size, size);
    overlap = NativeMatrix.zeros(arena, matching.numbers(), size, size);
    setInterstitial();
    addSpheres();
  }

  /** Solves it, which destroys the matrices. */
  Bands lowest(int count) {
    if (!Lapack.tryCholesky(waveBlock(overlap))) {
      throw new CalculationException(
          "LAPACK's potrf found that the overlap is not positive, so the basis is linearly dependent. Lower the plane-wave cut-off, or raise the basis's lmax.");
    }
    NativeMatrix vectors =
        NativeMatrix.zeros(arena, matching.numbers(), size, Math.min(count, size));
    return bands(Lapack.lowest(hamiltonian, overlap, vectors), vectors);
  }

  private Bands bands(double[] shifted, NativeMatrix vectors) {
    NativeMatrix waves = vectors.rows(locals, basis.size());
    Matrix surface = Blas.product(arena, waves, Op.ADJOINT, matching, Op.PLAIN).toHeap();
    Matrix local = vectors.rows(0, locals).toHeap().adjoint();
    List<Matrix> spheres = new ArrayList<>();
    int surfaceAt = 0;
    int localAt = 0;
    for (SphereBasis sphere : operator.spheres()) {
      Matrix conjugates = Matrix.zeros(surface.numbers(), shifted.length, sphere.size());
      conjugates.setBlock(0, 0, surface.columns(surfaceAt, sphere.surfaceSize()));
      conjugates.setBlock(0, sphere.surfaceSize(), local.columns(localAt, sphere.localSize()));
      spheres.add(conjugates);
      surfaceAt += sphere.surfaceSize();
      localAt += sphere.localSize();
    }
    double[] energies = Arrays.stream(shifted).map(energy -> energy - Hamiltonian.SHIFT).toArray();
    return new Bands(operator, basis, energies, waves.toHeap(), spheres);
  }

  private void setInterstitial() {
    Box box = operator.cell.waves.densityBox;
    int[] places = basis.vectors().placesIn(box);
    int count = basis.size();
    double[] momenta = new double[3 * count];
    List<Vec3> vectors = basis.momenta();
    Arrays.setAll(momenta, i -> vectors.get(i / 3).get(i % 3));
    int width = matching.numbers().width();
    double[] energies = new double[width * count];
    double[] overlaps = new double[width * count];
    for (int j = 0; j < count; j++) {
      fillColumn(j, places, box.index(0, 0, 0) - places[j], momenta, energies, overlaps);
      hamiltonian.write(locals + j, locals + j, energies, width * j, count - j);
      overlap.write(locals + j, locals + j, overlaps, width * j, count - j);
    }
  }

  private void fillColumn(
      int j, int[] places, int shift, double[] momenta, double[] energies, double[] overlaps) {
    double[] step = operator.step;
    double[] potential = operator.maskedPotential;
    int width = matching.numbers().width();
    double x = momenta[3 * j] / 2;
    double y = momenta[3 * j + 1] / 2;
    double z = momenta[3 * j + 2] / 2;
    for (int i = j; i < places.length; i++) {
      int at = 2 * (places[i] + shift);
      double kinetic = x * momenta[3 * i] + y * momenta[3 * i + 1] + z * momenta[3 * i + 2];
      overlaps[width * i] = step[at];
      energies[width * i] = kinetic * step[at] + potential[at];
      if (width == 2) {
        overlaps[2 * i + 1] = step[at + 1];
        energies[2 * i + 1] = kinetic * step[at + 1] + potential[at + 1];
      }
    }
  }

  private void addSpheres() {
    Numbers numbers = matching.numbers();
    try (Arena scratch = Arena.ofConfined()) {
      NativeMatrix factored =
          NativeMatrix.zeros(scratch, numbers, basis.size(), matching.columns());
      int surfaceAt = 0;
      int localAt = 0;
      for (Sphere sphere : operator.cell.geometry.spheres()) {
        Hamiltonian.Blocks blocks = operator.blocks.get(sphere.site());
        int surface = blocks.coupling().rows();
        int local = blocks.coupling().columns();
        NativeMatrix own = matching.columns(surfaceAt, surface);
        Blas.multiplyByReal(
            own, blocks.surfaceFactor().in(scratch), factored.columns(surfaceAt, surface));
        Blas.multiplyByReal(
            own,
            blocks.coupling().in(scratch),
            hamiltonian.block(locals, localAt, basis.size(), local));
        hamiltonian.block(localAt, localAt, local, local).set(blocks.locals().as(numbers));
        overlap.block(localAt, localAt, local, local).set(Matrix.identity(numbers, local));
        surfaceAt += surface;
        localAt += local;
      }
      Blas.addOuterProduct(factored, waveBlock(hamiltonian));
      Blas.addOuterProduct(matching, waveBlock(overlap));
    }
  }

  private NativeMatrix waveBlock(NativeMatrix matrix) {
    return matrix.block(locals, locals, basis.size(), basis.size());
  }
}
