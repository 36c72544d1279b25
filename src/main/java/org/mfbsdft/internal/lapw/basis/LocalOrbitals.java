package org.mfbsdft.internal.lapw.basis;

import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mfbsdft.internal.linalg.Blas;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.linalg.NativeMatrix;
import org.mfbsdft.internal.linalg.Numbers;
import org.mfbsdft.internal.linalg.Op;
import org.mfbsdft.internal.linalg.Scratch;
import org.mfbsdft.internal.parallel.Team;

/**
 * The combinations of local orbitals that belong to one {@link SymmetryBlock}. They transform as
 * the harmonics of their l do; see {@link SplitBasis}.
 *
 * @param size the combinations of all orbits
 */
public record LocalOrbitals(List<Orbit> orbits, int size) {
  /**
   * Blocks with so many doubles in a column repay the search for their surface functions, with
   * which the set-up of each of m blocks takes 1/m of the operations.
   */
  private static final int LARGE = 420;

  /**
   * Atoms that the operation takes into each other.
   *
   * @param first the number of the first of its combinations, among those of the block
   * @param combinations as columns; the rows are the local orbitals of each atom in turn
   * @param surface for each l, the combinations of surface functions that meet the block's waves,
   *     as a {@link SplitBasis#span}; empty if all are to be taken
   */
  public record Orbit(int[] atoms, int first, Matrix combinations, List<Matrix> surface) {
    /**
     * Takes columns for the surface functions of each atom in turn to those of {@link #surface}.
     */
    public void combineSurface(NativeMatrix byAtom, NativeMatrix target) {
      int each = byAtom.columns() / atoms.length;
      try (Arena arena = Scratch.open()) {
        for (int l = 0, next = 0; l < surface.size(); next += surface.get(l++).columns()) {
          NativeMatrix span = surface.get(l).in(arena);
          for (int i = 0, width = 2 * l + 1; i < atoms.length; i++) {
            Blas.multiply(
                1,
                byAtom.columns(i * each + l * l, width),
                Op.PLAIN,
                span.rows(i * width, width),
                Op.PLAIN,
                i == 0 ? 0 : 1,
                target.columns(next, span.columns()));
          }
        }
      }
    }
  }

  /** Those of each block. Empty if the plane waves are too few to tell. */
  public static Optional<List<LocalOrbitals>> of(
      SphereFunctions spheres, Matching matching, SplitBasis split, Team threads) {
    List<SphereBasis> bases = spheres.byAtom();
    if (split.blocks().size() == 1) {
      return Optional.of(List.of(whole(bases, split.waves().numbers())));
    }
    List<SphereBasis> sites = split.orbits().stream().map(atoms -> bases.get(atoms[0])).toList();
    int[] all = sites.stream().mapToInt(site -> site.site.species().lmax()).toArray();
    int[] local = sites.stream().mapToInt(LocalOrbitals::highestL).toArray();
    boolean withSurface =
        split.waves().size() * split.waves().numbers().width() >= LARGE * split.blocks().size()
            && split.findSpans(all, matching, threads);
    if (!split.findSpans(local, matching, threads)) {
      return Optional.empty();
    }
    return Optional.of(
        IntStream.range(0, split.blocks().size())
            .mapToObj(block -> ofBlock(split, block, sites, withSurface))
            .toList());
  }

  private static LocalOrbitals whole(List<SphereBasis> bases, Numbers numbers) {
    List<Orbit> orbits = new ArrayList<>();
    int size = 0;
    for (int atom = 0; atom < bases.size(); atom++) {
      Matrix all = Matrix.identity(numbers, bases.get(atom).localSize());
      orbits.add(new Orbit(new int[] {atom}, size, all, List.of()));
      size += all.columns();
    }
    return new LocalOrbitals(orbits, size);
  }

  private static LocalOrbitals ofBlock(
      SplitBasis split, int block, List<SphereBasis> sites, boolean withSurface) {
    List<Orbit> orbits = new ArrayList<>();
    int size = 0;
    for (int o = 0; o < sites.size(); o++) {
      List<Matrix> surface = new ArrayList<>();
      for (int l = 0; withSurface && l <= sites.get(o).site.species().lmax(); l++) {
        surface.add(split.span(o, l, block));
      }
      Matrix combinations = combinations(split, o, block, sites.get(o));
      orbits.add(new Orbit(split.orbits().get(o), size, combinations, surface));
      size += combinations.columns();
    }
    return new LocalOrbitals(orbits, size);
  }

  private static int highestL(SphereBasis site) {
    int highest = 0;
    for (int f = site.site.species().lmax() + 1; f < site.functions.size(); f++) {
      highest = Math.max(highest, site.functions.get(f).l());
    }
    return highest;
  }

  private static Matrix combinations(SplitBasis split, int orbit, int block, SphereBasis site) {
    int atoms = split.orbits().get(orbit).length;
    Matrix all =
        Matrix.zeros(split.waves().numbers(), atoms * site.localSize(), atoms * site.localSize());
    int found = 0;
    for (int f = site.site.species().lmax() + 1; f < site.functions.size(); f++) {
      int l = site.functions.get(f).l();
      Matrix span = split.span(orbit, l, block);
      for (int i = 0; i < atoms; i++) {
        all.setBlock(
            i * site.localSize() + site.start(f) - site.surfaceSize(),
            found,
            span.block(i * (2 * l + 1), 0, 2 * l + 1, span.columns()));
      }
      found += span.columns();
    }
    return all.columns(0, found);
  }
}
