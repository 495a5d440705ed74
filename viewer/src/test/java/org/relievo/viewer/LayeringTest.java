package org.relievo.viewer;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

/** What Maven's module graph cannot hold by itself. */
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

  @Test
  void packagesFormNoCycles() {
    slices().matching("org.relievo.(*).internal.(*)..").should().beFreeOfCycles().check(PRODUCT);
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
