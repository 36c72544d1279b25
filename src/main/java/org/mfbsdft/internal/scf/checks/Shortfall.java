package org.mfbsdft.internal.scf.checks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.lapw.bands.BasisPart;
import org.mfbsdft.internal.lapw.bands.Residuals;
import org.mfbsdft.internal.lapw.bands.States;
import org.mfbsdft.internal.lapw.cell.Site;
import org.mfbsdft.internal.lapw.plan.Species;
import org.mfbsdft.internal.scf.mesh.DistributedMesh;
import org.mfbsdft.internal.scf.mesh.MeshBands;

/**
 * What one part of an element's basis costs, by the estimates of {@link Residuals}, in Hartree.
 *
 * @param atEdge the error of a band edge, or what another level's error exceeds its distance by
 * @param perAtom the errors of all valence electrons together, over the element's atoms
 */
public record Shortfall(Element element, BasisPart part, double atEdge, double perAtom) {
  /**
   * Besides the valence top's k-point, those with the lowest empty levels: an error may hide one.
   */
  private static final int VALLEYS = 3;

  /**
   * Those of all parts, from a few k-points at the band edges. Collective.
   *
   * @param filled the bands that hold the electrons, for each entry of the mesh
   */
  static List<Shortfall> of(MeshBands bands, DistributedMesh mesh, int[] filled, double electrons) {
    double[][] energies = bands.energies();
    List<Integer> entries = IntStream.range(0, filled.length).boxed().toList();
    int highest =
        entries.stream()
            .filter(k -> filled[k] > 0)
            .max(Comparator.comparingDouble(k -> energies[k][filled[k] - 1]))
            .orElse(0);
    List<Integer> valleys =
        entries.stream()
            .sorted(Comparator.comparingDouble(k -> energies[k][filled[k]]))
            .limit(VALLEYS)
            .toList();
    double top = energies[highest][Math.max(0, filled[highest] - 1)];
    double bottom = energies[valleys.getFirst()][filled[valleys.getFirst()]];
    List<Integer> sample = Stream.concat(Stream.of(highest), valleys.stream()).distinct().toList();
    int sampled = Math.max(1, sample.stream().mapToInt(k -> filled[k]).sum());
    List<Function<States, List<Residuals.OfElement>>> bySpin =
        bands.hamiltonians().stream().map(own -> Residuals.of(own, mesh.workers().team())).toList();
    List<List<Residuals.OfElement>> residuals =
        mesh.gather(
            mesh.workers()
                .map(
                    mesh.own().length,
                    (_, i) ->
                        sample.contains(mesh.own()[i])
                            ? bySpin.get(mesh.spinOf(mesh.own()[i])).apply(bands.local().get(i))
                            : List.of()));
    List<Species> species = bands.hamiltonian().basis.plan().species();
    List<Shortfall> all = new ArrayList<>();
    for (int e = 0; e < species.size(); e++) {
      double share = electrons / sampled / atoms(bands, species.get(e));
      for (BasisPart part : BasisPart.ALL) {
        double atEdge = 0;
        double sum = 0;
        for (int k : sample) {
          double[] errors = residuals.get(k).get(e).of(part);
          double[] levels = bands.energies()[k];
          for (int n = 0; n < errors.length; n++) {
            double distance = n < filled[k] ? top - levels[n] : levels[n] - bottom;
            atEdge = Math.max(atEdge, errors[n] - distance);
          }
          sum += Arrays.stream(errors, 0, filled[k]).sum();
        }
        all.add(new Shortfall(species.get(e).element(), part, atEdge, share * sum));
      }
    }
    return List.copyOf(all);
  }

  private static int atoms(MeshBands bands, Species species) {
    return bands.hamiltonian().space.sites().stream()
        .filter(site -> site.species().equals(species))
        .mapToInt(Site::multiplicity)
        .sum();
  }
}
