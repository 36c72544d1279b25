package org.mfbsdft.internal.workflow.relax;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.Atom;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.Freedom;
import org.mfbsdft.internal.crystal.Neighbours;
import org.mfbsdft.internal.crystal.Periodicity;
import org.mfbsdft.internal.crystal.Strains;
import org.mfbsdft.internal.crystal.Symmetry;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.testing.Solids;

class QuasiNewtonTest {
  private static final double EDGE = 10.26;
  private static final double BOND = EDGE * Math.sqrt(3) / 4;

  /**
   * Morse bonds hold the shaken atoms of silicon's cubic cell, and all end at their rest length.
   */
  @Property(tries = 20, seed = "14")
  void findsTheMinimumOfMorseBonds(@ForAll long seed) {
    Random random = new Random(seed);
    List<Vec3> positions = new ArrayList<>();
    for (Vec3 corner :
        List.of(Vec3.ZERO, new Vec3(0, 0.5, 0.5), new Vec3(0.5, 0, 0.5), new Vec3(0.5, 0.5, 0))) {
      for (double shift : new double[] {0, 0.25}) {
        positions.add(
            corner.plus(Vec3.fromArray(random.doubles(3, shift - 0.025, shift + 0.025).toArray())));
      }
    }
    Crystal crystal = Solids.of("Si", Mat3.IDENTITY.times(EDGE), positions.toArray(Vec3[]::new));
    List<Visit> visits = new ArrayList<>(List.of(visit(crystal)));
    while (fixedCell(crystal).describe(visits.getLast()).force() > 0.002) {
      assertTrue(
          visits.size() < 20, "still " + fixedCell(crystal).describe(visits.getLast()).force());
      List<Vec3> next =
          QuasiNewton.next(fixedCell(crystal), visits).atoms().stream()
              .map(Atom::position)
              .toList();
      for (int atom = 0; atom < next.size(); atom++) {
        double move = EDGE * next.get(atom).minus(visits.getLast().positions().get(atom)).norm();
        assertTrue(move * Units.BOHR_ANGSTROM < 0.1501);
      }
      visits.add(visit(crystal.withPositions(next)));
    }
    for (Neighbours.Pair pair :
        Neighbours.within(crystal.withPositions(visits.getLast().positions()), 1.3 * BOND)) {
      assertEquals(BOND, pair.distance(), 0.005);
    }
  }

  /** The second atom of the primitive cell may move on a skew line or plane through its site. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void movesOnlyWhatIsFree(boolean inPlane) {
    Vec3 site = new Vec3(0.25, 0.25, 0.25);
    Mat3 cell = new Mat3(new Vec3(0, 1, 1), new Vec3(1, 0, 1), new Vec3(1, 1, 0)).times(EDGE / 2);
    Freedom freedom = Freedom.along(inPlane ? List.of(cell.a(), cell.b()) : List.of(cell.a()));
    // The fixed third coordinate keeps the atom from its site, so a force remains.
    Crystal crystal =
        Solids.of("Si", cell, Vec3.ZERO, site.plus(new Vec3(0.03, 0, 0.02)))
            .withFreedoms(List.of(Freedom.NONE, freedom));
    List<Visit> visits = new ArrayList<>(List.of(visit(crystal)));
    while (fixedCell(crystal).describe(visits.getLast()).force() > 0.002) {
      assertTrue(
          visits.size() < 10, "still " + fixedCell(crystal).describe(visits.getLast()).force());
      visits.add(visit(QuasiNewton.next(fixedCell(crystal), visits)));
    }
    Visit last = visits.getLast();
    assertEquals(0, last.positions().getFirst().norm());
    assertEquals(0.27, last.positions().getLast().z(), 1e-12);
    assertEquals(inPlane, Math.abs(last.positions().getLast().y() - 0.25) > 1e-12);
    assertTrue(last.forces().getLast().norm() * Units.FORCE_EV_PER_ANGSTROM > 0.1);
  }

  /** Under a pressure p, each of the four bonds of a cell pushes with 3 p Ω/(4 d). */
  @Property(tries = 10, seed = "31")
  void findsTheCellThatBearsAPressure(@ForAll long seed) {
    Random random = new Random(seed);
    Mat3 cell =
        new Mat3(new Vec3(0, 1, 1), new Vec3(1, 0, 1), new Vec3(1, 1, 0))
            .times(random.nextDouble(0.96, 1.04) * EDGE / 2);
    Crystal crystal = Solids.of("Si", cell, Vec3.ZERO, new Vec3(0.25, 0.25, 0.25));
    double pressure = random.nextDouble(10) / Units.PRESSURE_GPA;
    Coordinates coordinates =
        new Coordinates(
            crystal,
            Strains.allowed(
                crystal.lattice(), Symmetry.find(crystal).operations(), Periodicity.BULK.along()),
            pressure);
    List<Visit> visits = new ArrayList<>(List.of(visit(crystal)));
    while (coordinates.describe(visits.getLast()).stress().orElseThrow() > 0.001) {
      assertTrue(visits.size() < 9);
      visits.add(visit(QuasiNewton.next(coordinates, visits)));
    }
    Crystal end = visits.getLast().crystal(crystal);
    double bond = Neighbours.shortest(end).distance();
    assertEquals(3 * pressure * end.lattice().volume() / (4 * bond), -tension(bond), 1e-5);
  }

  private static Coordinates fixedCell(Crystal crystal) {
    return new Coordinates(crystal, List.of(), 0);
  }

  private static double tension(double length) {
    double decay = Math.exp(-0.8 * (length - BOND));
    return 0.13 * decay * (1 - decay);
  }

  private static Visit visit(Crystal crystal) {
    List<Vec3> forces = new ArrayList<>(Collections.nCopies(crystal.atoms().size(), Vec3.ZERO));
    Mat3 stress = Mat3.ZERO;
    for (Neighbours.Pair pair : Neighbours.within(crystal, 1.3 * BOND)) {
      Vec3 pull = pair.bond().times(tension(pair.distance()) / pair.distance());
      forces.set(pair.first(), forces.get(pair.first()).plus(pull));
      stress = stress.plus(Mat3.outer(pull, pair.bond()).times(0.5 / crystal.lattice().volume()));
    }
    return new Visit(
        0,
        1,
        crystal.atoms().stream().map(Atom::position).toList(),
        forces,
        Optional.of(new Visit.Cell(crystal.lattice().vectors().rows(), stress.rows(), false)));
  }
}
