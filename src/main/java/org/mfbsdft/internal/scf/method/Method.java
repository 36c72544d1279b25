package org.mfbsdft.internal.scf.method;

import java.util.List;
import java.util.Optional;
import org.mfbsdft.internal.lapw.cell.Density;
import org.mfbsdft.internal.lapw.cell.Field;
import org.mfbsdft.internal.lapw.cell.FieldSpace;
import org.mfbsdft.internal.lapw.potential.ExchangeCorrelation;
import org.mfbsdft.internal.lapw.potential.SurfacePotential;
import org.mfbsdft.internal.lapw.potential.VacuumWall;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.scf.mesh.MeshBands;
import org.mfbsdft.internal.scf.mesh.Occupancy;

/**
 * A method supplies the first moment's exchange and correlation, and the rule that turns bands into
 * poles. The defaults are those of Kohn and Sham.
 */
public sealed interface Method permits KohnShamMethod, MbjMethod, SpectralMethod {
  /**
   * The share of exchange and correlation in one iteration.
   *
   * @param potentials one for each channel of the density
   * @param functional none if the method defines no total energy
   */
  record Exchange(
      List<Field> potentials, Optional<ExchangeCorrelation> functional, Optional<MbjFacts> mbj) {
    static Exchange of(List<Field> potentials) {
      return new Exchange(potentials, Optional.empty(), Optional.empty());
    }

    /** What one channel's potential has on the spheres' surfaces. */
    public Optional<SurfacePotential> surface(int channel) {
      return functional.flatMap(own -> own.surfaces().stream().skip(channel).findFirst());
    }
  }

  static Method of(MethodOptions options) {
    return switch (options) {
      case MethodOptions.KohnSham kohnSham -> new KohnShamMethod(kohnSham.functional());
      case MethodOptions.Mbj mbj -> new MbjMethod(mbj);
      case MethodOptions.Spectral spectral -> new SpectralMethod(spectral);
    };
  }

  /** Evaluates exchange and correlation. Collective. */
  Exchange exchange(FieldSpace space, Density density, Team team);

  /** Whether its density has τ beside the charge. */
  default boolean needsKineticEnergy() {
    return false;
  }

  /** Whether it needs a {@link VacuumWall} in a cell with vacuum. */
  default boolean needsWall() {
    return false;
  }

  /** The poles of each active state. */
  default int poleCount() {
    return 1;
  }

  /** A generous guess at the bands that are needed above the occupied ones. */
  default int emptyBands(int atoms) {
    return 4 + atoms;
  }

  /**
   * The rule for one density, from its bands on the whole mesh. Collective.
   *
   * @param before what the last iteration froze
   */
  default PoleRule rule(
      Density density, MeshBands bands, Occupancy occupancy, Freezing before, Team team) {
    return new SharpPoles();
  }
}
