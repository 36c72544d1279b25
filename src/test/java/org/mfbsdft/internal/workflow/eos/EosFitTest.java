package org.mfbsdft.internal.workflow.eos;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class EosFitTest {
  /** 0.02 Ha/Å³, with 1 Ha = 4.3597447 × 10⁻¹⁸ J. */
  private static final double GIGAPASCALS = 87.194894;

  @Test
  void aSmoothCurveGivesItsModulusAndNoWarning() {
    EosFit eos = sampled(40, 0);
    assertEquals(GIGAPASCALS, EosFit.gigapascals(eos.fit().orElseThrow()), 1e-5);
    assertEquals(List.of(), eos.warnings());
  }

  @Test
  void warnsOfARoughCurveAndOfAMinimumOutsideIt() {
    assertTrue(sampled(40, 1e-4).warnings().getFirst().contains("smooth"));
    assertTrue(sampled(44, 0).warnings().getFirst().contains("extrapolation"));
  }

  /** Points around 40 Å³, of which the middle one is off by a bump. */
  private static EosFit sampled(double volume, double bump) {
    BirchMurnaghan curve = new BirchMurnaghan(-580, volume, 0.02, 4.3);
    return EosFit.of(
        Stream.of(94, 96, 98, 100, 102, 104, 106)
            .map(
                p ->
                    new EosFit.Point(
                        0.4 * p, curve.at(0.4 * p) + (p == 100 ? bump : 0), true, List.of()))
            .toList());
  }
}
