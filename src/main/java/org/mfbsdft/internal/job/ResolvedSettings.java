package org.mfbsdft.internal.job;

import static org.mfbsdft.internal.core.Units.BOHR_ANGSTROM;
import static org.mfbsdft.internal.core.Units.HARTREE_EV;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.crystal.WorkingCell;
import org.mfbsdft.internal.io.input.EngineOptions;
import org.mfbsdft.internal.io.input.InputReader;
import org.mfbsdft.internal.io.input.Key;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.io.input.MethodKind;
import org.mfbsdft.internal.io.input.Settings;
import org.mfbsdft.internal.lapw.plan.BasisPlan;
import org.mfbsdft.internal.lapw.plan.Species;
import org.mfbsdft.internal.scf.Problem;

/** The value that each input key has in the end, whether it was given, a default, or derived. */
final class ResolvedSettings {
  /** Enough for any setting, and few enough to hide the rounding of a change of units. */
  private static final MathContext DIGITS = new MathContext(12);

  private ResolvedSettings() {}

  /** Plain values by dotted name, without the cell itself and the keys that play no part. */
  static Map<String, Object> of(Plan plan) {
    Settings settings = plan.input().settings();
    Map<String, Object> derived = derived(plan);
    Map<String, Object> resolved = new LinkedHashMap<>();
    for (Key<?> key : Keys.all()) {
      Object given = settings.find(key).isPresent() ? settings.get(key) : key.fallback();
      Object value = derived.containsKey(key.name()) ? derived.get(key.name()) : given;
      if (value != null && playsPart(key, settings)) {
        resolved.put(key.name(), plain(value));
      }
    }
    return resolved;
  }

  private static boolean playsPart(Key<?> key, Settings settings) {
    if (key.equals(Keys.CHARGE)) {
      return settings.charge() != 0;
    } else if (key.equals(Keys.HUBBARD_U)) {
      return !settings.hubbardU().isEmpty();
    } else if (key.equals(Keys.MBJ_C)) {
      return settings.method().cycle() == MethodKind.MBJ;
    } else if (key.name().startsWith("method.")) {
      return key.equals(Keys.METHOD)
          || key.equals(Keys.SPIN_ORBIT)
          || settings.method().isSpectral();
    }
    return !List.of(Keys.FORMAT, Keys.LATTICE, Keys.ATOMS).contains(key);
  }

  private static Map<String, Object> derived(Plan plan) {
    Problem problem = plan.problem();
    BasisPlan basis = problem.basis();
    Map<String, Object> derived = new HashMap<>();
    derived.put(Keys.TITLE.name(), plan.input().title());
    derived.put(Keys.PRIMITIVE.name(), InputReader.reduces(plan.input().settings()));
    derived.put(
        Keys.SYMMETRY_TOLERANCE.name(), InputReader.toleranceAngstrom(plan.input().settings()));
    derived.put(Keys.MESH.name(), Arrays.stream(problem.mesh().divisions()).boxed().toList());
    derived.put(Keys.PLANE_WAVE_CUTOFF.name(), basis.planeWaveCutoff() / BOHR_ANGSTROM);
    derived.put(Keys.DENSITY_CUTOFF.name(), basis.densityCutoff() / BOHR_ANGSTROM);
    derived.put(Keys.LMAX_BASIS.name(), basis.lmaxBasis());
    derived.put(Keys.LMAX.name(), perElement(basis, Species::lmax));
    derived.put(Keys.LMAX_POTENTIAL.name(), basis.lmaxPotential());
    derived.put(Keys.RADII.name(), perElement(basis, s -> s.radius() * BOHR_ANGSTROM));
    derived.put(Keys.CORES.name(), perElement(basis, s -> PlanFacts.names(s.core())));
    derived.put(Keys.TOLERANCE.name(), problem.scf().tolerance());
    derived.put(Keys.SMEARING.name(), problem.scf().smearing() * HARTREE_EV);
    Settings settings = plan.input().settings();
    derived.put(Keys.HUBBARD_U.name(), settings.hubbardU());
    if (WorkingCell.isSkewed(plan.cell().shown()) || !settings.isOpen(Keys.REDUCE_LATTICE)) {
      derived.put(Keys.REDUCE_LATTICE.name(), plan.cell().isReduced());
    }
    if (problem.polarised() && settings.get(Keys.SPIN_ORBIT)) {
      derived.put(
          Keys.AXIS.name(), Arrays.stream(EngineOptions.axis(settings).toArray()).boxed().toList());
    }
    return derived;
  }

  static <T> Map<String, T> perElement(BasisPlan basis, Function<Species, T> value) {
    Map<String, T> table = new TreeMap<>();
    basis.species().forEach(species -> table.put(species.element().symbol(), value.apply(species)));
    return table;
  }

  private static Object plain(Object value) {
    return switch (value) {
      case Double number -> BigDecimal.valueOf(number).round(DIGITS).doubleValue();
      case MethodKind method -> method.toString();
      case Element element -> element.symbol();
      case List<?> list -> list.stream().map(ResolvedSettings::plain).toList();
      case Map<?, ?> map -> {
        Map<String, Object> table = new TreeMap<>();
        map.forEach((name, entry) -> table.put(name.toString(), plain(entry)));
        yield table;
      }
      default -> value;
    };
  }
}
