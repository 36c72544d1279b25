package org.mfbsdft;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mfbsdft.internal.core.Units;

class ArchitectureTest {
  private static final String API = "org.mfbsdft";

  /** From the top down. No package uses one above it. */
  private static final List<List<String>> LAYERS =
      List.of(
          internal("cli", "report"),
          List.of(API),
          internal("job"),
          internal("io"),
          internal("spectrum"),
          internal("scf"),
          internal("lapw"),
          internal("moments", "electrongas", "atom", "crystal"),
          internal("math", "simd", "linalg", "parallel"),
          internal("core"));

  private static final JavaClasses PROGRAM =
      new ClassFileImporter()
          .importUrl(Units.class.getProtectionDomain().getCodeSource().getLocation());

  @Test
  void everyClassHasALayer() {
    classes().should().resideInAnyPackage(packages(0, LAYERS.size())).check(PROGRAM);
  }

  @Test
  void noLayerUsesOneAboveIt() {
    for (int layer = 1; layer < LAYERS.size(); layer++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(layer, LAYERS.size()))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(0, layer))
          .check(PROGRAM);
    }
  }

  @Test
  void packagesOfOneLayerFormNoCycle() {
    slices().matching(API + ".internal.(*)..").should().beFreeOfCycles().check(PROGRAM);
  }

  @ParameterizedTest
  @CsvSource({"jdk.incubator.vector.., simd", "org.bytedeco.., linalg", "picocli.., cli"})
  void aLibraryStaysInItsPackage(String library, String home) {
    noClasses()
        .that()
        .resideOutsideOfPackage(internal(home).getFirst())
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(PROGRAM);
  }

  @Test
  void onlyBlasAndMpiAreNativeCalls() {
    noClasses()
        .that()
        .resideOutsideOfPackages(internal("linalg", "parallel").toArray(String[]::new))
        .should()
        .dependOnClassesThat()
        .haveFullyQualifiedName("java.lang.foreign.Linker")
        .check(PROGRAM);
  }

  private static List<String> internal(String... names) {
    return List.of(names).stream().map(name -> API + ".internal." + name + "..").toList();
  }

  private static String[] packages(int from, int to) {
    return LAYERS.subList(from, to).stream().flatMap(List::stream).toArray(String[]::new);
  }
}
