package org.mfbsdft.internal.crystal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mfbsdft.internal.math.Mat3;
import org.mfbsdft.internal.math.Vec3;

/** Reads the space-group notation of S. R. Hall, Acta Cryst. A37, 517 (1981). */
public final class HallSymbol {
  private static final Pattern SYMBOL =
      Pattern.compile("(-?)([pabcirf]) ([^()]+?) ?(?:\\((.+)\\))?");
  private static final Pattern MATRIX =
      Pattern.compile("(-?)([12346])([1-5]?)([xyz'\"*]?)([abcnuvwd]*)([1-5]?)");
  private static final Mat3 CYCLE = rotation(0, 0, 1, 1, 0, 0, 0, 1, 0);

  private HallSymbol() {}

  /** Maps that generate the group. Throws IllegalArgumentException if it is no Hall symbol. */
  public static List<AffineMap> generators(String symbol) {
    Matcher parts =
        SYMBOL.matcher(symbol.toLowerCase(Locale.ROOT).replaceAll("[\\s_]+", " ").strip());
    if (!parts.matches()) {
      throw new IllegalArgumentException(symbol);
    }
    List<AffineMap> maps = matrices(parts.group(3).split(" ", -1));
    if (!parts.group(1).isEmpty()) {
      maps.add(new AffineMap(Mat3.IDENTITY.times(-1), Vec3.ZERO));
    }
    for (Vec3 shift : centring(Character.toUpperCase(parts.group(2).charAt(0)))) {
      maps.add(new AffineMap(Mat3.IDENTITY, shift));
    }
    if (parts.group(4) != null) {
      AffineMap change = changeOfBasis(parts.group(4).strip());
      for (int axis = 0; axis < 3; axis++) {
        maps.add(new AffineMap(Mat3.IDENTITY, Mat3.IDENTITY.row(axis)));
      }
      for (int i = 0; i < maps.size(); i++) {
        maps.set(i, maps.get(i).inCoordinates(change));
      }
    }
    return maps;
  }

  /** The lattice points that a centring letter adds to the cell. */
  static List<Vec3> centring(char letter) {
    return switch (letter) {
      case 'A' -> List.of(new Vec3(0, 0.5, 0.5));
      case 'B' -> List.of(new Vec3(0.5, 0, 0.5));
      case 'C' -> List.of(new Vec3(0.5, 0.5, 0));
      case 'I' -> List.of(new Vec3(0.5, 0.5, 0.5));
      case 'R' -> List.of(new Vec3(2, 1, 1).times(1.0 / 3), new Vec3(1, 2, 2).times(1.0 / 3));
      case 'F' -> List.of(new Vec3(0, 0.5, 0.5), new Vec3(0.5, 0, 0.5), new Vec3(0.5, 0.5, 0));
      default -> List.of();
    };
  }

  private static List<AffineMap> matrices(String[] words) {
    List<AffineMap> maps = new ArrayList<>();
    int lastOrder = 0;
    char principal = 'z';
    for (String word : words) {
      Matcher matrix = MATRIX.matcher(word);
      if (!matrix.matches()) {
        throw new IllegalArgumentException(word);
      }
      int order = Integer.parseInt(matrix.group(2));
      char axis =
          matrix.group(4).isEmpty()
              ? impliedAxis(maps.size(), order, lastOrder)
              : matrix.group(4).charAt(0);
      principal = axis >= 'x' ? axis : principal;
      String screw = matrix.group(3) + matrix.group(6);
      Vec3 pitch = new Vec3(0, 0, screw.isEmpty() ? 0 : Double.parseDouble(screw) / order);
      AffineMap map = new AffineMap(aboutZ(order, axis), pitch);
      for (int turn = 0; turn < "zxy".indexOf(principal); turn++) {
        map = map.inCoordinates(new AffineMap(CYCLE, Vec3.ZERO));
      }
      maps.add(
          new AffineMap(
              map.rotation().times(matrix.group(1).isEmpty() ? 1 : -1),
              map.translation().plus(glide(matrix.group(5)))));
      lastOrder = order;
    }
    return maps;
  }

  private static char impliedAxis(int place, int order, int lastOrder) {
    if (place == 1 && order == 2) {
      return lastOrder % 3 == 0 ? '\'' : 'x';
    }
    return place == 2 && order == 3 ? '*' : 'z';
  }

  private static Mat3 aboutZ(int order, char axis) {
    if (axis < 'x' && order != (axis == '*' ? 3 : 2)) {
      throw new IllegalArgumentException("no such axis");
    }
    return switch (axis) {
      case '*' -> CYCLE;
      case '\'' -> rotation(0, -1, 0, -1, 0, 0, 0, 0, -1);
      case '"' -> rotation(0, 1, 0, 1, 0, 0, 0, 0, -1);
      default ->
          switch (order) {
            case 2 -> Matrices.diagonal(-1, -1, 1);
            case 3 -> rotation(0, -1, 0, 1, -1, 0, 0, 0, 1);
            case 4 -> rotation(0, -1, 0, 1, 0, 0, 0, 0, 1);
            case 6 -> rotation(1, -1, 0, 1, 0, 0, 0, 0, 1);
            default -> Mat3.IDENTITY;
          };
    };
  }

  private static Vec3 glide(String letters) {
    Vec3 sum = Vec3.ZERO;
    for (int i = 0; i < letters.length(); i++) {
      int kind = "abcnuvwd".indexOf(letters.charAt(i));
      Vec3 direction = kind % 4 == 3 ? new Vec3(1, 1, 1) : Mat3.IDENTITY.row(kind % 4);
      sum = sum.plus(direction.times(kind < 4 ? 0.5 : 0.25));
    }
    return sum;
  }

  /** Either a map such as "x,y+1/2,z", or a shift of the origin in twelfths such as "0 0 1". */
  private static AffineMap changeOfBasis(String text) {
    return text.contains(",")
        ? AffineMap.parse(text)
        : new AffineMap(
            Mat3.IDENTITY, AffineMap.parse(text.replace(' ', ',')).translation().times(1.0 / 12));
  }

  private static Mat3 rotation(double... m) {
    return new Mat3(
        new Vec3(m[0], m[1], m[2]), new Vec3(m[3], m[4], m[5]), new Vec3(m[6], m[7], m[8]));
  }
}
