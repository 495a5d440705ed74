package org.relievo.viewer.internal.ui;

import java.nio.file.Path;
import org.relievo.io.internal.util.StringUtils;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.ui.dialog.ModalDialog;
import org.relievo.viewer.internal.ui.session.CrashRecovery;
import org.relievo.viewer.internal.ui.session.Session;
import org.relievo.viewer.internal.viewfile.View;
import org.relievo.viewer.internal.viewfile.ViewFile;

/** Offers, at start-up, to restore the unsaved work of a window that crashed. */
record RecoveryDialog(CrashRecovery recovery, ModalDialog modal, Session session) {
  void offer() {
    Path orphan = recovery.orphan();
    if (orphan != null) {
      session.attempt(() -> ask(orphan, ViewFile.read(orphan)));
    }
  }

  private void ask(Path orphan, View view) {
    String count =
        StringUtils.pluralize(
            view.settings().get(Options.ANNOTATION).size(), "annotation", "annotations");
    String name = view.inputs().isEmpty() ? "a scene" : view.inputs().get(0).name();
    modal.confirm(
        "Restore unsaved work?",
        "Relievo stopped with " + count + " on " + name + " unsaved. Cancel asks again next time.",
        "Restore",
        () -> recovery.restore(orphan),
        "Discard",
        () -> recovery.discard(orphan));
  }
}
