package org.mfbsdft.internal.cli;

import java.io.IOException;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassFileVersion;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeTransform;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/**
 * Copies a jar's classes into the format of Java 8, for the launcher's start-up cache. The JVM does
 * not cache those of Java 5, which picocli has, and loading them takes a third of a start.
 */
public final class NewerClasses {
  private NewerClasses() {}

  /** Takes the jar, which must be on the class path, and the path of the copy. */
  public static void main(String[] args) throws IOException {
    // Writing each method anew gives it the stack maps that the newer format asks for.
    ClassTransform renewal =
        ClassTransform.transformingMethodBodies(CodeTransform.ACCEPT_ALL)
            .andThen(ClassTransform.dropping(ClassFileVersion.class::isInstance))
            .andThen(
                ClassTransform.endHandler(type -> type.withVersion(ClassFile.JAVA_8_VERSION, 0)));
    ClassFile files = ClassFile.of();
    try (ZipFile jar = new ZipFile(args[0]);
        ZipOutputStream copy = new ZipOutputStream(Files.newOutputStream(Path.of(args[1])))) {
      for (ZipEntry entry : Collections.list(jar.entries())) {
        if (entry.getName().endsWith(".class") && !entry.getName().startsWith("META-INF/")) {
          copy.putNextEntry(new ZipEntry(entry.getName()));
          copy.write(
              files.transformClass(files.parse(jar.getInputStream(entry).readAllBytes()), renewal));
        }
      }
    }
  }
}
