package org.relievo.viewer.internal.ui.dialog;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.relievo.io.internal.source.SourceFormat;

/**
 * Asks the user for paths. The callback runs later on the window's thread, and not at all if the
 * user cancels. A {@code RelievoException} that it throws is shown as an error.
 */
public interface FileChooser {
  FileTypeFilter SCAN_FILES =
      new FileTypeFilter(
          "Scans and meshes",
          Stream.concat(
                  SourceFormat.SCAN_EXTENSIONS.stream().sorted(),
                  Stream.concat(
                      SourceFormat.RASTER_EXTENSIONS.stream().sorted(),
                      Stream.of("txt", "csv", "tsv")))
              .toList());

  /** A named type of file, such as "Pictures", and its extensions without their dots. */
  record FileTypeFilter(String name, List<String> extensions) {}

  void openFiles(String title, List<FileTypeFilter> fileTypes, Consumer<List<Path>> chosen);

  void openFolder(String title, Consumer<Path> chosen);

  /**
   * Asks where to save, and confirms overwriting. A name typed with no extension gets the first
   * extension of the first file type.
   *
   * @param suggestion the initial name, with or without a folder
   */
  void saveFile(
      String title, List<FileTypeFilter> fileTypes, Path suggestion, Consumer<Path> chosen);
}
