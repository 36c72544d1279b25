package org.mfbsdft.internal.results;

import static org.mfbsdft.internal.core.Units.BOHR_ANGSTROM;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.crystal.Atom;
import org.mfbsdft.internal.crystal.Crystal;
import org.mfbsdft.internal.crystal.Defect;
import org.mfbsdft.internal.crystal.Freedom;
import org.mfbsdft.internal.crystal.Lattice;
import org.mfbsdft.internal.io.input.Key;
import org.mfbsdft.internal.io.input.Keys;
import org.mfbsdft.internal.io.input.MethodKind;
import org.mfbsdft.internal.io.output.Text;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/**
 * What is known before a run. result.json, eos.json and inspect's JSON all start with it.
 *
 * @param settings every input key as it was resolved, by section
 */
public record Setup(
    int format,
    String version,
    MethodKind method,
    Cell structure,
    Mesh kpoints,
    Basis basis,
    Map<String, Object> settings) {
  /** The version of those files' layout. */
  public static final int FORMAT = 1;

  /** The cell that is computed. */
  public record Cell(
      String formula,
      int atoms,
      Optional<Integer> dimensions,
      int symmetryOperations,
      @JsonProperty("volume_A3") double volume,
      String spaceGroup,
      int spaceGroupNumber,
      @JsonProperty("shortest_bond_A") double shortestBond,
      @JsonProperty("lattice_A") List<Vec3> lattice,
      List<Position> positions,
      @JsonProperty("starting_moments_muB") Optional<List<Double>> startingMoments,
      Optional<List<Fixed>> fixedAtoms,
      Optional<Double> charge,
      Optional<List<Site>> defects,
      @JsonProperty("defect_image_distance_A") Optional<Double> imageDistance) {
    public Cell {
      if (lattice.size() != 3
          || !(Math.abs(lattice.get(0).cross(lattice.get(1)).dot(lattice.get(2))) > 1e-3)) {
        throw new IllegalArgumentException("lattice_A is not a cell");
      } else if (positions.isEmpty()) {
        throw new IllegalArgumentException("positions is not a list of atoms");
      } else if (dimensions.filter(count -> count < 0 || count > 3).isPresent()) {
        throw new IllegalArgumentException("dimensions is not from 0 to 3");
      }
    }

    /** A result without the key was computed as a bulk crystal. */
    public int periodicDimensions() {
      return dimensions.orElse(3);
    }

    /** Where a relaxation may move an atom, counted from 0. */
    public Freedom freedom(int atom) {
      return fixedAtoms.orElse(List.of()).stream()
          .filter(fixed -> fixed.atom == atom + 1)
          .map(fixed -> new Freedom(fixed.freeDirections))
          .findFirst()
          .orElse(Freedom.FULL);
    }

    /** In Bohr, as every crystal is. */
    public Crystal crystal() {

      return new Crystal(
          new Lattice(Mat3.ofRows(lattice).times(1 / BOHR_ANGSTROM)),
          positions.stream()
              .map(p -> new Atom(Element.find(p.element).orElseThrow(), new Vec3(p.x, p.y, p.z)))
              .toList());
    }
  }

  /**
   * An atom, numbered from 1, that a relaxation does not leave free.
   *
   * @param freeDirections Cartesian unit vectors; none if it stays
   */
  public record Fixed(int atom, List<Vec3> freeDirections) {
    public Fixed {
      if (freeDirections.size() > 2) {
        throw new IllegalArgumentException("free_directions is not a list of at most two");
      }
    }

    /** Those of a crystal, if it has any. */
    public static Optional<List<Fixed>> of(Crystal crystal) {
      List<Freedom> freedoms = crystal.freedoms();
      return Optional.of(
              IntStream.range(0, freedoms.size())
                  .filter(a -> !freedoms.get(a).isFull())
                  .mapToObj(a -> new Fixed(a + 1, freedoms.get(a).directions()))
                  .toList())
          .filter(all -> !all.isEmpty());
    }
  }

  /** A defect. Atoms are numbered from 1, and a vacancy has none. */
  public record Site(String name, Vec3 position, Optional<Integer> atom, List<Integer> neighbours) {
    public static Site of(Defect defect) {
      return new Site(
          defect.name(),
          defect.position(),
          defect.atom().map(a -> a + 1),
          defect.neighbours().stream().map(a -> a + 1).toList());
    }
  }

  /** An atom in fractional coordinates, as a row of the input. */
  @JsonFormat(shape = JsonFormat.Shape.ARRAY)
  public record Position(String element, double x, double y, double z) {
    public Position {
      if (Element.find(element).isEmpty()) {
        throw new IllegalArgumentException(element + " is not an element");
      }
    }
  }

  public record Mesh(List<Integer> mesh, int irreducible) {}

  /** The tables go by element. */
  public record Basis(
      int size,
      int valenceElectrons,
      Map<String, Integer> lmax,
      Map<String, List<String>> valence,
      Map<String, List<String>> semicore) {}

  /** A key's value, unless it played no part. */
  public Optional<Object> setting(Key<?> key) {
    Object value = settings;
    for (String name : key.name().split("\\.", -1)) {
      value = value instanceof Map<?, ?> section ? section.get(name) : null;
    }
    return Optional.ofNullable(value);
  }

  /** Whether a key had this value. */
  public <T> boolean has(Key<T> key, T value) {
    return setting(key).filter(value::equals).isPresent();
  }

  /** The user's text. */
  public String title() {
    return setting(Keys.TITLE).orElse("").toString();
  }

  /** With subscripts. */
  public String formula() {
    return Text.subscripted(structure.formula());
  }

  /** Such as "PBE with spin". */
  public String methodLabel() {
    return method.label(
        setting(Keys.MODEL).orElse("").toString(),
        setting(Keys.HUBBARD_U).isPresent(),
        structure.startingMoments().isPresent(),
        has(Keys.SPIN_ORBIT, true),
        hasLocalMbj());
  }

  /** Whether it has mBJ's potential, with a c that varies with the place. */
  public boolean hasLocalMbj() {
    return method.isLocal(structure.periodicDimensions(), setting(Keys.MBJ_C).isPresent());
  }
}
