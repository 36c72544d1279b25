package org.mfbsdft.internal.lapw.solver;

import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.mfbsdft.internal.lapw.basis.Combinations;
import org.mfbsdft.internal.lapw.basis.Matching;
import org.mfbsdft.internal.lapw.basis.SymmetryBlock;
import org.mfbsdft.internal.linalg.Blas;
import org.mfbsdft.internal.linalg.Digits;
import org.mfbsdft.internal.linalg.NativeMatrix;
import org.mfbsdft.internal.linalg.Op;
import org.mfbsdft.internal.linalg.Scratch;
import org.mfbsdft.internal.linalg.slab.SlabFactor;
import org.mfbsdft.internal.linalg.slab.SlabMatrix;
import org.mfbsdft.internal.linalg.slab.Slabs;
import org.mfbsdft.internal.linalg.tiled.Products;
import org.mfbsdft.internal.math.Harmonics;

/**
 * The functions of one {@link SymmetryBlock} on slabs, with the {@link Matching} B that joins its
 * waves to its {@link Spheres}. A rank keeps the rows of B for its own waves. Every method is
 * collective.
 */
final class BlockSpace {
  final SymmetryBlock block;
  final Spheres spheres;

  private final Slabs slabs;
  private final int[] waveWidths;
  private final NativeMatrix matching;

  /** B lives as long as the arena. */
  BlockSpace(
      Arena arena,
      SymmetryBlock block,
      Spheres spheres,
      Matching joints,
      Slabs slabs,
      Digits digits) {
    this.block = block;
    this.spheres = spheres;
    this.slabs = slabs;
    waveWidths = slabs.evenly(block.size());
    int first = slabs.first(waveWidths);
    Combinations own =
        block.stored().select(IntStream.range(first, first + waveWidths[slabs.own()]).toArray());
    matching =
        NativeMatrix.unset(
            arena,
            block.basis().numbers(),
            digits,
            own.size(),
            Arrays.stream(spheres.surfaceWidths).sum());
    slabs.team().each(spheres.orbits.size(), o -> match(joints, own, spheres.orbits.get(o)));
  }

  /** So many vectors, which may hold anything. */
  Vectors vectors(Arena arena, Digits digits, int count) {
    Function<int[], SlabMatrix> part =
        widths -> SlabMatrix.unset(arena, slabs, matching.numbers(), digits, count, widths);
    return new Vectors(
        part.apply(waveWidths), part.apply(spheres.localWidths), part.apply(spheres.surfaceWidths));
  }

  /** Writes the coefficients of the surface functions, from those of the waves. */
  void match(SlabMatrix waves, SlabMatrix surface) {
    slabs.addSums(
        surface.own().cleared(),
        surface.widths(),
        all ->
            Products.multiply(slabs.team(), 1, waves.own(), Op.PLAIN, matching, Op.PLAIN, 1, all));
  }

  /**
   * This rank's part of H or S times some vectors, in the block's own functions: its waves, and
   * then its local orbitals.
   */
  NativeMatrix inBasis(Arena arena, Vectors image) {
    NativeMatrix locals = image.locals().own();
    NativeMatrix both = matching.alike(arena, locals.rows(), matching.rows() + locals.columns());
    both.columns(0, matching.rows()).set(image.waves().own());
    both.columns(matching.rows(), locals.columns()).set(locals);
    try (Arena scope = Scratch.open()) {
      NativeMatrix surface = image.surface().as(scope, matching.digits()).allColumns(scope);
      Products.multiply(
          slabs.team(),
          1,
          surface,
          Op.PLAIN,
          matching,
          Op.ADJOINT,
          1,
          both.columns(0, matching.rows()));
    }
    return both;
  }

  /** The columns that each slab has in the order of {@link #inBasis}. */
  int[] basisWidths() {
    return IntStream.range(0, slabs.count())
        .map(s -> waveWidths[s] + spheres.localWidths[s])
        .toArray();
  }

  /** H + shift S in that order. */
  SlabFactor matrix(Arena arena, Terms terms, double shift) {
    SlabFactor matrix =
        new SlabFactor(arena, slabs, matching.numbers(), matching.digits(), basisWidths());
    InterstitialMatrices between = new InterstitialMatrices(terms, block, shift);
    try (Arena scope = Scratch.open()) {
      List<NativeMatrix> inside =
          spheres.orbits.stream()
              .map(
                  orbit ->
                      matching.alike(
                          scope,
                          orbit.surface() + orbit.locals(),
                          orbit.surface() + orbit.locals()))
              .toList();
      slabs
          .team()
          .each(
              inside.size(),
              o -> inside.get(o).set(spheres.matrix(terms, spheres.orbits.get(o), shift)));
      matrix.toWrite().forEach(panel -> write(panel, between, inside));
    }
    return matrix;
  }

  private void write(
      SlabFactor.Panel panel, InterstitialMatrices between, List<NativeMatrix> inside) {
    int first = panel.firsts()[slabs.own()];
    int firstWave = Math.min(first, matching.rows());
    NativeMatrix waves = panel.own().columns(0, matching.rows() - firstWave);
    NativeMatrix locals =
        panel.own().columns(waves.columns(), panel.own().columns() - waves.columns());
    between.write(wavesOf(panel), slabs.first(waveWidths) + firstWave, waves, slabs.team());
    try (Arena arena = Scratch.open()) {
      NativeMatrix applied =
          slabs.gathered(
              arena, applied(arena, first, panel.widths()[slabs.own()], inside), panel.widths());
      Products.multiply(
          slabs.team(),
          1,
          applied.rows(0, matching.columns()),
          Op.ADJOINT,
          matching.rows(firstWave, waves.columns()),
          Op.ADJOINT,
          1,
          waves);
      int firstLocal = slabs.first(spheres.localWidths) + first - firstWave;
      locals.set(
          applied.rows(matching.columns() + firstLocal, locals.columns()).toHeap().adjoint());
    }
  }

  /** For each row of a panel, which of the waves it is; −1 for a local orbital. */
  private int[] wavesOf(SlabFactor.Panel panel) {
    IntStream.Builder waves = IntStream.builder();
    for (int s = 0, before = 0; s < slabs.count(); before += waveWidths[s++]) {
      for (int i = panel.firsts()[s]; i < panel.firsts()[s] + panel.widths()[s]; i++) {
        waves.add(i < waveWidths[s] ? before + i : -1);
      }
    }
    return waves.build().toArray();
  }

  /**
   * The spheres' matrices times some of this rank's functions. The rows are all surface functions,
   * then all local orbitals.
   */
  private NativeMatrix applied(Arena arena, int first, int count, List<NativeMatrix> inside) {
    int waves = Math.clamp(matching.rows() - first, 0, count);
    int firstLocal = slabs.first(spheres.localWidths) + first + waves - matching.rows();
    NativeMatrix applied =
        matching
            .alike(arena, matching.columns() + Arrays.stream(spheres.localWidths).sum(), count)
            .cleared();
    slabs
        .team()
        .each(
            inside.size(),
            o -> {
              Spheres.Orbit orbit = spheres.orbits.get(o);
              NativeMatrix joined =
                  matching.block(
                      Math.min(first, matching.rows()),
                      orbit.firstSurface(),
                      waves,
                      orbit.surface());
              int from = Math.max(firstLocal, orbit.firstLocal());
              int locals =
                  Math.min(firstLocal + count - waves, orbit.firstLocal() + orbit.locals()) - from;
              BiConsumer<NativeMatrix, NativeMatrix> rows =
                  (matrix, target) -> {
                    Blas.multiply(
                        1,
                        matrix.columns(0, orbit.surface()),
                        Op.PLAIN,
                        joined,
                        Op.ADJOINT,
                        0,
                        target.columns(0, waves));
                    if (locals > 0) {
                      target
                          .columns(waves + from - firstLocal, locals)
                          .set(matrix.columns(orbit.surface() + from - orbit.firstLocal(), locals));
                    }
                  };
              rows.accept(
                  inside.get(o).rows(0, orbit.surface()),
                  applied.rows(orbit.firstSurface(), orbit.surface()));
              rows.accept(
                  inside.get(o).rows(orbit.surface(), orbit.locals()),
                  applied.rows(matching.columns() + orbit.firstLocal(), orbit.locals()));
            });
    return applied;
  }

  private void match(Matching joints, Combinations own, Spheres.Orbit orbit) {
    int[] atoms = orbit.source().atoms();
    int each = Harmonics.count(block.basis().geometry().siteOf(atoms[0]).species().lmax());
    try (Arena arena = Scratch.open()) {
      NativeMatrix byAtom =
          NativeMatrix.unset(arena, matching.numbers(), own.size(), atoms.length * each);
      for (int i = 0; i < atoms.length; i++) {
        joints.write(atoms[i], own, byAtom.columns(i * each, each));
      }
      NativeMatrix combined = byAtom;
      if (!orbit.source().surface().isEmpty()) {
        combined = byAtom.alike(arena, own.size(), orbit.surface());
        orbit.source().combineSurface(byAtom, combined);
      }
      matching.columns(orbit.firstSurface(), orbit.surface()).set(combined);
    }
  }
}
