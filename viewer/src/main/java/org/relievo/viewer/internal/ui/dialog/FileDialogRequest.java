package org.relievo.viewer.internal.ui.dialog;

import java.nio.file.Path;
import java.util.List;
import org.relievo.viewer.internal.ui.dialog.FileChooser.FileTypeFilter;

/**
 * The parameters of one file dialog.
 *
 * @param folder the absolute path of the initial folder
 * @param name the initial name of a file to save; otherwise empty
 */
record FileDialogRequest(
    DialogMode mode, String title, List<FileTypeFilter> fileTypes, Path folder, String name) {
  enum DialogMode {
    FILES,
    FOLDER,
    SAVE
  }

  List<String> extensions() {
    return fileTypes.stream().flatMap(fileType -> fileType.extensions().stream()).toList();
  }
}
