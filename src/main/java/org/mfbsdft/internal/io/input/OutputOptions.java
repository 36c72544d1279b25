package org.mfbsdft.internal.io.input;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.BandPath;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.ParentCell;
import org.mfbsdft.internal.crystal.Periodicity;
import org.mfbsdft.internal.crystal.Symmetry;
import org.mfbsdft.internal.crystal.WorkingCell;
import org.mfbsdft.internal.spectrum.Resolution;
import org.mfbsdft.internal.spectrum.SpectrumOptions;
import org.mfbsdft.internal.spectrum.optics.OpticsOptions;
import org.mfbsdft.internal.spectrum.path.Unfolding;

/** Turns the settings of the spectra and the optics into the engine's options. */
public final class OutputOptions {
  /** Strings and Integers. */
  static final ValueType<List<Object>> STATES =
      new ValueType<Object>(
              "\"vbm\", \"cbm\", \"defects\" or a band's number",
              value ->
                  value instanceof Number
                      ? ValueType.whole(1, 100_000).read(value)
                      : ValueType.choice(List.of("vbm", "cbm", "defects")).read(value))
          .list(0, 20);

  private OutputOptions() {}

  /** Takes the host of a cell with a defect. */
  public static SpectrumOptions spectrum(
      Settings settings, WorkingCell cell, Optional<Crystal> host) {
    Optional<BandPath> given =
        settings
            .find(Keys.BAND_PATH)
            .filter(_ -> cell.working().periodicity().dimensions() > 0)
            .map(_ -> cell.working(PathEntries.path(settings, cell.path())));
    return new SpectrumOptions(
        settings.get(Keys.BAND_EDGES),
        settings.get(Keys.SPECTRA),
        EngineOptions.givenMesh(settings, Keys.DOS_MESH, cell),
        given.or(
            () ->
                Optional.of(cell)
                    .filter(WorkingCell::isReduced)
                    .map(own -> own.working(own.path()))),
        settings.find(Keys.BAND_SPACING).stream()
            .mapToDouble(k -> k * Units.BOHR_ANGSTROM)
            .findFirst(),
        settings.get(Keys.REDUCED_BASIS),
        unfolding(settings, cell.working(), host, given),
        resolution(settings));
  }

  public static Resolution resolution(Settings settings) {
    return Resolution.valueOf(settings.get(Keys.PROJECTIONS).toUpperCase(Locale.ROOT));
  }

  /** None unless the optics are asked for. */
  public static Optional<OpticsOptions> optics(Settings settings, WorkingCell cell) {
    if (!settings.get(Keys.OPTICS)) {
      return Optional.empty();
    } else if (!cell.working().periodicity().isBulk()) {
      throw settings.error(
          Keys.OPTICS,
          "output.optics needs a bulk crystal, since the dielectric tensor of a cell with vacuum depends on how much vacuum it has. Remove the key, or set structure.bulk = true for the tensor of the whole cell.");
    }
    return Optional.of(
        new OpticsOptions(
            EngineOptions.givenMesh(settings, Keys.OPTICS_MESH, cell),
            settings.get(Keys.OPTICS_BROADENING) / Units.HARTREE_EV,
            settings.get(Keys.REDUCED_BASIS)));
  }

  private static Optional<Unfolding> unfolding(
      Settings settings, Symmetry symmetry, Optional<Crystal> host, Optional<BandPath> given) {
    if (!settings.get(Keys.SPECTRA) || !settings.find(Keys.UNFOLD).orElse(true)) {
      return Optional.empty();
    }
    Periodicity periodicity = symmetry.periodicity();
    Optional<ParentCell> parent =
        ParentCell.of(symmetry.crystal(), periodicity)
            .or(() -> host.flatMap(own -> ParentCell.known(own, symmetry.crystal().lattice())));
    if (parent.isEmpty() && settings.find(Keys.UNFOLD).isPresent()) {
      throw settings.error(
          Keys.UNFOLD,
          "output.unfold needs a supercell, but no smaller cell repeats in this one, even if 30 % of the atoms may differ. Remove the key.");
    }
    return parent.map(
        own ->
            new Unfolding(own.multiples(), given.orElseGet(() -> own.path(periodicity.isBulk()))));
  }
}
