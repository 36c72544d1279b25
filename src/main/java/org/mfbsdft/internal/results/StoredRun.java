package org.mfbsdft.internal.results;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.io.input.Keys;

/**
 * The results in a run's folder.
 *
 * @param spectra none unless the folder has both of their tables
 */
public record StoredRun(Path folder, RunResult result, Optional<Spectra> spectra) {
  public static final String BANDS = "bands.csv";
  public static final String DOS = "dos.csv";

  public static final String UNFOLDED = "unfolded.csv";
  public static final String OPTICS = "optics.csv";

  /** The bands and the DOS, from the same zero. */
  public record Spectra(Bands bands, Dos dos) {}

  /** Reads a folder; an {@link InputException} if it holds no run, or a damaged one. */
  public static StoredRun read(Path folder) {
    if (!isIn(folder)) {
      throw new InputException(
          (Files.isDirectory(folder)
                  ? "There is no " + ResultFile.NAME + " in " + folder
                  : folder + " is no folder")
              + ". Give the folder of a run that has ended, such as si.out.");
    }
    return read(folder, ResultFile.read(folder.resolve(ResultFile.NAME)));
  }

  /** The same for a folder whose result is known. */
  public static StoredRun read(Path folder, RunResult result) {
    if (!Files.exists(folder.resolve(BANDS)) || !Files.exists(folder.resolve(DOS))) {
      return new StoredRun(folder, result, Optional.empty());
    }
    Table bands = new Table(folder.resolve(BANDS));
    Spectra spectra = new Spectra(Bands.of(bands), Dos.of(new Table(folder.resolve(DOS))));
    int sets = result.setup().has(Keys.SPIN_ORBIT, true) ? 1 : spectra.dos().spins().size();
    if (spectra.bands().spins().size() != sets
        || !spectra.dos().orbitals().containsAll(spectra.bands().orbitals())) {
      throw bands.damaged("its spins or orbitals are not those of " + DOS);
    }
    return new StoredRun(folder, result, Optional.of(spectra));
  }

  /** Reads a table that only some runs have. */
  public Optional<Table> table(String name) {
    return Optional.of(folder.resolve(name)).filter(Files::exists).map(Table::new);
  }

  /** Whether a run has ended in this folder. */
  public static boolean isIn(Path folder) {
    return Files.exists(folder.resolve(ResultFile.NAME));
  }
}
