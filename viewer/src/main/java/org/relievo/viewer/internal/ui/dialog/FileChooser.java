package org.relievo.viewer.internal.ui.dialog;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/**
 * Asks the user for paths. The answer comes later, on the window's thread, and never if the user
 * cancels. A {@code RelievoException} thrown by a callback is shown as an error.
 */
public interface FileChooser {
  /** A kind of file, such as "Pictures", and its extensions without their dots. */
  record FileTypeFilter(String name, List<String> extensions) {}

  void openFiles(String title, List<FileTypeFilter> kinds, Consumer<List<Path>> chosen);

  void openFolder(String title, Consumer<Path> chosen);

  /**
   * The user has agreed to replace the chosen file if it exists. A name typed with no extension
   * gets the first of the first kind.
   *
   * @param suggestion a name, with or without a folder
   */
  void saveFile(String title, List<FileTypeFilter> kinds, Path suggestion, Consumer<Path> chosen);
}
