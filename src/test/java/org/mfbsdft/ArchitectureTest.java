package org.mfbsdft;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.lang.foreign.Linker;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mfbsdft.internal.core.NativeLibrary;
import org.mfbsdft.internal.core.Units;
import org.mfbsdft.internal.parallel.Communicator;

class ArchitectureTest {
  private static final String API = "org.mfbsdft";

  /** From the top down. No package uses one above it. */
  private static final List<List<String>> LAYERS =
      List.of(
          internal("cli"),
          List.of(API),
          internal("workflow"),
          internal("report"),
          internal("job"),
          internal("advice"),
          internal("corrections", "results"),
          internal("io"),
          internal("spectrum.optics", "spectrum.states"),
          List.of(API + ".internal.spectrum"),
          internal("spectrum.edges", "spectrum.dos", "spectrum.path"),
          internal("spectrum.points"),
          List.of(API + ".internal.scf"),
          internal("scf.method", "scf.checks"),
          internal("scf.mesh"),
          internal("lapw.reduced"),
          internal("lapw.bands", "lapw.forces"),
          internal("lapw.solver", "lapw.hubbard"),
          internal("lapw.basis"),
          internal("lapw.potential"),
          internal("lapw.cell"),
          internal("lapw.fourier"),
          internal("lapw.plan"),
          internal("moments", "electrongas", "atom", "crystal"),
          internal("xc"),
          internal("math", "simd", "linalg"),
          internal("parallel"),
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
  void noPackagesFormACycle() {
    slices().matching(API + ".internal.(**)").should().beFreeOfCycles().check(PROGRAM);
    slices().matching(API + ".internal.(*)..").should().beFreeOfCycles().check(PROGRAM);
  }

  @ParameterizedTest
  @CsvSource({"jdk.incubator.vector.., simd", "picocli.., cli"})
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
        .and()
        .doNotBelongToAnyOf(NativeLibrary.class)
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Linker.class, NativeLibrary.class)
        .check(PROGRAM);
  }

  @Test
  void everyPackageSaysWhatItIsFor() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
      Stream<Path> folders = files.filter(Files::isRegularFile).map(Path::getParent).distinct();
      assertEquals(
          List.of(),
          folders.filter(folder -> !Files.exists(folder.resolve("package-info.java"))).toList());
    }
  }

  @Test
  void thePhysicsKnowsNothingOfRanks() {
    noClasses()
        .that()
        .resideInAnyPackage(internal("lapw", "scf", "spectrum", "moments").toArray(String[]::new))
        .should()
        .dependOnClassesThat()
        .areAssignableTo(Communicator.class)
        .check(PROGRAM);
  }

  @Test
  void theLoopNeverAsksWhichMethodRuns() {
    noClasses()
        .that()
        .resideInAnyPackage(internal("lapw", "scf", "spectrum").toArray(String[]::new))
        .and()
        .resideOutsideOfPackage(API + ".internal.scf.method")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(".*(KohnSham|Spectral)(Method.*)?")
        .check(PROGRAM);
  }

  /**
   * So the rule of {@code io.folder} holds for every result. A farm and BLAS have folders of their
   * own.
   */
  @Test
  void onlyAFolderDeletesOrReplacesFiles() {
    noClasses()
        .that()
        .resideOutsideOfPackage(API + ".internal.io.folder")
        .and()
        .haveNameNotMatching(".*\\.(AtomicFile|Noticeboard|BundledBlas)")
        .should()
        .callMethodWhere(
            DescribedPredicate.describe(
                "a file is deleted or replaced",
                call ->
                    call.getTarget()
                        .getFullName()
                        .matches(".*\\.(Files\\.(delete|move|copy)|AtomicFile\\.replace).*")))
        .check(PROGRAM);
  }

  /** Other threads write checkpoints, show progress and watch a farm. */
  @Test
  void onlyTheTeamStartsThreadsThatCompute() {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            internal("parallel", "cli", "workflow.batch", "io.checkpoint").toArray(String[]::new))
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "java\\.lang\\.Thread\\$Builder.*|java\\.util\\.concurrent\\.(Executors|CompletableFuture|ForkJoin.*)")
        .check(PROGRAM);
  }

  private static List<String> internal(String... names) {
    return List.of(names).stream().map(name -> API + ".internal." + name + "..").toList();
  }

  private static String[] packages(int from, int to) {
    return LAYERS.subList(from, to).stream().flatMap(List::stream).toArray(String[]::new);
  }
}
