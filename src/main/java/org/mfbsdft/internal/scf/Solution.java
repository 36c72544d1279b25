package org.mfbsdft.internal.scf;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.mfbsdft.internal.lapw.cell.Moments;
import org.mfbsdft.internal.lapw.forces.Forces;
import org.mfbsdft.internal.lapw.hubbard.Hubbard;
import org.mfbsdft.internal.lapw.potential.SitePotentials;
import org.mfbsdft.internal.lapw.potential.VacuumLevel;
import org.mfbsdft.internal.scf.checks.Checks;
import org.mfbsdft.internal.scf.mesh.KSpectrum;
import org.mfbsdft.internal.scf.method.MbjFacts;
import org.mfbsdft.internal.scf.method.SpectralFacts;

/**
 * The state at the end of the loop, the same on every rank.
 *
 * @param iterations those of this run, without any before a restart
 * @param channels up and down in a magnet, and else one; one for spinors
 * @param freeEnergy E − TS per cell in Hartree, for the Kohn-Sham methods
 * @param vacuum none in a bulk crystal
 * @param chargeError the electrons of the last output density, less those that the cell should have
 * @param eigensolver the name of the one that the last iteration used
 * @param warnings whole sentences
 * @param end the last input density, as the start of another problem; whole on the first rank only
 */
public record Solution(
    boolean converged,
    int iterations,
    double residual,
    List<SpinChannel> channels,
    OptionalDouble freeEnergy,
    Optional<Forces> forces,
    Optional<Moments> moments,
    Optional<SpectralFacts> spectral,
    Optional<MbjFacts> mbj,
    Optional<Hubbard> hubbard,
    Optional<VacuumLevel> vacuum,
    SitePotentials potentials,
    double chargeError,
    String eigensolver,
    Checks checks,
    List<String> warnings,
    Snapshot end) {
  /** The bands of the first channel, which without spin is the only one. */
  public BandModel bands() {
    return channels.getFirst().bands();
  }

  /** That channel's poles on the mesh. */
  public List<KSpectrum> mesh() {
    return channels.getFirst().mesh();
  }

  /** The valence electrons of all channels. */
  public double electrons() {
    return Math.rint(1e6 * channels.stream().mapToDouble(SpinChannel::electrons).sum()) / 1e6;
  }

  /** The same loop's end, with other bands. */
  public Solution with(List<SpinChannel> others) {
    return new Solution(
        converged,
        iterations,
        residual,
        others,
        freeEnergy,
        forces,
        moments,
        spectral,
        mbj,
        hubbard,
        vacuum,
        potentials,
        chargeError,
        eigensolver,
        checks,
        warnings,
        end);
  }
}
