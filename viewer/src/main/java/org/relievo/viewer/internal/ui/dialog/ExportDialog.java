package org.relievo.viewer.internal.ui.dialog;

import static org.relievo.io.internal.util.TextFileWriter.plainDecimal;

import imgui.ImGui;
import imgui.flag.ImGuiCol;
import imgui.flag.ImGuiComboFlags;
import imgui.flag.ImGuiInputTextFlags;
import imgui.type.ImString;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.util.RoundNumbers;
import org.relievo.io.internal.util.UsageException;
import org.relievo.processing.internal.measure.UnitFormatter;
import org.relievo.processing.internal.terrain.TerrainProduct;
import org.relievo.viewer.internal.interactive.SceneInfo;
import org.relievo.viewer.internal.options.Choices;
import org.relievo.viewer.internal.options.Option;
import org.relievo.viewer.internal.options.OptionKind;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.PictureSize;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.render.raster.GBufferLayout;
import org.relievo.viewer.internal.ui.session.Session;
import org.relievo.viewer.internal.ui.widget.SettingLabels;
import org.relievo.viewer.internal.ui.widget.Theme;
import org.relievo.viewer.internal.ui.widget.WidgetProbe;
import org.relievo.viewer.internal.ui.widget.Widgets;

/** The dialog that sets up an exported picture, print or map, starting from the current view. */
public final class ExportDialog {
  private static final double LABEL_WIDTH = 116;
  private static final List<String> MODES = List.of("Picture", "Print", "Map");
  private static final String VIEW = "As shown";

  private final ModalDialog modal;
  private final Settings onScreen;
  private final Consumer<ExportRequest> chosen;
  private final String unit;
  private final Map<String, ImString> fields = new HashMap<>();
  private final TreeSet<Double> scales = new TreeSet<>(List.of(1.0, 2.0, 3.0, 4.0, 8.0));
  private String mode = MODES.get(0);
  private String scale;
  private String paper;
  private String product = VIEW;
  private boolean transparent;

  /** The export that the user asked for. The product is null unless it is a terrain raster. */
  public record ExportRequest(Settings settings, @Nullable TerrainProduct product) {}

  public ExportDialog(ModalDialog modal, Session session, Consumer<ExportRequest> chosen) {
    Settings settings = session.settings();
    SceneInfo info = session.engine().sceneInfo();
    this.modal = modal;
    this.chosen = chosen;
    onScreen = settings.only(option -> option.group() != Option.OptionGroup.PAPER);
    unit = info == null ? "units" : new UnitFormatter(info.scene().frame()).lengthUnit();
    PictureSize size = settings.get(Options.SIZE);
    initField("width", String.valueOf(size.width()));
    initField("height", String.valueOf(size.height()));
    initField("dpi", plainDecimal(settings.get(Options.DPI).orElse(300.0)));
    Optional<Double> ratio = settings.get(Options.PRINT_SCALE);
    initField("print scale", ratio.map(value -> "1:" + plainDecimal(value)).orElse(""));
    double resolution =
        info == null ? 1 : RoundNumbers.roundBelow(1.5 * info.spacing()).doubleValue();
    initField("resolution", plainDecimal(settings.get(Options.RESOLUTION).orElse(resolution)));
    scales.add(settings.get(Options.SCALE));
    scale = scaleLabel(settings.get(Options.SCALE));
    paper =
        settings.get(Options.PAPER) == Choices.PaperSize.NONE ? "a4" : settings.text(Options.PAPER);
    transparent = settings.get(Options.BACKGROUND) == 0;
  }

  private void initField(String name, String text) {
    fields.put(name, new ImString(text, 32));
  }

  private String typed(String name) {
    return Objects.requireNonNull(fields.get(name)).get().strip();
  }

  private static String scaleLabel(double factor) {
    return plainDecimal(factor) + "×";
  }

  public void show() {
    modal.show("Export", 470, this::draw);
  }

  private void draw() {
    mode = buttonRow(MODES, mode, 139);
    Widgets.gap(2);
    ExportRequest request = null;
    try {
      request =
          switch (mode) {
            case "Print" -> drawPrintTab();
            case "Map" -> drawMapTab();
            default -> drawPictureTab();
          };
    } catch (UsageException e) {
      String reason = String.valueOf(e.getMessage()).replaceFirst("^--[^:]*: ", "");
      Theme.SMALL.wrapped(Theme.ERROR, reason + ".", 0);
    }
    ExportRequest valid = request;
    if (modal.buttons("Export…", null) && valid != null) {
      modal.closeAnd(() -> chosen.accept(valid));
    }
  }

  private ExportRequest drawPictureTab() {
    label("Size");
    field("width", "");
    ImGui.sameLine();
    Theme.REGULAR.text(Theme.MUTED, "×");
    ImGui.sameLine();
    field("height", "");
    label("Scale");
    scale = buttonRow(scales.stream().map(ExportDialog::scaleLabel).toList(), scale, 50);
    label("");
    ImGui.beginDisabled(onScreen.get(Options.BACKGROUND) == 0);
    transparent ^= ImGui.checkbox("Transparent background", transparent);
    WidgetProbe.item("transparent");
    ImGui.endDisabled();
    Settings sized =
        onScreen
            .with(Options.SIZE, typed("width") + "x" + typed("height"))
            .with(Options.SCALE, scale.replace("×", ""));
    PictureSize size = sized.get(Options.SIZE);
    String pixels =
        GBufferLayout.pixels(size.width(), sized.get(Options.SCALE))
            + " × "
            + GBufferLayout.pixels(size.height(), sized.get(Options.SCALE));
    note(pixels + " pixels. A larger scale gives the same picture, with finer detail and text.");
    WidgetProbe.note("pixels", pixels);
    return new ExportRequest(
        transparent ? sized.with(Options.BACKGROUND, "transparent") : sized, null);
  }

  private ExportRequest drawPrintTab() {
    label("Paper");
    paper = dropDown("paper", ((OptionKind.Choice) Options.PAPER.type().kind()).names(), paper);
    label("Print scale");
    field("print scale", "such as 1:50");
    label("DPI");
    field("dpi", "");
    Settings printed = onScreen.with(Options.PAPER, paper).with(Options.DPI, typed("dpi"));
    if (typed("print scale").isEmpty()) {
      note("The view is fitted to the sheet.");
      return new ExportRequest(printed, null);
    }
    Settings scaled = printed.with(Options.PRINT_SCALE, typed("print scale"));
    note("An orthographic plan or elevation. Print it at 100% to keep the scale.");
    return new ExportRequest(scaled, null);
  }

  private ExportRequest drawMapTab() {
    label("Content");
    List<String> products = new ArrayList<>(List.of(VIEW));
    Stream.of(TerrainProduct.values()).map(TerrainProduct::optionValue).forEach(products::add);
    product = dropDown("product", products, product);
    label("Pixel size (" + unit + ")");
    field("resolution", "");
    Settings mapped =
        onScreen
            .with(Options.RESOLUTION, typed("resolution"))
            .with(Options.CAMERA, "top")
            .without(Options.SCALE);
    note("Every point that passes the filters, north up and georeferenced for a GIS.");
    return new ExportRequest(mapped, TerrainProduct.named(product));
  }

  private static void note(String text) {
    Widgets.gap(2);
    Theme.SMALL.wrapped(Theme.MUTED, text, 0);
  }

  /** Draws a row of mutually exclusive buttons, and returns the selected one. */
  private static String buttonRow(List<String> labels, String current, double width) {
    String result = current;
    for (String label : labels) {
      if (!label.equals(labels.get(0))) {
        ImGui.sameLine(0, Theme.px(4));
      }
      boolean selected = label.equals(current);
      ImGui.pushStyleColor(ImGuiCol.Button, selected ? Theme.ACCENT_DEEP : Theme.FIELD);
      ImGui.pushStyleColor(
          ImGuiCol.ButtonHovered, selected ? Theme.ACCENT_DEEP : Theme.FIELD_HOVERED);
      result = Widgets.button(label, Theme.px(width)) ? label : result;
      ImGui.popStyleColor(2);
    }
    return result;
  }

  private static String dropDown(String name, List<String> labels, String current) {
    String result = current;
    ImGui.setNextItemWidth(Theme.px(232));
    boolean open = ImGui.beginCombo("##" + name, titleOf(current), ImGuiComboFlags.HeightLarge);
    WidgetProbe.item(name);
    if (open) {
      for (String label : labels) {
        result = ImGui.selectable(titleOf(label), label.equals(current)) ? label : result;
        WidgetProbe.item(name + " " + label);
      }
      ImGui.endCombo();
    }
    return result;
  }

  private static String titleOf(String label) {
    return switch (label) {
      case "dem" -> "Ground heights (DEM)";
      case "dsm" -> "Surface heights (DSM)";
      case "blend" -> "Blend for earthworks";
      default -> SettingLabels.capitalized(label.replace('-', ' '));
    };
  }

  private static void label(String text) {
    float x = ImGui.getCursorPosX();
    ImGui.alignTextToFramePadding();
    Theme.REGULAR.text(Theme.MUTED, text);
    ImGui.sameLine(x + Theme.px(LABEL_WIDTH));
  }

  private void field(String name, String hint) {
    ImGui.setNextItemWidth(Theme.px(104));
    ImGui.inputTextWithHint("##" + name, hint, fields.get(name), ImGuiInputTextFlags.AutoSelectAll);
    WidgetProbe.item(name);
  }
}
