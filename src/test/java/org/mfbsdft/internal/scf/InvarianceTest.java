package org.mfbsdft.internal.scf;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.Atom;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.Lattice;
import org.mfbsdft.internal.crystal.Symmetry;
import org.mfbsdft.internal.lapw.plan.BasisOptions;
import org.mfbsdft.internal.lapw.plan.Precision;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.parallel.Timings;
import org.mfbsdft.internal.scf.mesh.KPointWorkers;
import org.mfbsdft.internal.testing.Solids;

/** The gap belongs to the crystal, not to the way in which it is written down. */
class InvarianceTest {
  private static final Map<String, Double> PLAIN = new ConcurrentHashMap<>();

  @ParameterizedTest
  @ValueSource(strings = {"sic", "mgo"})
  void shiftedRotatedAndReordered(String solid) {
    Crystal crystal = Solids.named(solid);
    Vec3 x = new Vec3(2, 3, 6).times(1.0 / 7);
    Vec3 y = new Vec3(3, -6, 2).times(1.0 / 7);
    Lattice rotated = new Lattice(crystal.lattice().vectors().times(new Mat3(x, y, x.cross(y))));
    List<Atom> atoms =
        crystal.atoms().reversed().stream()
            .map(
                atom ->
                    new Atom(atom.element(), atom.position().plus(new Vec3(0.137, 0.291, -0.43))))
            .toList();
    assertEquals(plain(solid), gap(Symmetry.find(new Crystal(rotated, atoms)), 4, 4, 4), 0.005);
  }

  @ParameterizedTest
  @ValueSource(strings = {"sic", "mgo"})
  void cellDoubledAndMeshHalved(String solid) {
    Crystal crystal = Solids.named(solid);
    Mat3 vectors = crystal.lattice().vectors();
    List<Atom> atoms = new ArrayList<>();
    for (Atom atom : crystal.atoms()) {
      Vec3 at = atom.position();
      atoms.add(new Atom(atom.element(), new Vec3(at.x(), at.y(), at.z() / 2)));
      atoms.add(new Atom(atom.element(), new Vec3(at.x(), at.y(), at.z() / 2 + 0.5)));
    }
    Lattice doubled = new Lattice(new Mat3(vectors.a(), vectors.b(), vectors.c().times(2)));
    assertEquals(plain(solid), gap(Symmetry.find(new Crystal(doubled, atoms)), 4, 4, 2), 0.005);
  }

  @ParameterizedTest
  @ValueSource(strings = {"sic", "mgo"})
  void symmetrySwitchedOff(String solid) {
    assertEquals(plain(solid), gap(Symmetry.none(Solids.named(solid)), 4, 4, 4), 0.005);
  }

  @Test
  void aRestartFromAnyIterationEndsAtTheSameBands() {
    Problem problem =
        Solids.problem(
            Symmetry.find(Solids.named("c")),
            BasisOptions.of(Precision.FAST),
            Solids.spectral("two-pole"),
            4,
            4,
            4);
    List<Snapshot> snapshots = new ArrayList<>();
    try (Team team = Team.alone(2)) {
      Solution whole =
          SelfConsistency.run(
              problem,
              KPointWorkers.of(team, KPointWorkers.ThreadUse.APART),
              new Timings(),
              Optional.empty(),
              iteration -> snapshots.add(iteration.snapshot().get()));
      for (int i = 0; i < snapshots.size(); i++) {
        Solution resumed =
            SelfConsistency.run(
                problem,
                KPointWorkers.of(team, KPointWorkers.ThreadUse.APART),
                new Timings(),
                Optional.of(snapshots.get(i)),
                iteration -> {});
        assertArrayEquals(
            whole.mesh().getLast().energies(), resumed.mesh().getLast().energies(), 1e-10);
        assertEquals(Math.max(1, whole.iterations() - i - 1), resumed.iterations());
      }
    }
  }

  private static double plain(String solid) {
    return PLAIN.computeIfAbsent(solid, name -> gap(Symmetry.find(Solids.named(name)), 4, 4, 4));
  }

  private static double gap(Symmetry symmetry, int... mesh) {
    Solution solution =
        Solids.solve(
            Solids.problem(
                symmetry, BasisOptions.of(Precision.NORMAL), Solids.spectral("two-pole"), mesh));
    assertEquals(0, solution.chargeError(), 1e-6);
    return MeshGap.of(solution.channels()) * Units.HARTREE_EV;
  }
}
