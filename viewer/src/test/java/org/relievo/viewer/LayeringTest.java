package org.relievo.viewer;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.FileReader;
import java.io.FileWriter;
import java.io.RandomAccessFile;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;

/** The rules of the architecture that Maven's module graph cannot enforce. */
class LayeringTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.relievo");

  private static void onlyIn(String[] users, String... used) {
    noClasses()
        .that()
        .resideOutsideOfPackages(users)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(used)
        .check(PRODUCT);
  }

  @Test
  void nothingImportsTheCommandLine() {
    onlyIn(new String[] {"..viewer.internal.cli.."}, "..viewer.internal.cli..");
  }

  @Test
  void onlyTheCommandLineImportsTheWindow() {
    onlyIn(
        new String[] {"..viewer.internal.cli..", "..viewer.internal.ui.."},
        "..viewer.internal.ui..");
  }

  @Test
  void onlyTheWindowUsesImGuiAndDialogs() {
    onlyIn(new String[] {"..viewer.internal.ui.."}, "imgui..", "org.lwjgl.util.nfd..");
  }

  /** The public packages are facades over the internal ones, which use their data model in turn. */
  @Test
  void internalPackagesFormNoCycles() {
    slices().matching("org.relievo.(*).internal.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void drawingTakesTypedSettingsAndNotTheirText() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "..render.camera",
            "..render.color",
            "..render.raster",
            "..render.overlay",
            "..interactive.preview",
            "..interactive.pick")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Settings.class, Options.class)
        .check(PRODUCT);
  }

  @Test
  void noSimpleNameIsUsedTwice() {
    Map<String, List<String>> byName =
        PRODUCT.stream()
            .filter(
                type -> !type.isAnonymousClass() && !type.getSimpleName().matches("package-info|"))
            .collect(
                Collectors.groupingBy(
                    JavaClass::getSimpleName,
                    Collectors.mapping(JavaClass::getName, Collectors.toList())));
    assertEquals(List.of(), byName.values().stream().filter(names -> names.size() > 1).toList());
  }

  /** A native dialog blocks its thread, and a shutdown hook must be a thread of its own. */
  @Test
  void onlyThePoolMakesThreads() {
    noClasses()
        .that()
        .haveNameNotMatching(".*\\.(ThreadPool|DesktopFileChooser|TemporaryFiles)")
        .should()
        .callConstructorWhere(target(owner(assignableTo(Thread.class))))
        .orShould()
        .dependOnClassesThat()
        .belongToAnyOf(Executors.class, ForkJoinPool.class)
        .check(PRODUCT);
  }

  /**
   * Users' files go through InputFile and OutputFile, where the OverwriteGuard sees them. The other
   * classes here handle Relievo's own files, old sidecars, fonts and the standard streams.
   */
  @Test
  void filesAreOpenedOnlyWhereTheGuardSeesThem() {
    String allowed =
        "LocalBytes|SegmentCache|OutputFile|TemporaryFiles|SidecarFiles|IndexCacheFile|Checkpoint|SpillStore|ExternalRowSorter|CrashRecovery|QuickCompilation|WidgetProbe|SystemFonts|FontAtlas|Main|EpsgDump|EpsgTableBuilder";
    noClasses()
        .that()
        .haveNameNotMatching(".*\\.(" + allowed + ")")
        .should()
        .callMethodWhere(
            target(owner(equivalentTo(Files.class)))
                .and(
                    target(
                        nameMatching(
                            "new(?!Dir).*|read(All.*|String)|lines|write.*|copy|move|delete.*"))))
        .orShould()
        .callMethodWhere(
            target(owner(equivalentTo(FileChannel.class))).and(target(nameMatching("open"))))
        .orShould()
        .dependOnClassesThat()
        .belongToAnyOf(
            FileInputStream.class,
            FileOutputStream.class,
            FileReader.class,
            FileWriter.class,
            RandomAccessFile.class)
        .check(PRODUCT);
  }

  @Test
  void onlyShadersCallOpenGl() {
    onlyIn(new String[] {"org.relievo.shaders.."}, "org.lwjgl.opengl..", "org.lwjgl.egl..");
  }

  @Test
  void onlyIoKnowsFileSyntax() {
    onlyIn(new String[] {"org.relievo.io.."}, "com.github.mreutegg..", "com.fasterxml..");
  }

  /** They can hang a process that holds the first thread on macOS. */
  @Test
  void nothingUsesAwtOrImageIo() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.awt..", "javax.imageio..", "javax.swing..")
        .check(PRODUCT);
  }
}
