package org.mfbsdft.internal.job;

import static org.mfbsdft.internal.core.Units.BOHR_ANGSTROM;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mfbsdft.internal.core.Shell;
import org.mfbsdft.internal.core.Version;
import org.mfbsdft.internal.crystal.Atom;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.Defect;
import org.mfbsdft.internal.crystal.Defects;
import org.mfbsdft.internal.crystal.Formula;
import org.mfbsdft.internal.crystal.KMesh;
import org.mfbsdft.internal.crystal.Lattice;
import org.mfbsdft.internal.crystal.Neighbours;
import org.mfbsdft.internal.crystal.SpaceGroup;
import org.mfbsdft.internal.io.input.Input;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.io.input.Settings;
import org.mfbsdft.internal.job.restart.Fingerprint;
import org.mfbsdft.internal.lapw.plan.BasisPlan;
import org.mfbsdft.internal.lapw.plan.Species;
import org.mfbsdft.internal.math.Vec3;
import org.mfbsdft.internal.results.Setup;
import org.mfbsdft.internal.scf.Problem;

/** What the results say of a plan. */
final class PlanFacts {
  private PlanFacts() {}

  static Setup of(Plan plan) {
    KMesh mesh = plan.problem().mesh();
    BasisPlan basis = plan.problem().basis();
    return new Setup(
        Setup.FORMAT,
        Version.current(),
        plan.method(),
        cell(plan),
        new Setup.Mesh(Arrays.stream(mesh.divisions()).boxed().toList(), mesh.points().size()),
        new Setup.Basis(
            basis.basisSize(),
            basis.valenceElectrons(),
            ResolvedSettings.perElement(basis, Species::lmax),
            ResolvedSettings.perElement(basis, s -> names(s.valence())),
            ResolvedSettings.perElement(basis, s -> names(s.semicore()))),
        bySection(repeatable(plan)));
  }

  static List<String> names(List<Shell> shells) {
    return shells.stream().map(Shell::name).toList();
  }

  private static Setup.Cell cell(Plan plan) {
    Problem problem = plan.problem();
    Crystal crystal = plan.crystal();
    SpaceGroup group = SpaceGroup.of(problem.symmetry());
    List<Setup.Position> positions = new ArrayList<>();
    for (Atom atom : crystal.atoms()) {
      Vec3 at = Fingerprint.rounded(atom.position());
      positions.add(new Setup.Position(atom.element().symbol(), at.x(), at.y(), at.z()));
    }
    Optional<List<Defect>> points =
        plan.defects().map(Defects::points).filter(all -> !all.isEmpty());
    return new Setup.Cell(
        Formula.of(problem.symmetry()),
        crystal.atoms().size(),
        Optional.of(plan.dimensions()),
        problem.symmetry().rotationCount(),
        crystal.lattice().volume() * Math.pow(BOHR_ANGSTROM, 3),
        group.symbol(),
        group.number(),
        Neighbours.shortest(crystal).distance() * BOHR_ANGSTROM,
        Fingerprint.lattice(crystal),
        positions,
        Optional.of(crystal.moments()).filter(_ -> problem.polarised()),
        Setup.Fixed.of(crystal),
        Optional.of(problem.basis().charge()).filter(charge -> charge != 0),
        points.map(all -> all.stream().map(Setup.Site::of).toList()),
        points.map(
            _ ->
                Defects.imageDistance(crystal.lattice(), plan.cell().shown().periodicity())
                    * BOHR_ANGSTROM));
  }

  /**
   * The settings as a whole input, which gives the same plan again. A cell that was written out
   * stands as it was before any reduction or repetition, at the volume of this plan.
   */
  private static Map<String, Object> repeatable(Plan plan) {
    Map<String, Object> values = new LinkedHashMap<>(plan.settings());
    Settings settings = plan.input().settings();
    if (settings.find(Keys.LATTICE).isPresent()) {
      Lattice given = settings.get(Keys.LATTICE);
      List<Atom> atoms = settings.get(Keys.ATOMS);
      Crystal used = plan.input().crystal();
      int sites = plan.input().perfect().orElse(used.atoms()).size();
      double strain = Math.cbrt(used.lattice().volume() / sites / given.volume() * atoms.size());
      double scale = Math.abs(strain - 1) < 1e-9 ? 1 : strain;
      values.put(Keys.LATTICE.name(), Input.rows(new Lattice(given.vectors().times(scale))));
      values.put(Keys.ATOMS.name(), Input.rows(atoms));
    }
    return values;
  }

  private static Map<String, Object> bySection(Map<String, Object> dotted) {
    Map<String, Object> all = new LinkedHashMap<>();
    Map<String, Map<String, Object>> sections = new LinkedHashMap<>();
    dotted.forEach(
        (name, value) -> {
          String[] parts = name.split("\\.", 2);
          if (parts.length == 1) {
            all.put(name, value);
          } else {
            sections.computeIfAbsent(parts[0], _ -> new LinkedHashMap<>()).put(parts[1], value);
          }
        });
    all.putAll(sections);
    return all;
  }
}
