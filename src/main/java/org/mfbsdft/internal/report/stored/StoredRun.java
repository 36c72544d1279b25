package org.mfbsdft.internal.report.stored;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.io.output.OutputFolder;

/**
 * The results in a run's folder.
 *
 * @param spectra none unless the folder has both of their tables
 */
public record StoredRun(Path folder, Result result, Optional<Spectra> spectra) {
  public static final String BANDS = "bands.csv";
  public static final String DOS = "dos.csv";

  /** The bands and the DOS, from the same zero. */
  public record Spectra(Bands bands, Dos dos) {}

  /** Reads a folder; an {@link InputException} if it holds no run, or a damaged one. */
  public static StoredRun read(Path folder) {
    if (!isIn(folder)) {
      throw new InputException(
          (Files.isDirectory(folder)
                  ? "There is no " + OutputFolder.RESULT + " in " + folder
                  : folder + " is no folder")
              + ". Give the folder of a run that has ended, such as si.out.");
    }
    Result result = Result.read(folder.resolve(OutputFolder.RESULT));
    if (!Files.exists(folder.resolve(BANDS)) || !Files.exists(folder.resolve(DOS))) {
      return new StoredRun(folder, result, Optional.empty());
    }
    Table bands = new Table(folder.resolve(BANDS));
    Spectra spectra = new Spectra(Bands.of(bands), Dos.of(new Table(folder.resolve(DOS))));
    if (spectra.bands().spins().size() != spectra.dos().spins().size()
        || !spectra.dos().orbitals().containsAll(spectra.bands().orbitals())) {
      throw bands.damaged("its spins or orbitals are not those of " + DOS);
    }
    return new StoredRun(folder, result, Optional.of(spectra));
  }

  /** Whether a run has ended in this folder. */
  public static boolean isIn(Path folder) {
    return Files.exists(folder.resolve(OutputFolder.RESULT));
  }
}
