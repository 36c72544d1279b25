package org.mfbsdft.internal.job;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mfbsdft.internal.crystal.CollinearOrder;
import org.mfbsdft.internal.io.input.Defaults;
import org.mfbsdft.internal.io.input.EngineOptions;
import org.mfbsdft.internal.io.input.Input;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.io.input.MethodKind;
import org.mfbsdft.internal.io.input.Settings;

/**
 * What calculations have shown of the keys that an input leaves to the program.
 *
 * @param gaps in eV, by the name of the method; empty where none could be read
 * @param ofHost whether the method and the gaps are those of a supercell's primitive cell
 * @param suspect whether a metal that is no likely magnet has shown signs of being one
 * @param trials the magnetic orders that have been computed
 * @param order the one that is taken
 * @param refinements how often the mesh has been made denser
 */
public record Decisions(
    Optional<MethodKind> method,
    @JsonSetter(contentNulls = Nulls.SET) Map<String, Optional<Double>> gaps,
    boolean ofHost,
    boolean suspect,
    List<OrderSearch.Trial> trials,
    Optional<CollinearOrder> order,
    int refinements) {
  public static final Decisions NONE =
      new Decisions(Optional.empty(), Map.of(), false, false, List.of(), Optional.empty(), 0);

  /** Each refinement divides the spacing of the mesh by this. */
  private static final double DENSER = 1.5;

  /** Those for the supercell, from those of its host. */
  public Decisions forSupercell() {
    return new Decisions(method, gaps, method.isPresent(), suspect, trials, order, 0);
  }

  /** The same for a supercell with a defect, whose moments are its own. */
  public Decisions forDefect() {
    return new Decisions(method, gaps, true, false, List.of(), Optional.empty(), 0);
  }

  Decisions with(MethodKind chosen) {
    return new Decisions(Optional.of(chosen), gaps, ofHost, suspect, trials, order, refinements);
  }

  Decisions with(MethodKind tried, double gap) {
    Map<String, Optional<Double>> all = new LinkedHashMap<>(gaps);
    all.put(tried.toString(), Optional.of(gap).filter(Double::isFinite));
    return new Decisions(method, all, ofHost, suspect, trials, order, refinements);
  }

  Decisions with(List<OrderSearch.Trial> computed) {
    return new Decisions(method, gaps, ofHost, suspect, computed, order, refinements);
  }

  /** The method is then chosen anew, unless it is a host's. */
  Decisions with(CollinearOrder taken) {
    return new Decisions(
        method.filter(_ -> ofHost),
        ofHost ? gaps : Map.of(),
        ofHost,
        suspect,
        trials,
        Optional.of(taken),
        0);
  }

  Decisions suspecting() {
    return new Decisions(method, gaps, ofHost, true, trials, order, refinements);
  }

  /** Those with the mesh that a metal's stress or work function needs. */
  public Decisions forMetal() {
    return refined().refined();
  }

  Decisions refined() {
    return new Decisions(method, gaps, ofHost, suspect, trials, order, refinements + 1);
  }

  /** Whether MFbSDFT has stayed for want of a second opinion. */
  boolean isUnconfirmed() {
    return method.equals(Optional.of(MethodKind.MFBSDFT)) && gap(MethodKind.MBJ_DELTA).isEmpty();
  }

  /** That of a method, if it was tried and gave one. */
  Optional<Double> gap(MethodKind tried) {
    return gaps.getOrDefault(tried.toString(), Optional.empty());
  }

  /** An input in the magnetic order that is taken. */
  public Input inOrder(Input asked) {
    return order.map(taken -> OrderSearch.taken(asked, taken, trials)).orElse(asked);
  }

  /** An input with these choices, and the usual start for all others. */
  Input on(Input asked) {
    Input input = inOrder(asked);
    Settings settings = input.settings();
    if (method.isPresent()) {
      settings = settings.choosing(Keys.METHOD, method.get().toString());
    }
    if (refinements > 0) {
      settings =
          settings.choosing(
              Keys.SPACING, EngineOptions.spacing(settings) / Math.pow(DENSER, refinements));
    }
    Input filled = Defaults.filled(input.with(settings));
    // MFbSDFT has no spin, and loses a defect's levels. The method that has borne out the host's
    // gap takes over.
    return ofHost
            && filled.settings().method().isSpectral()
            && (EngineOptions.isPolarised(filled.settings())
                || (gap(MethodKind.MFBSDFT).orElse(0.0) > 0
                    && filled.defects().filter(own -> !own.areIsovalent()).isPresent()))
        ? filled.with(filled.settings().choosing(Keys.METHOD, MethodKind.MBJ_DELTA.toString()))
        : filled;
  }
}
