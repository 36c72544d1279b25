package org.mfbsdft.internal.advice;

import java.util.Locale;
import java.util.Optional;

/**
 * What the gap of {@link QuickMbj} says of an MFbSDFT run's. Energies are in eV.
 *
 * @param own the gap of MFbSDFT
 * @param gap that of mbj-delta
 * @param coupled whether that has spin-orbit coupling
 * @param conductionS the share of s in MFbSDFT's conduction bottom; 0 in a metal
 * @param valenceD the share of filled d shells in its valence top
 */
public record SecondOpinion(
    double own, double gap, boolean coupled, double conductionS, double valenceD) {
  /** A gap is far off by this much, or by half of that if it is also half the smaller gap. */
  private static final double FAR = 1;

  /** MFbSDFT lowers states that live near the nuclei. These shares show that an edge does. */
  private static final double S_LIKE = 0.65;

  private static final double D_LIKE = 0.5;

  /** By how much the second gap must confirm that an s state has sunk. */
  private static final double SUNK = 0.4;

  /** The most by which gaps that bear each other out may differ. */
  private static final double CLOSE = 0.5;

  /** The difference of two gaps on the mesh is seldom further from that at their edges. */
  private static final double MARGIN = 0.1;

  /** Whether two gaps on the mesh leave no need for a closer look. */
  public static boolean areFarApart(double own, double second) {
    return Math.abs(own - second) > CLOSE + MARGIN;
  }

  /** Whether they will almost surely bear each other out. */
  public static boolean areNear(double own, double second) {
    return Math.abs(own - second) < Math.min(CLOSE - MARGIN, own / 2);
  }

  /** Whether the run's gap is close to the second one and over half of it, or both are 0. */
  public boolean bearsOut() {
    return Math.abs(own - gap) <= CLOSE && (own > gap / 2 || gap == 0);
  }

  /** Whether the run's own gap is probably far off. */
  public boolean doubts() {
    double apart = Math.abs(own - gap);
    return apart > FAR
        || (apart > FAR / 2 && apart > Math.min(own, gap) / 2)
        || hasSunkS()
        || valenceD > D_LIKE;
  }

  /** The warning, if there is cause for one. */
  Optional<String> warning() {
    String cause = "";
    if (valenceD > D_LIKE) {
      cause = " The VBM lies in a filled d shell, and MFbSDFT is known to open such gaps too far.";
    } else if (hasSunkS()) {
      cause = " The CBM is an s state, which MFbSDFT is known to put too low.";
    } else if (own == 0) {
      cause = " MFbSDFT is known to close the gaps of semiconductors whose CBM is an s state.";
    }
    return Optional.of(
            String.format(
                Locale.ROOT,
                "The gap of %.2f eV is probably far off: a quick calculation in mbj-delta%s gives about %.1f eV.%s"
                    + " Run the same command with --method mbj-delta, or leave the choice to --method auto.",
                own,
                coupled ? " with spin-orbit coupling" : "",
                gap,
                cause))
        .filter(_ -> doubts());
  }

  private boolean hasSunkS() {
    return conductionS > S_LIKE && gap - own > SUNK;
  }
}
