package org.relievo.viewer.internal.ui.dialog;

import imgui.ImGui;
import imgui.flag.ImGuiInputTextFlags;
import imgui.type.ImString;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.source.WebAddress;
import org.relievo.viewer.internal.ui.widget.FontAtlas;
import org.relievo.viewer.internal.ui.widget.Theme;
import org.relievo.viewer.internal.ui.widget.WidgetProbe;

/** The dialog in which the user types or pastes the address of a COPC file. */
public final class AddressDialog {
  /** Signed addresses run to a few thousand characters. */
  private static final int MAX_LENGTH = 16_384;

  private final ModalDialog modal;
  private final String title;
  private final Consumer<Path> chosen;
  private final ImString text = new ImString(MAX_LENGTH);
  private String error = "";

  public AddressDialog(ModalDialog modal, String title, Consumer<Path> chosen) {
    this.modal = modal;
    this.title = title;
    this.chosen = chosen;
  }

  public void show() {
    modal.show(title, 560, this::draw);
  }

  private void draw() {
    Theme.SMALL.wrapped(
        Theme.MUTED,
        "The http or https address of a COPC file. Only the parts in view are fetched.",
        0);
    if (modal.isNew()) {
      ImGui.setKeyboardFocusHere();
    }
    FontAtlas.displayable(text.get());
    ImGui.setNextItemWidth(-1);
    if (ImGui.inputText("##address", text, ImGuiInputTextFlags.AutoSelectAll)) {
      error = "";
    }
    WidgetProbe.item("address");
    WidgetProbe.note("address", WebAddress.redact(text.get()));
    if (!error.isEmpty()) {
      Theme.SMALL.wrapped(Theme.ERROR, error, 0);
      WidgetProbe.note("address error", error);
    }
    if (modal.buttons("Open", null)) {
      accept();
    }
  }

  private void accept() {
    try {
      WebAddress address = WebAddress.of(text.get().strip());
      modal.closeAnd(() -> chosen.accept(address));
    } catch (RelievoException e) {
      error = "Enter an address such as https://host/folder/name.copc.laz.";
      show();
    }
  }
}
