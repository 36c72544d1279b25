package org.mfbsdft.internal.scf;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.mfbsdft.internal.lapw.cell.Density;

/**
 * Lets the coarse mesh stand in for the full one, by defect correction (Stetter, Numer. Math. 29,
 * 425).
 *
 * <p>At one input density n₀ both meshes are evaluated. Near n₀ the full mesh's output is then F(n)
 * ≈ F_coarse(n) + F(n₀) − F_coarse(n₀), with an error of a few per cent of n − n₀. So the loop can
 * iterate on the coarse mesh until that error shows. It always ends on the full mesh.
 *
 * @param values F(n₀) − F_coarse(n₀) as a density's vector, while the coarse mesh stands in
 * @param first the residual at the latest n₀
 * @param latest the residual of the latest step since then
 */
public record MeshDefect(Optional<double[]> values, double first, double latest) {
  /** A defect is taken again only once the residual has fallen to this share of the last one's. */
  private static final double PROGRESS = 0.3;

  /** None has been taken. The first waits for a residual of 0.02, where the response is linear. */
  public static final MeshDefect NONE = new MeshDefect(Optional.empty(), 0.02 / PROGRESS, 0);

  /** Within so many tolerances, one more step on the full mesh is likely to be the last. */
  private static final double NEAR = 4;

  /** The least share of the first residual that the stand-in can be trusted with. */
  private static final double TRUSTED = 0.01;

  /** A step that leaves more than this share of the residual has stalled. */
  private static final double STALLED = 0.9;

  static MeshDefect between(Density full, Density coarse, double residual) {
    return new MeshDefect(Optional.of(full.plus(-1, coarse).vector()), residual, residual);
  }

  /** Whether to take a new one, after a step on the full mesh. */
  boolean isDue(double residual, double tolerance) {
    return residual > NEAR * tolerance && residual < PROGRESS * first;
  }

  /** An output of the coarse mesh, as the full one would give it. */
  Density addedTo(Density coarse) {
    return values.map(own -> coarse.plus(1, coarse.withValues(own))).orElse(coarse);
  }

  /** After a step of the stand-in. It ends if the next residual is likely to be small enough. */
  MeshDefect after(double residual, double tolerance) {
    double share = residual / latest;
    boolean goesOn =
        share < STALLED && share * residual > Math.max(0.75 * tolerance, TRUSTED * first);
    return new MeshDefect(values.filter(_ -> goesOn), first, residual);
  }

  /** The same with its vector changed, as from one rank's to the whole. */
  MeshDefect map(UnaryOperator<double[]> change) {
    return new MeshDefect(values.map(change), first, latest);
  }

  MeshDefect ended() {
    return new MeshDefect(Optional.empty(), first, latest);
  }
}
