package org.mfbsdft.internal.guard;

import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.openjdk.jmh.annotations.Benchmark;

/** The project's classes from one build, loaded apart from any other copy. Libraries are shared. */
final class Build extends URLClassLoader {
  /** The folder is one that bin/jmh has built. */
  Build(Path folder) throws IOException {
    super(
        new URL[] {
          folder.resolve("classes").toUri().toURL(), folder.resolve("test-classes").toUri().toURL()
        },
        Build.class.getClassLoader());
  }

  /** The benchmarks of a class, set up with one value of its parameter, by name. */
  Map<String, Runnable> benchmarks(Class<?> kind, Object parameter)
      throws ReflectiveOperationException {
    Class<?> own = ownCopy(kind);
    Object state = own.getConstructor().newInstance();
    for (Field field : own.getFields()) {
      field.set(state, parameter);
    }
    own.getMethod("setUp").invoke(state);
    Map<String, Runnable> benchmarks = new TreeMap<>();
    for (Method method : own.getMethods()) {
      if (method.isAnnotationPresent(Benchmark.class)) {
        benchmarks.put(method.getName(), () -> call(method, state));
      }
    }
    return benchmarks;
  }

  /** Whether this build has a class, which an older one may not. */
  boolean has(Class<?> kind) {
    return findResource(kind.getName().replace('.', '/') + ".class") != null;
  }

  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {
    if (!name.startsWith("org.mfbsdft.")) {
      return super.loadClass(name, resolve);
    }
    Class<?> loaded = findLoadedClass(name);
    return loaded != null ? loaded : findClass(name);
  }

  /** An older build may have the class in a package further out. */
  private Class<?> ownCopy(Class<?> kind) throws ClassNotFoundException {
    String home = kind.getPackageName();
    while (home.contains(".")
        && findResource(home.replace('.', '/') + "/" + kind.getSimpleName() + ".class") == null) {
      home = home.substring(0, home.lastIndexOf('.'));
    }
    return loadClass(home + "." + kind.getSimpleName());
  }

  private static void call(Method method, Object state) {
    try {
      method.invoke(state);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(method.getName() + " failed", e);
    }
  }
}
