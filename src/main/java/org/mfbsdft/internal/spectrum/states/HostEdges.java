package org.mfbsdft.internal.spectrum.states;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.Symmetry;
import org.mfbsdft.internal.lapw.bands.StateVectors;
import org.mfbsdft.internal.lapw.basis.WaveBasis;
import org.mfbsdft.internal.linalg.Matrix;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.scf.BandModel;
import org.mfbsdft.internal.scf.PoleStates;
import org.mfbsdft.internal.scf.Solution;
import org.mfbsdft.internal.scf.SpinChannel;
import org.mfbsdft.internal.scf.mesh.KPointWorkers;
import org.mfbsdft.internal.scf.mesh.Occupancy;
import org.mfbsdft.internal.spectrum.edges.Gap;
import org.mfbsdft.internal.spectrum.points.Zone;

/**
 * Finds the host's band edges among the bands of a supercell with a defect. A state of an edge
 * unfolds to that edge's k-point, and spreads over the cell. A defect level does neither. Of the
 * gaps between such states, the host's is the one that overlaps most with that of its own cell.
 *
 * @param gaps the host's, for each of its channels
 * @param shift by how much the potential at the supercell's atoms lies above the host's
 * @param hostAtoms for each atom, the host's atom that it is a copy of, or −1
 */
public record HostEdges(
    Symmetry host,
    List<Gap.Insulator> gaps,
    double shift,
    Crystal supercell,
    List<Integer> hostAtoms) {
  /**
   * An edge is sought so far from where the host has it, into the gap and out of it. A level pushes
   * it out.
   */
  private static final double INWARD = 1.5 / Units.HARTREE_EV;

  private static final double OUTWARD = 2.5 / Units.HARTREE_EV;

  /** A state is the host's if it has this share of the best score near its edge. */
  private static final double LEAST = 0.4;

  /**
   * The best score is taken to be at least this, so that no stray state stands in for a missing
   * edge.
   */
  private static final double FAINT = 0.2;

  /**
   * One more state than the host has must be this nearly as extended as those, or else lie no
   * deeper in the gap than this.
   */
  private static final double EXTENDED = 0.9;

  private static final double SHALLOW = 0.5 / Units.HARTREE_EV;

  private record Candidate(double energy, double weight, double extent) {
    double score() {
      return weight * extent;
    }
  }

  /** The solution whose channels count their bands as the host does. Collective. */
  public Optional<Solution> counted(Solution solution, KPointWorkers workers) {
    List<SpinChannel> channels = new ArrayList<>();
    for (SpinChannel channel : solution.channels()) {
      Gap.Insulator gap = gaps.get(Math.min(channels.size(), gaps.size() - 1));
      Optional<Occupancy> counted =
          workers
              .team()
              .agreed(
                  Optional.of(bounds(channel.bands(), gap, workers)).filter(own -> own.length > 0))
              .map(own -> channel.bands().occupancy().ofHost(own[0], own[1] - own[0]))
              .filter(
                  own ->
                      channel.mesh().stream()
                          .allMatch(at -> at.quasiparticles().length > own.firstConduction()));
      if (counted.isEmpty()) {
        return Optional.empty();
      }
      channels.add(
          new SpinChannel(
              channel.bands().with(counted.get()), channel.mesh(), channel.electrons()));
    }
    return Optional.of(solution.with(channels));
  }

  /** The count of the valence bands and the index of the first conduction band, or nothing. */
  private int[] bounds(BandModel model, Gap.Insulator gap, KPointWorkers workers) {
    double top = gap.vbm().energy() + shift;
    double bottom = gap.cbm().energy() + shift;
    Mat3 toHost = host.crystal().lattice().vectors().times(supercell.lattice().vectors().inverse());
    Vec3 ofTop = toHost.inverse().times(gap.vbm().k());
    Vec3 ofBottom = toHost.inverse().times(gap.cbm().k());
    PointStates valence = new PointStates(model, ofTop, bottom + OUTWARD, workers);
    PointStates conduction =
        ofTop.minus(ofBottom).centred().norm() < 1e-6
            ? valence
            : new PointStates(model, ofBottom, bottom + OUTWARD, workers);
    double[] edges =
        DoubleStream.concat(
                ofHost(valence, gap.vbm().k(), level -> level - top, toHost),
                ofHost(conduction, gap.cbm().k(), level -> bottom - level, toHost))
            .sorted()
            .toArray();
    return IntStream.range(1, edges.length)
        .boxed()
        .max(
            Comparator.comparingDouble(
                i -> Math.min(edges[i], bottom) - Math.max(edges[i - 1], top)))
        .filter(i -> edges[i] > top && edges[i - 1] < bottom)
        .map(
            i ->
                new int[] {below(valence, edges[i - 1] + 1e-9), below(conduction, edges[i] - 1e-9)})
        .filter(own -> own[0] <= own[1])
        .orElse(new int[0]);
  }

  private static int below(PointStates states, double energy) {
    return (int) IntStream.range(0, states.bands()).filter(n -> states.energy(n) < energy).count();
  }

  /**
   * The energies of those states near an edge that are the host's. Takes how deep an energy lies in
   * the gap.
   */
  private DoubleStream ofHost(PointStates states, Vec3 k, DoubleUnaryOperator depth, Mat3 toHost) {
    List<Vec3> star = new Zone(host).images(k);
    double[] weights = states.read(own -> unfolded(own, star, toHost));
    List<double[]> shares = states.atomShares();

    List<Candidate> near =
        IntStream.range(0, states.bands())
            .filter(n -> depth.applyAsDouble(states.energy(n)) > -OUTWARD)
            .filter(n -> depth.applyAsDouble(states.energy(n)) < INWARD)
            .mapToObj(
                n ->
                    new Candidate(
                        states.energy(n),
                        mean(states.partners(n), m -> weights[states.poles[m]]),
                        mean(states.partners(n), m -> extent(shares.get(m)))))
            .sorted(Comparator.comparingDouble(Candidate::score).reversed())
            .toList();
    if (near.isEmpty()) {
      return DoubleStream.empty();
    }
    // The weights sum to the number of the host's states.
    Candidate last =
        near.get(
            Math.clamp(
                    Math.round(near.stream().mapToDouble(Candidate::weight).sum()), 1, near.size())
                - 1);
    return near.stream()
        .filter(own -> own.score() > LEAST * Math.max(FAINT, near.getFirst().score()))
        .filter(
            own ->
                own.score() >= last.score()
                    || own.extent > EXTENDED * last.extent
                    || depth.applyAsDouble(own.energy) < SHALLOW)
        .mapToDouble(Candidate::energy);
  }

  private static double mean(int[] bands, IntToDoubleFunction value) {
    return IntStream.of(bands).mapToDouble(value).average().orElseThrow();
  }

  /** For each pole, the share of its plane waves that belong to some of the host's k-points. */
  private static double[] unfolded(PoleStates states, List<Vec3> star, Mat3 toHost) {
    List<Matrix> norms =
        states.matrices(
            bands -> {
              StateVectors plain = bands.withoutTimeReversal();
              WaveBasis waves = plain.waves();
              int[] all = IntStream.range(0, waves.size()).toArray();
              IntPredicate belongs =
                  g -> {
                    Vec3 own = toHost.times(waves.k().plus(waves.vectors().fractional(g)));
                    return star.stream()
                        .anyMatch(image -> own.minus(image).centred().norm() < 1e-3);
                  };
              return List.of(
                  plain.overlaps(IntStream.of(all).filter(belongs).toArray()), plain.overlaps(all));
            });
    return IntStream.range(0, norms.getFirst().rows())
        .mapToDouble(j -> norms.getFirst().re(j, j) / norms.getLast().re(j, j))
        .toArray();
  }

  /**
   * The participation ratio among the copies of each host atom: 1 for a Bloch state, and 1/N for a
   * state on one of N.
   */
  private double extent(double[] shares) {
    Map<Integer, DoubleSummaryStatistics> byHostAtom =
        IntStream.range(0, shares.length)
            .boxed()
            .filter(a -> hostAtoms.get(a) >= 0)
            .collect(
                Collectors.groupingBy(
                    hostAtoms::get, Collectors.summarizingDouble(a -> shares[a])));
    return byHostAtom.values().stream().mapToDouble(own -> own.getSum() * own.getAverage()).sum()
        / Doubles.dot(shares, shares);
  }
}
