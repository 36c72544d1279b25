package org.mfbsdft.internal.io.checkpoint;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.Doubles;
import org.mfbsdft.internal.lapw.cell.Density;
import org.mfbsdft.internal.lapw.cell.Field;
import org.mfbsdft.internal.lapw.cell.FieldLayout;
import org.mfbsdft.internal.lapw.cell.HarmonicExpansion;
import org.mfbsdft.internal.math.Harmonics;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.scf.Snapshot;

/** Where a density and its layout stand in a checkpoint of format 2. */
final class DensityDatasets {
  private static final String PER_VOLUME = "bohr^-3";

  private DensityDatasets() {}

  static void put(Datasets sets, Snapshot snapshot) {
    FieldLayout layout = snapshot.layout();
    List<FieldLayout.Placed> atoms = layout.atoms();
    sets.put("crystal/lattice", layout.lattice().toArrays(), "bohr");
    sets.put("crystal/origin", layout.origin().toArray(), "fractional");
    sets.put(
        "crystal/atomic_numbers",
        atoms.stream().mapToInt(FieldLayout.Placed::number).toArray(),
        "1");
    sets.put(
        "crystal/positions",
        atoms.stream().map(a -> a.position().toArray()).toArray(double[][]::new),
        "fractional");
    sets.put("crystal/sites", atoms.stream().mapToInt(FieldLayout.Placed::site).toArray(), "1");
    sets.put(
        "crystal/frames",
        atoms.stream().map(a -> a.frame().toArrays()).toArray(double[][][]::new),
        "1");
    for (int s = 0; s < layout.radii().size(); s++) {
      sets.put("grids/site_" + s + "/radii", layout.radii().get(s), "bohr");
      sets.put("grids/site_" + s + "/weights", layout.weights().get(s), "bohr");
    }
    int[][] vectors = new int[3][layout.waves().length / 3];
    for (int i = 0; i < layout.waves().length; i++) {
      vectors[i % 3][i / 3] = layout.waves()[i];
    }
    sets.put("grids/g_vectors", vectors, "reciprocal lattice vectors");
    snapshot
        .density()
        .components()
        .forEach((component, field) -> put(sets, group(component), field, unit(component)));
    put(sets, "free_atoms", snapshot.freeAtoms(), PER_VOLUME);
  }

  static Snapshot get(Datasets sets, Optional<Snapshot.Position> position) {
    int[] numbers = sets.get("crystal/atomic_numbers", int[].class);
    int[] sites = sets.get("crystal/sites", int[].class);
    double[][] positions = sets.get("crystal/positions", double[][].class);
    double[][][] frames = sets.get("crystal/frames", double[][][].class);
    int count = Arrays.stream(sites).max().orElseThrow() + 1;
    int[][] vectors = sets.get("grids/g_vectors", int[][].class);
    Field freeAtoms = field(sets, "free_atoms", count);
    FieldLayout layout =
        new FieldLayout(
            Mat3.fromArrays(sets.get("crystal/lattice", double[][].class)),
            Vec3.fromArray(sets.get("crystal/origin", double[].class)),
            IntStream.range(0, numbers.length)
                .mapToObj(
                    a ->
                        new FieldLayout.Placed(
                            numbers[a],
                            Vec3.fromArray(positions[a]),
                            sites[a],
                            Mat3.fromArrays(frames[a])))
                .toList(),
            IntStream.range(0, count)
                .mapToObj(s -> sets.get("grids/site_" + s + "/radii", double[].class))
                .toList(),
            IntStream.range(0, count)
                .mapToObj(s -> sets.get("grids/site_" + s + "/weights", double[].class))
                .toList(),
            Harmonics.degree(freeAtoms.sphere(0).harmonics() - 1),
            IntStream.range(0, 3 * vectors[0].length).map(i -> vectors[i % 3][i / 3]).toArray());
    Map<Density.Component, Field> components = new EnumMap<>(Density.Component.class);
    for (Density.Component component : Density.Component.values()) {
      if (sets.has(group(component) + "/plane_waves")) {
        components.put(component, field(sets, group(component), count));
      }
    }
    return new Snapshot(layout, new Density(components), freeAtoms, position);
  }

  private static void put(Datasets sets, String group, Field field, String unit) {
    for (int s = 0; s < field.spheres().size(); s++) {
      HarmonicExpansion sphere = field.sphere(s);
      double[][] functions = new double[sphere.harmonics()][];
      Arrays.setAll(
          functions,
          lm -> Arrays.copyOfRange(sphere.values(), sphere.start(lm), sphere.start(lm + 1)));
      sets.put(group + "/site_" + s, functions, unit);
    }
    double[][] parts = new double[2][field.waves().length / 2];
    for (int i = 0; i < field.waves().length; i++) {
      parts[i % 2][i / 2] = field.waves()[i];
    }
    sets.put(group + "/plane_waves", parts, unit);
  }

  private static Field field(Datasets sets, String group, int sites) {
    double[][] parts = sets.get(group + "/plane_waves", double[][].class);
    return new Field(
        IntStream.range(0, sites)
            .mapToObj(s -> sets.get(group + "/site_" + s, double[][].class))
            .map(functions -> new HarmonicExpansion(functions[0].length, Doubles.join(functions)))
            .toList(),
        IntStream.range(0, 2 * parts[0].length).mapToDouble(i -> parts[i % 2][i / 2]).toArray());
  }

  private static String group(Density.Component component) {
    return switch (component) {
      case CHARGE -> "density/charge";
      case MAGNETISATION -> "density/magnetisation";
      case KINETIC_ENERGY -> "density/kinetic_energy";
      case SPIN_KINETIC_ENERGY -> "density/spin_kinetic_energy";
      case SHELLS -> "density/hubbard_shells";
      case SPIN_SHELLS -> "density/spin_hubbard_shells";
    };
  }

  private static String unit(Density.Component component) {
    return switch (component) {
      case CHARGE, MAGNETISATION, SHELLS, SPIN_SHELLS -> PER_VOLUME;
      case KINETIC_ENERGY, SPIN_KINETIC_ENERGY -> "hartree " + PER_VOLUME;
    };
  }
}
