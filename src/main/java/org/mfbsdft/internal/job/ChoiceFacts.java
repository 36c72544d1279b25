package org.mfbsdft.internal.job;

import java.util.Map;
import java.util.Optional;
import org.mfbsdft.internal.crystal.Periodicity;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.io.input.MethodKind;
import org.mfbsdft.internal.io.input.Settings;
import org.mfbsdft.internal.io.output.Text;
import org.mfbsdft.internal.results.Choices;

/** What the results say of the program's own choices. */
final class ChoiceFacts {
  private ChoiceFacts() {}

  /** Takes the converged gap of the plan's method, if it has one. */
  static Choices of(Plan plan, Decisions known, Optional<Double> gap) {
    Settings asked = plan.asked().settings();
    Optional<Choices.Method> method = Optional.empty();
    if (asked.isOpen(Keys.METHOD) && !asked.hubbardU().isEmpty()) {
      method =
          Optional.of(
              new Choices.Method(
                  "PBE+U, since method.hubbard_u is set.", Map.of(plan.method().toString(), gap)));
    } else if (asked.namedMethod().isEmpty() && asked.wantsForces()) {
      method =
          Optional.of(
              new Choices.Method(
                  "PBE, since forces need a total energy.", Map.of(plan.method().toString(), gap)));
    } else if (asked.namedMethod().isEmpty() && plan.dimensions() < 3) {
      method =
          Optional.of(
              new Choices.Method(
                  "Local mBJ, since the structure is " + Periodicity.name(plan.dimensions()) + ".",
                  Map.of(plan.method().toString(), gap)));
    } else if (known.method().isPresent()) {
      Decisions all = known.ofHost() ? known : known.with(plan.method(), gap.orElse(Double.NaN));
      String where = known.ofHost() ? " in the primitive cell " : " ";
      String reason =
          known.method().get() == plan.method()
              ? reason(plan.method(), all, where)
              : "mbj-delta, since "
                  + (plan.problem().polarised()
                      ? "this cell has spin, which MFbSDFT lacks"
                      : "MFbSDFT can lose a defect's levels")
                  + ". The primitive cell takes MFbSDFT.";
      method = Optional.of(new Choices.Method(reason, all.gaps()));
    }
    return new Choices(method, OrderSearch.facts(known.trials()));
  }

  private static String reason(MethodKind method, Decisions known, String where) {
    return switch (method) {
      case MFBSDFT ->
          known.gap(method).orElse(0.0) == 0
              ? "MFbSDFT, since" + where + "the solid is a metal."
              : known.isUnconfirmed()
                  ? "MFbSDFT, though unconfirmed, since"
                      + where
                      + "mbj-delta does not converge, or the crystal has large pores."
                  : "MFbSDFT, since"
                      + where
                      + "mbj-delta agrees with it, and "
                      + finds(known, MethodKind.MBJ_DELTA);
      case MBJ_DELTA ->
          known.gap(MethodKind.MFBSDFT).isEmpty()
              ? "mbj-delta, since" + where + "MFbSDFT gives no gap that can be read."
              : "mbj-delta, since"
                  + where
                  + "it disagrees with MFbSDFT, which "
                  + finds(known, MethodKind.MFBSDFT);
      case MBJ ->
          "mBJ, since"
              + where
              + "the solid is a magnetic insulator. PBE "
              + finds(known, MethodKind.PBE);
      default ->
          known.gap(MethodKind.MBJ).orElse(0.0) == 0
              ? "PBE, since" + where + "the solid is a magnetic metal, in mBJ too."
              : "PBE, since"
                  + where
                  + "it finds a metal with a net moment. mBJ, which tends to open false gaps in those, "
                  + finds(known, MethodKind.MBJ);
    };
  }

  private static String finds(Decisions known, MethodKind method) {
    double gap = known.gap(method).orElse(0.0);
    return gap == 0 ? "finds a metal." : "gives about " + Text.fixed(gap, 2) + " eV.";
  }
}
