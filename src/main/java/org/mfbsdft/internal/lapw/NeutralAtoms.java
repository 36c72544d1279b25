package org.mfbsdft.internal.lapw;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.mfbsdft.internal.atom.Channel;
import org.mfbsdft.internal.atom.FreeAtom;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.electrongas.Functional;
import org.mfbsdft.internal.electrongas.Functionals;
import org.mfbsdft.internal.math.RadialMesh;

/** The scalar-relativistic LDA atom of each element: it decides the core and starts the loop. */
final class NeutralAtoms {
  private static final Map<Element, FreeAtom> SOLVED = new ConcurrentHashMap<>();

  private NeutralAtoms() {}

  static FreeAtom of(Element element) {
    return SOLVED.computeIfAbsent(element, NeutralAtoms::solve);
  }

  private static FreeAtom solve(Element element) {
    Functional lda = Functionals.lda();
    return FreeAtom.solve(
        element.number(),
        element.shells(),
        RadialMesh.of(1e-5 / element.number(), 25, 0.05, 0.2),
        l -> List.of(Channel.scalarRelativistic(l)),
        (density, result) -> lda.evaluate(density, 0, result),
        1e-4);
  }
}
