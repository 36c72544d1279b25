package org.mfbsdft.internal.io.input;

import static org.mfbsdft.internal.io.input.ValueType.choice;
import static org.mfbsdft.internal.io.input.ValueType.flag;
import static org.mfbsdft.internal.io.input.ValueType.number;
import static org.mfbsdft.internal.io.input.ValueType.text;
import static org.mfbsdft.internal.io.input.ValueType.whole;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.crystal.Atom;
import org.mfbsdft.internal.crystal.Lattice;
import org.mfbsdft.internal.electrongas.GasModels;
import org.mfbsdft.internal.scf.ScfOptions;

/**
 * Every input key with its type, range, default and help. Lengths are in Å and energies in eV.
 * InputManualTest makes the table of docs/input.md from this list.
 */
public final class Keys {

  /** The section that turns spin on, even if it is empty. */
  static final String MAGNETISM = "magnetism";

  /** The default spacing of k-points in 1/Å, by precision. */
  static final Map<String, Double> SPACINGS =
      Map.of("fast", 0.30, "normal", 0.25, "fine", 0.25, "tight", 0.15);

  static final double SPECTRAL_SMEARING = 0.136;
  static final double KOHN_SHAM_SMEARING = 0.027;

  /** The value that leaves a key to the program. */
  public static final String AUTO = "auto";

  private static final List<Key<?>> ALL = new ArrayList<>();

  public static final Key<Integer> FORMAT =
      key("format", whole(1, 1).called("1"), 1, "The version of the input format.");
  public static final Key<String> TITLE =
      key("title", text(200), null, "The heading of the report. Default: the input's name.");

  public static final Key<String> FILE =
      key(
          "structure.file",
          text(4096),
          null,
          "A structure file or another program's input, relative to the input file.");
  public static final Key<Object> BLOCK =
      key(
          "structure.block",
          CrystalTypes.BLOCK,
          null,
          "Which structure of a file that holds several: a block's name, or a number from 1 (-1 is"
              + " the last).");
  public static final Key<Lattice> LATTICE =
      key("structure.lattice", CrystalTypes.LATTICE, null, "The lattice vectors in Å.");
  public static final Key<List<Atom>> ATOMS =
      key("structure.atoms", CrystalTypes.ATOMS, null, "The atoms, in fractional coordinates.");
  public static final Key<Boolean> PRIMITIVE =
      key(
          "structure.primitive",
          flag(),
          null,
          "Reduce to the primitive cell. Default: true for a file, false for a written-out cell, and for one that gets a defect or a charge but no supercell.");
  public static final Key<List<?>> SUPERCELL =
      key(
          "structure.supercell",
          CrystalTypes.SUPERCELL,
          List.of(1, 1, 1),
          "Copies of the cell along each lattice vector, after any reduction. As a matrix, each row is a new vector in the old ones.");
  public static final Key<List<List<Object>>> SUBSTITUTE =
      key(
          "structure.substitute",
          CrystalTypes.SUBSTITUTIONS,
          null,
          "Atoms of the supercell, numbered from 1, and their new elements.");
  public static final Key<List<Integer>> REMOVE =
      key(
          "structure.remove",
          whole(1, 5000).list(0, 5000),
          null,
          "Vacancies: atoms of the supercell, numbered before any is removed.");
  public static final Key<List<List<Object>>> ADD =
      key(
          "structure.add",
          CrystalTypes.ADDITIONS,
          null,
          "Interstitials, in fractional coordinates of the supercell. They become the last atoms.");
  public static final Key<Double> CHARGE =
      key(
          "structure.charge",
          number(-100, 100),
          null,
          "That of the cell, in e. +1 takes one electron away. Default: the structure file's, or 0.");
  public static final Key<Boolean> REDUCE_LATTICE =
      key(
          "structure.reduce_lattice",
          flag(),
          null,
          "Compute in reduced lattice vectors, which the meshes then refer to. Default: true for a skewed cell, unless a mesh of unequal divisions is given.");

  public static final Key<Boolean> BULK =
      key(
          "structure.bulk",
          flag(),
          null,
          "Treat the cell as a bulk crystal, however far apart its layers or molecules are. Default: the distances of the atoms decide.");

  public static final Key<Boolean> SYMMETRY =
      key(
          "structure.symmetry",
          flag(),
          true,
          "Find the symmetry, move the atoms onto it, and use it.");
  public static final Key<Double> SYMMETRY_TOLERANCE =
      key(
          "structure.tolerance",
          number(1e-6, 0.1),
          null,
          "How far in Å an atom's image may miss its partner, in the search for symmetry and for"
              + " the primitive cell. Default: 0.001, or 0.0001 with forces.");

  public static final Key<MethodKind> METHOD =
      key(
          "method.name",
          choice(List.of(MethodKind.values())).orAuto(),
          MethodKind.MFBSDFT,
          "The method. `auto` takes MFbSDFT where mbj-delta agrees with it, and local mBJ in a cell with vacuum. LDA is PW92.");
  public static final Key<Boolean> SPIN_ORBIT =
      key(
          "method.spin_orbit",
          flag().orAuto(),
          false,
          "Add spin-orbit coupling to the gap, the bands and the DOS, after the SCF cycle. `auto` adds it with an element from Ge on, unless forces are needed.");
  public static final Key<Map<Element, Double>> HUBBARD_U =
      key(
          "method.hubbard_u",
          number(0, 20).per(CrystalTypes.ELEMENT),
          null,
          "U − J in eV of an element's open d or f shell, for DFT+U. With it, `auto` is PBE.");
  public static final Key<Double> MBJ_C =
      key(
          "method.mbj_c",
          number(0.5, 3),
          null,
          "For mBJ: a fixed c. Default: from the mean gradient of the cell, or with vacuum of each point's surroundings.");
  public static final Key<String> MODEL =
      key(
          "method.model",
          choice(GasModels.CRYSTAL_NAMES),
          "two-pole",
          "For MFbSDFT: the model of the electron gas that gives the moment potentials.");
  public static final Key<Double> GAMMA =
      key(
          "method.gamma",
          number(-100, 100),
          3.0,
          "For MFbSDFT: γ of the third moment. At 3 there is no band narrowing.");
  public static final Key<Double> EMPTY_BANDS =
      key(
          "method.empty_bands_per_atom",
          number(0.1, 50),
          2.0,
          "For MFbSDFT: the empty bands inside the energy window. The gap depends on it.");
  public static final Key<Double> WINDOW_WIDTH =
      key(
          "method.window_width",
          number(0.01, 10),
          1.0,
          "For MFbSDFT: the width σ of the window's edge in eV.");

  public static final Key<Object> MOMENTS =
      key(
          MAGNETISM + ".moments",
          StartingMoments.TYPE.orAuto(),
          null,
          "Turns on collinear spin, and starts it from these moments in μB. `true` takes the file's, or else guesses a ferromagnet's. `auto` takes the file's, or else searches the order of a likely magnet.");

  public static final Key<List<Double>> AXIS =
      key(
          MAGNETISM + ".axis",
          number(-1000, 1000).list(3, 3),
          null,
          "The Cartesian direction of the moments, for spin-orbit coupling. Default: that of the file's moments, or [0, 0, 1].");

  public static final Key<List<Integer>> MESH =
      key("kpoints.mesh", whole(1, 1000).list(3, 3), null, "The mesh, centred on Γ.");
  public static final Key<Double> SPACING =
      key(
          "kpoints.spacing",
          number(0.005, 10),
          null,
          String.format(
              Locale.ROOT,
              "In place of a mesh: the largest step in 1/Å, 2π included. Default: %s, %s, %s at"
                  + " fast, normal or fine, and tight precision.",
              SPACINGS.get("fast"),
              SPACINGS.get("normal"),
              SPACINGS.get("tight")));

  public static final Key<String> PRECISION =
      key(
          "basis.precision",
          choice(List.of("fast", "normal", "fine", "tight")),
          "normal",
          "Sets every cut-off that is not given. The stress takes `fine`, unless this is set.");
  public static final Key<Double> PLANE_WAVE_CUTOFF =
      key(
          "basis.plane_wave_cutoff",
          number(2, 40),
          null,
          "The largest length of k + G in the basis, in 1/Å.");
  public static final Key<Double> DENSITY_CUTOFF =
      key(
          "basis.density_cutoff",
          number(4, 120),
          null,
          "The largest length of G in densities and potentials, in 1/Å.");
  public static final Key<Integer> LMAX_BASIS =
      key(
          "basis.lmax_basis",
          whole(3, 16),
          null,
          "The largest l to which waves are augmented. Default: each sphere's own.");
  public static final Key<Map<Element, Integer>> LMAX =
      key(
          "basis.lmax",
          whole(3, 16).per(CrystalTypes.ELEMENT),
          Map.of(),
          "The same for single elements. If it names them all, `lmax_basis` can only be the largest.");
  public static final Key<Integer> LMAX_POTENTIAL =
      key(
          "basis.lmax_potential",
          whole(0, 12),
          null,
          "The largest l of densities and potentials in the spheres.");
  public static final Key<Double> RADIUS_SCALE =
      key(
          "basis.radius_scale",
          number(0.5, 1.5),
          1.0,
          "Multiplies every muffin-tin radius that is not given.");
  public static final Key<Map<Element, Double>> RADII =
      key(
          "basis.radii",
          number(0.1, 3).per(CrystalTypes.ELEMENT),
          Map.of(),
          "Muffin-tin radii in Å.");
  public static final Key<Map<Element, List<String>>> CORES =
      key(
          "basis.cores",
          CrystalTypes.SHELL.list(0, 20).per(CrystalTypes.ELEMENT),
          Map.of(),
          "The core shells. All others are valence.");
  public static final Key<Map<Element, Map<String, List<Double>>>> LINEARISATION =
      key(
          "basis.linearisation",
          number(-270, 270).list(1, 6).per(CrystalTypes.CHANNEL).per(CrystalTypes.ELEMENT),
          Map.of(),
          "The energies of the radial functions for the valence and conduction bands, in eV from"
              + " the sphere's Thomas-Fermi level.");

  public static final Key<Double> SMEARING =
      key(
          "scf.smearing",
          number(0.001, 3),
          null,
          String.format(
              "The Fermi-Dirac kT in eV. Default: %s in MFbSDFT, else %s.",
              SPECTRAL_SMEARING, KOHN_SHAM_SMEARING));
  public static final Key<Integer> MAX_ITERATIONS =
      key("scf.max_iterations", whole(1, 10_000), 80, "The most iterations of one SCF cycle.");
  public static final Key<Double> TOLERANCE =
      key(
          "scf.tolerance",
          number(0, 0.001),
          null,
          "The SCF cycle ends when sqrt(∫ Δρ² / atoms) is below this, in atomic units. Default: 1e-4, or 2e-5 with forces and at fine precision, or 1e-5 at tight precision and for a molecule in mBJ.");
  public static final Key<Double> MIXING_STEP =
      key(
          "scf.mixing_step",
          number(0.01, 1),
          ScfOptions.DEFAULT_MIXING_STEP,
          "The share of the residual that a step adds.");

  public static final Key<Boolean> RELAX_CELL =
      key("relax.cell", flag(), false, "Relax the lattice too. A sheet keeps its height.");
  public static final Key<Double> PRESSURE =
      key(
          "relax.pressure",
          number(-50, 1000),
          0.0,
          "The pressure in GPa at which the lattice is relaxed.");
  public static final Key<Double> MAX_STRESS =
      key(
          "relax.max_stress",
          number(1e-3, 100),
          0.05,
          "With `relax.cell`, no component of the stress may be further from that pressure than this, in GPa.");
  public static final Key<Double> MAX_FORCE =
      key(
          "relax.max_force",
          number(1e-4, 10),
          0.01,
          "`relax` ends when no force is above this, in eV/Å.");
  public static final Key<Integer> MAX_STEPS =
      key("relax.max_steps", whole(1, 10_000), 50, "The most steps of one run of `relax`.");

  public static final Key<Double> SHAKE =
      key(
          "relax.shake",
          number(0, 0.3),
          null,
          "How far in Å a defect and its neighbours are moved off their symmetric places at the start. Default: 0.05 for a defect that the input builds, and else 0.");
  public static final Key<List<Integer>> FIXED =
      key(
          "relax.fixed",
          whole(1, 5000).list(0, 5000),
          null,
          "The atoms that stay, numbered from 1 as `inspect` lists them. Default: the structure file's flags, which may fix single directions.");

  public static final Key<Boolean> BAND_EDGES =
      key(
          "output.band_edges",
          flag(),
          true,
          "Search the band edges between the mesh points. If false, the gap is the mesh's.");
  public static final Key<Boolean> SPECTRA =
      key("output.spectra", flag(), true, "Write the DOS, the bands and the report.");
  public static final Key<Boolean> FORCES =
      key(
          "output.forces",
          flag(),
          false,
          "Give the forces on the atoms, in a method with a total energy.");
  public static final Key<Boolean> STRESS =
      key("output.stress", flag(), false, "Give the stress too, and with it the forces.");
  public static final Key<Boolean> DENSITY =
      key(
          "output.density",
          flag(),
          false,
          "Write the density and the potential for VESTA and XCrySDen.");
  public static final Key<List<Object>> BAND_PATH =
      key(
          "output.band_path",
          PathEntries.TYPE,
          null,
          "The path of the bands. Default: the standard one of the Bravais lattice.");
  public static final Key<Double> BAND_SPACING =
      key(
          "output.band_spacing",
          number(0.002, 1),
          null,
          "The longest step between the points of the path, in 1/Å. Default: 0.04.");
  public static final Key<List<Integer>> DOS_MESH =
      key(
          "output.dos_mesh",
          whole(1, 1000).list(3, 3),
          null,
          "The mesh of the DOS. Default: 1.5 times as dense as that of the SCF cycle.");

  public static final Key<Boolean> UNFOLD =
      key(
          "output.unfold",
          flag(),
          null,
          "Unfold the bands onto the path of the primitive cell. Default: true for a supercell.");
  public static final Key<String> PROJECTIONS =
      key(
          "output.projections",
          choice(List.of("element", "atom", "orbital")),
          "element",
          "What the DOS and the bands are projected on, besides the elements: each l of each atom, or each real (l, m).");
  public static final Key<List<Object>> STATES =
      key(
          "output.states",
          OutputOptions.STATES,
          null,
          "The states whose density is written for VESTA, and drawn: band edges, defect levels, or bands at Γ by their numbers.");
  public static final Key<Boolean> OPTICS =
      key(
          "output.optics",
          flag(),
          false,
          "Give the dielectric tensor and the absorption coefficient.");
  public static final Key<List<Integer>> OPTICS_MESH =
      key(
          "output.optics_mesh",
          whole(1, 1000).list(3, 3),
          null,
          "The mesh of the optics. Default: denser and denser, until the spectrum has converged.");
  public static final Key<Double> OPTICS_BROADENING =
      key(
          "output.optics_broadening",
          number(0.02, 2),
          0.1,
          "The standard deviation of the Gaussian that broadens ε₂, and a metal's Drude damping, in eV.");
  public static final Key<Boolean> REDUCED_BASIS =
      key(
          "output.reduced_basis",
          flag(),
          true,
          "Solve the points off the mesh in a reduced basis, where that is quicker. The band edges are exact either way.");

  /** The keys whose default is {@link #AUTO}. */
  public static final List<Key<?>> AUTOMATIC = List.of(METHOD, SPIN_ORBIT, MOMENTS);

  private Keys() {}

  /** The keys in the order of the manual. */
  public static List<Key<?>> all() {
    return List.copyOf(ALL);
  }

  static boolean isSection(String name) {
    return ALL.stream().anyMatch(key -> startsWith(key.name(), name));
  }

  /** The key that an assignment sets, in whole or in part. */
  static Key<?> named(Assignment assignment) {
    String name = assignment.name();
    for (Key<?> key : ALL) {
      if (key.name().equalsIgnoreCase(name) || startsWith(name, key.name())) {
        return key;
      }
    }
    throw new InputException(
        "%s: unknown key %s. %sdocs/input.md lists them all.",
        assignment.origin(),
        ValueType.quote(name),
        Spelling.hint(name, ALL.stream().map(Key::name).toList()));
  }

  private static boolean startsWith(String dotted, String head) {
    return dotted.regionMatches(true, 0, head + ".", 0, head.length() + 1);
  }

  private static <T> Key<T> key(String name, ValueType<T> type, @Nullable T fallback, String help) {
    Key<T> key = new Key<>(name, type, fallback, help);
    ALL.add(key);
    return key;
  }
}
