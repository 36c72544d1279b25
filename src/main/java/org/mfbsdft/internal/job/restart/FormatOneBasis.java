package org.mfbsdft.internal.job.restart;

import static org.mfbsdft.internal.core.Units.BOHR_ANGSTROM;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.io.input.Key;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.lapw.plan.BasisOptions;
import org.mfbsdft.internal.lapw.plan.BasisPlan;
import org.mfbsdft.internal.lapw.plan.Precision;

/** The basis of a checkpoint of format 1, which says it only in its fingerprint. */
record FormatOneBasis(Fingerprint stored) {
  /** One whose fields are laid out as those of the checkpoint. */
  Optional<BasisPlan> of(Crystal crystal) {
    try {
      BasisOptions options =
          new BasisOptions(
              Precision.valueOf(stored.value(Keys.PRECISION).toUpperCase(Locale.ROOT)),
              Double.parseDouble(stored.value(Keys.PLANE_WAVE_CUTOFF)) * BOHR_ANGSTROM,
              Double.parseDouble(stored.value(Keys.DENSITY_CUTOFF)) * BOHR_ANGSTROM,
              Map.of(),
              Integer.valueOf(stored.value(Keys.LMAX_POTENTIAL)),
              1,
              perElement(
                  Keys.RADII, "([^,}]+)", radius -> Double.parseDouble(radius) / BOHR_ANGSTROM),
              perElement(
                  Keys.CORES,
                  "\\[(.*?)]",
                  names -> names.isEmpty() ? List.of() : List.of(names.split(", ", -1))),
              Map.of());
      return Optional.of(BasisPlan.of(crystal, options));
    } catch (IllegalArgumentException | InputException unusable) {
      return Optional.empty();
    }
  }

  /** Reads a table such as {O=0.9, Zn=1.1}, whose entries match a pattern with one group. */
  private <T> Map<Element, T> perElement(Key<?> key, String entry, Function<String, T> parser) {
    Map<Element, T> table = new HashMap<>();
    Pattern.compile("([A-Z][a-z]?)=" + entry)
        .matcher(stored.value(key))
        .results()
        .forEach(
            match ->
                Element.find(match.group(1))
                    .ifPresent(e -> table.put(e, parser.apply(match.group(2)))));
    return table;
  }
}
