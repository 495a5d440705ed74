package org.relievo.viewer.internal.ui.dialog;

import java.nio.file.Path;
import java.util.List;
import org.relievo.viewer.internal.ui.dialog.FileChooser.FileTypeFilter;

/**
 * What a file dialog is to ask for.
 *
 * @param folder where it starts; absolute
 * @param name what a file to be saved is called at first; otherwise empty
 */
record FileDialogRequest(
    DialogMode dialogMode, String title, List<FileTypeFilter> fileTypes, Path folder, String name) {
  enum DialogMode {
    FILES,
    FOLDER,
    SAVE
  }

  List<String> extensions() {
    return fileTypes.stream()
        .flatMap(fileTypeFilter -> fileTypeFilter.extensions().stream())
        .toList();
  }
}
