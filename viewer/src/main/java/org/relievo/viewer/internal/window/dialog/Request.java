package org.relievo.viewer.internal.window.dialog;

import java.nio.file.Path;
import java.util.List;
import org.relievo.viewer.internal.window.kit.Dialogs.Kind;

/**
 * What a file dialog is to ask for.
 *
 * @param folder where it starts; absolute
 * @param name what a file to be saved is called at first; otherwise empty
 */
record Request(Purpose purpose, String title, List<Kind> kinds, Path folder, String name) {
  enum Purpose {
    FILES,
    FOLDER,
    SAVE
  }

  List<String> extensions() {
    return kinds.stream().flatMap(kind -> kind.extensions().stream()).toList();
  }
}
