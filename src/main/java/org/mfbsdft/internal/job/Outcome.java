package org.mfbsdft.internal.job;

import java.util.Optional;
import org.mfbsdft.internal.results.RunResult;
import org.mfbsdft.internal.scf.Solution;
import org.mfbsdft.internal.spectrum.Spectrum;
import org.mfbsdft.internal.spectrum.optics.Optics;

/**
 * A finished run, converged or not.
 *
 * @param solution the engine's state at its end, in atomic units
 * @param spectrum what was read from that
 * @param decisions those of the plan, and what the run has added
 */
public record Outcome(
    Plan plan,
    RunResult result,
    Solution solution,
    Spectrum spectrum,
    Optional<Optics> optics,
    Decisions decisions)
    implements Ending {}
