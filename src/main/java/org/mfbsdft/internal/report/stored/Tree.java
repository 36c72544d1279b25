package org.mfbsdft.internal.report.stored;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mfbsdft.internal.core.InputException;
import org.mfbsdft.internal.math.Vec3;

/**
 * A place in a JSON tree, which may be empty. To ask it for what it does not hold is an error that
 * names the file and the key.
 *
 * @param key the dotted path from the root
 */
public record Tree(String file, String key, @Nullable Object value) {
  /** The place under a dotted path. */
  public Tree at(String path) {
    Object found = value;
    for (String name : path.split("\\.", -1)) {
      found = found instanceof Map<?, ?> map ? map.get(name) : null;
    }
    return below(path, found);
  }

  /** The same, if it holds something. */
  public Optional<Tree> find(String path) {
    return Optional.of(at(path)).filter(Tree::exists);
  }

  /** False for a missing key, for null, and for the NaN that is written as null. */
  public boolean exists() {
    return value != null && !(value instanceof Double number && number.isNaN());
  }

  /** Whether it holds this value. */
  public boolean is(Object wanted) {
    return wanted.equals(value);
  }

  public double number() {
    if (value instanceof Number number) {
      return number.doubleValue();
    }
    throw lacks("a number");
  }

  public long whole() {
    return Math.round(number());
  }

  public String text() {
    if (value instanceof String text) {
      return text;
    }
    throw lacks("a text");
  }

  public Vec3 vector() {
    List<Tree> three = items(3);
    return new Vec3(three.get(0).number(), three.get(1).number(), three.get(2).number());
  }

  /** The items of a list; none if the place is empty. */
  public List<Tree> items() {
    List<Tree> items = new ArrayList<>();
    if (value instanceof List<?> list) {
      list.forEach(item -> items.add(new Tree(file, key + "[" + items.size() + "]", item)));
    } else if (exists()) {
      throw lacks("a list");
    }
    return items;
  }

  /** The items of a list that must have so many. */
  public List<Tree> items(int count) {
    List<Tree> items = items();
    if (items.size() != count) {
      throw lacks("a list of " + count);
    }
    return items;
  }

  /** The members of an object in their order; none if the place holds no object. */
  public Map<String, Tree> members() {
    Map<String, Tree> members = new LinkedHashMap<>();
    if (value instanceof Map<?, ?> map) {
      map.forEach((name, item) -> members.put(name.toString(), below(name.toString(), item)));
    }
    return members;
  }

  /** The error for a place that should hold something else. */
  InputException lacks(String wanted) {
    return Damaged.file(file, key + " is not " + wanted);
  }

  private Tree below(String path, @Nullable Object found) {
    return new Tree(file, key.isEmpty() ? path : key + "." + path, found);
  }
}
