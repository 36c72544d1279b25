package org.mfbsdft.internal.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.crystal.Atom;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.KMesh;
import org.mfbsdft.internal.crystal.Lattice;
import org.mfbsdft.internal.crystal.Symmetry;
import org.mfbsdft.internal.electrongas.GasModels;
import org.mfbsdft.internal.lapw.plan.BasisOptions;
import org.mfbsdft.internal.lapw.plan.BasisPlan;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.parallel.Team;
import org.mfbsdft.internal.parallel.Timings;
import org.mfbsdft.internal.scf.Problem;
import org.mfbsdft.internal.scf.ScfOptions;
import org.mfbsdft.internal.scf.SelfConsistency;
import org.mfbsdft.internal.scf.Solution;
import org.mfbsdft.internal.scf.mesh.KPointWorkers;
import org.mfbsdft.internal.scf.method.MethodOptions;
import org.mfbsdft.internal.xc.Functional;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlTable;

/** Crystals and runs for the engine's tests and benchmarks. */
public final class Solids {
  private Solids() {}

  /** The crystal of a file in inputs/, such as "si". */
  public static Crystal named(String name) {
    try {
      TomlTable toml =
          Toml.parse(Path.of(System.getProperty("basedir", "."), "inputs", name + ".toml"));
      TomlArray rows = toml.getArray("structure.lattice");
      TomlArray sites = toml.getArray("structure.atoms");
      Mat3 vectors =
          new Mat3(
              vector(rows.getArray(0), 0),
              vector(rows.getArray(1), 0),
              vector(rows.getArray(2), 0));
      List<Atom> atoms =
          IntStream.range(0, sites.size())
              .mapToObj(sites::getArray)
              .map(site -> new Atom(element(site.getString(0)), vector(site, 1)))
              .toList();
      return new Crystal(new Lattice(vectors.times(1 / Units.BOHR_ANGSTROM)), atoms);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Element element(String symbol) {
    return Element.find(symbol).orElseThrow();
  }

  /** Atoms of one element in a lattice given in Bohr. */
  public static Crystal of(String symbol, Mat3 vectors, Vec3... positions) {
    return new Crystal(
        new Lattice(vectors),
        Arrays.stream(positions).map(at -> new Atom(element(symbol), at)).toList());
  }

  public static MethodOptions kohnSham(Functional functional) {
    return new MethodOptions.KohnSham(functional);
  }

  public static MethodOptions.Spectral spectral(String model) {
    return new MethodOptions.Spectral(GasModels.forCrystal(model), 3, 2, 1 / Units.HARTREE_EV);
  }

  public static Problem problem(
      Symmetry symmetry, BasisOptions basis, MethodOptions method, int... mesh) {
    double smearing = method instanceof MethodOptions.KohnSham ? 0.001 : 0.005;
    return new Problem(
        symmetry,
        KMesh.of(symmetry, mesh),
        BasisPlan.of(symmetry.crystal(), basis),
        method,
        new ScfOptions(
            smearing,
            40,
            ScfOptions.defaultTolerance(basis.precision()),
            ScfOptions.DEFAULT_MIXING_STEP));
  }

  /** Runs to convergence on two threads. */
  public static Solution solve(Problem problem) {
    try (Team team = Team.alone(2)) {
      Solution solution =
          SelfConsistency.run(
              problem,
              KPointWorkers.of(team, KPointWorkers.ThreadUse.APART),
              new Timings(),
              Optional.empty(),
              iteration -> {});
      assertTrue(solution.converged());
      return solution;
    }
  }

  private static Vec3 vector(TomlArray array, int first) {
    return new Vec3(array.getDouble(first), array.getDouble(first + 1), array.getDouble(first + 2));
  }
}
