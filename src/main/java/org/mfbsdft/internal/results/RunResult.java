package org.mfbsdft.internal.results;

import java.util.List;
import java.util.Optional;

/**
 * All that one run found. The keys of its parts stand side by side in result.json.
 *
 * @param last the answers of the last iteration, which count only if it converged
 * @param vacuum none without convergence
 */
public record RunResult(
    Setup setup,
    Course course,
    Answers last,
    Choices choices,
    Diagnostics diagnostics,
    Optional<Diagnostics.Spectral> spectral,
    Optional<Diagnostics.Shift> shift,
    Optional<Vacuum> vacuum,
    Optional<Optical> optical,
    Optional<HostLevels> levels,
    Optional<Relaxing> relaxing) {

  public RunResult {
    int atoms = setup.structure().positions().size();
    if (last.forces().filter(all -> all.size() != atoms).isPresent()
        || last.sphereMoments().filter(all -> all.size() != atoms).isPresent()) {
      throw new IllegalArgumentException("the forces or moments are not a list of " + atoms);
    }
    if (last.hubbardShells().orElse(List.of()).stream()
        .anyMatch(own -> own.atom() < 1 || own.atom() > atoms || own.l() < 2 || own.l() > 3)) {
      throw new IllegalArgumentException("hubbard_shells names no d or f shell of an atom");
    }
  }

  public boolean converged() {
    return course.converged();
  }

  /** None without convergence. */
  public Optional<Answers> answers() {
    return Optional.of(last).filter(_ -> converged());
  }

  /** The fundamental gap, 0 for a metal; none unless it is converged and can be read. */
  public Optional<Double> gap() {
    return answers().flatMap(Answers::gap);
  }

  /** Whether the spectra count from a valence top, and not from the Fermi level. */
  public boolean gapped() {
    return last.vbm().isPresent();
  }

  public boolean isMolecule() {
    return setup.structure().periodicDimensions() == 0;
  }

  public List<String> warnings() {
    return course.warnings();
  }

  /** The same as a step of a relaxation, with any warning of that in front. */
  public RunResult in(Relaxing progress, Optional<String> warning) {
    Course own = warning.map(course::warned).orElse(course);
    return new RunResult(
        setup,
        own,
        last,
        choices,
        diagnostics,
        spectral,
        shift,
        vacuum,
        optical,
        levels,
        Optional.of(progress));
  }

  /** The gap of the host, where a defect's levels or carriers make that the one to quote. */
  public Optional<Double> hostGap() {
    return levels.filter(HostLevels::disturbed).map(HostLevels::gap);
  }
}
