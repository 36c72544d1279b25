package org.mfbsdft.internal.results;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.mfbsdft.internal.math.Vec3;

/**
 * A state whose |ψ|² has been written, with a small picture of that.
 *
 * @param energy from the zero of the spectra
 * @param axis the lattice vector, from 1, along which it is summed
 * @param map those sums in thousandths of their greatest, with a row for each step along the next
 *     vector and a column for each along the last
 */
public record StateMap(
    String name,
    String file,
    Vec3 k,
    @JsonProperty("energy_eV") double energy,
    int degeneracy,
    int axis,
    List<int[]> map) {
  public StateMap {
    if (axis < 1
        || axis > 3
        || map.isEmpty()
        || map.stream().anyMatch(row -> row.length != map.getFirst().length || row.length == 0)
        || !name.matches("[a-z0-9-]+")) {
      throw new IllegalArgumentException("a state's name, axis or map is not one");
    }
  }

  /** The file of a state of this name, without its ending. */
  public static String stem(String name) {
    return "state-" + name;
  }
}
