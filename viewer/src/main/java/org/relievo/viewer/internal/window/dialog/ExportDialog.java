package org.relievo.viewer.internal.window.dialog;

import imgui.ImGui;
import imgui.flag.ImGuiCol;
import imgui.flag.ImGuiComboFlags;
import imgui.flag.ImGuiInputTextFlags;
import imgui.type.ImString;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.vector.TextOutput;
import org.relievo.processing.internal.relief.Product;
import org.relievo.viewer.internal.live.Facts;
import org.relievo.viewer.internal.measure.Units;
import org.relievo.viewer.internal.overlay.Numbers;
import org.relievo.viewer.internal.render.Framing;
import org.relievo.viewer.internal.settings.Choices;
import org.relievo.viewer.internal.settings.Kind;
import org.relievo.viewer.internal.settings.Setting;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Size;
import org.relievo.viewer.internal.settings.Table;
import org.relievo.viewer.internal.settings.UsageException;
import org.relievo.viewer.internal.window.kit.Probe;
import org.relievo.viewer.internal.window.kit.Theme;
import org.relievo.viewer.internal.window.kit.Widgets;

/** Asks what to export: a picture, a print or a map. It starts as the picture on the screen. */
public final class ExportDialog {
  private static final double LABEL_WIDTH = 96;
  private static final List<String> MODES = List.of("Picture", "Print", "Map");
  private static final String VIEW = "As shown";

  private final Modal modal;
  private final Settings onScreen;
  private final Consumer<Choice> chosen;
  private final String unit;
  private final Map<String, ImString> fields = new HashMap<>();
  private final TreeSet<Double> scales = new TreeSet<>(List.of(1.0, 2.0, 3.0, 4.0, 8.0));
  private String mode = MODES.get(0);
  private String scale;
  private String paper;
  private String product = VIEW;
  private boolean transparent;

  /** What to export. The product is null unless it is a terrain raster. */
  public record Choice(Settings settings, @Nullable Product product) {}

  /** The facts are null while nothing is shown. */
  public ExportDialog(
      Modal modal, Settings settings, @Nullable Facts facts, Consumer<Choice> chosen) {
    this.modal = modal;
    this.chosen = chosen;
    onScreen = settings.only(setting -> setting.group() != Setting.Group.PAPER);
    unit = facts == null ? "units" : new Units(facts.scene().frame()).across();
    Size size = settings.get(Table.SIZE);
    fill("width", String.valueOf(size.width()));
    fill("height", String.valueOf(size.height()));
    fill("dpi", TextOutput.exact(settings.get(Table.DPI).orElse(300.0)));
    fill(
        "print scale",
        settings.get(Table.PRINT_SCALE).map(ratio -> "1:" + TextOutput.exact(ratio)).orElse(""));
    double suited = facts == null ? 1 : Numbers.roundBelow(1.5 * facts.spacing()).doubleValue();
    fill("resolution", TextOutput.exact(settings.get(Table.RESOLUTION).orElse(suited)));
    scales.add(settings.get(Table.SCALE));
    scale = times(settings.get(Table.SCALE));
    paper = settings.get(Table.PAPER) == Choices.PaperSize.NONE ? "a4" : settings.text(Table.PAPER);
    transparent = settings.get(Table.BACKGROUND) == 0;
  }

  private void fill(String name, String text) {
    fields.put(name, new ImString(text, 32));
  }

  private String typed(String name) {
    return Objects.requireNonNull(fields.get(name)).get().strip();
  }

  private static String times(double factor) {
    return TextOutput.exact(factor) + "×";
  }

  public void show() {
    modal.show("Export", 470, this::draw);
  }

  private void draw() {
    mode = options(MODES, mode, 139);
    Widgets.gap(2);
    Choice choice = null;
    try {
      choice =
          switch (mode) {
            case "Print" -> print();
            case "Map" -> map();
            default -> picture();
          };
    } catch (UsageException e) {
      Widgets.wrapped(
          Theme.small(),
          Theme.ERROR,
          String.valueOf(e.getMessage()).replaceFirst("^--[^:]*: ", "") + ".",
          0);
    }
    Choice made = choice;
    if (modal.buttons("Export…") && made != null) {
      modal.closeAnd(() -> chosen.accept(made));
    }
  }

  private Choice picture() {
    label("Size");
    field("width", "");
    ImGui.sameLine();
    Widgets.text(Theme.regular(), Theme.MUTED, "×");
    ImGui.sameLine();
    field("height", "");
    label("Scale");
    scale = options(scales.stream().map(ExportDialog::times).toList(), scale, 50);
    label("");
    ImGui.beginDisabled(onScreen.get(Table.BACKGROUND) == 0);
    transparent ^= ImGui.checkbox("Transparent background", transparent);
    Probe.item("transparent");
    ImGui.endDisabled();
    Settings sized =
        onScreen
            .with(Table.SIZE, typed("width") + "x" + typed("height"))
            .with(Table.SCALE, scale.replace("×", ""));
    Size size = sized.get(Table.SIZE);
    String pixels =
        Framing.pixels(size.width(), sized.get(Table.SCALE))
            + " × "
            + Framing.pixels(size.height(), sized.get(Table.SCALE));
    note(pixels + " pixels. A larger scale gives the same picture, with finer detail and text.");
    Probe.note("pixels", pixels);
    return new Choice(transparent ? sized.with(Table.BACKGROUND, "transparent") : sized, null);
  }

  private Choice print() {
    label("Paper");
    paper = list("paper", ((Kind.Choice) Table.PAPER.type().kind()).words(), paper);
    label("True scale");
    field("print scale", "such as 1:50");
    label("Dots an inch");
    field("dpi", "");
    Settings printed = onScreen.with(Table.PAPER, paper).with(Table.DPI, typed("dpi"));
    if (typed("print scale").isEmpty()) {
      note("The view, fitted to the sheet.");
      return new Choice(printed, null);
    }
    Settings scaled = printed.with(Table.PRINT_SCALE, typed("print scale"));
    note("A plan or an elevation with no perspective. Print it at 100% for the scale to hold.");
    return new Choice(scaled, null);
  }

  private Choice map() {
    label("Shows");
    product =
        list(
            "product",
            Stream.concat(Stream.of(VIEW), Stream.of(Product.values()).map(Product::word)).toList(),
            product);
    label("Pixel (" + unit + ")");
    field("resolution", "");
    Settings mapped =
        onScreen
            .with(Table.RESOLUTION, typed("resolution"))
            .with(Table.CAMERA, "top")
            .without(Table.SCALE);
    note("All that passes the filters, north up and georeferenced for a GIS.");
    return new Choice(mapped, Product.named(product));
  }

  private static void note(String text) {
    Widgets.gap(2);
    Widgets.wrapped(Theme.small(), Theme.MUTED, text, 0);
  }

  /** A row of buttons, which returns the one that is chosen. */
  private static String options(List<String> words, String current, double width) {
    String result = current;
    for (String word : words) {
      if (!word.equals(words.get(0))) {
        ImGui.sameLine(0, Theme.px(4));
      }
      ImGui.pushStyleColor(ImGuiCol.Button, word.equals(current) ? Theme.ACCENT_DEEP : Theme.FIELD);
      ImGui.pushStyleColor(
          ImGuiCol.ButtonHovered, word.equals(current) ? Theme.ACCENT_DEEP : Theme.FIELD_HOVERED);
      result = Widgets.button(word, Theme.px(width)) ? word : result;
      ImGui.popStyleColor(2);
    }
    return result;
  }

  private static String list(String name, List<String> words, String current) {
    String result = current;
    ImGui.setNextItemWidth(Theme.px(232));
    boolean open = ImGui.beginCombo("##" + name, titleOf(current), ImGuiComboFlags.HeightLarge);
    Probe.item(name);
    for (String word : open ? words : List.<String>of()) {
      result = ImGui.selectable(titleOf(word), word.equals(current)) ? word : result;
      Probe.item(name + " " + word);
    }
    if (open) {
      ImGui.endCombo();
    }
    return result;
  }

  private static String titleOf(String word) {
    return switch (word) {
      case "dem" -> "Ground heights (DEM)";
      case "dsm" -> "Surface heights (DSM)";
      case "blend" -> "Blend for earthworks";
      default -> Character.toUpperCase(word.charAt(0)) + word.substring(1).replace('-', ' ');
    };
  }

  private static void label(String text) {
    float x = ImGui.getCursorPosX();
    ImGui.alignTextToFramePadding();
    Widgets.text(Theme.regular(), Theme.MUTED, text);
    ImGui.sameLine(x + Theme.px(LABEL_WIDTH));
  }

  private void field(String name, String hint) {
    ImGui.setNextItemWidth(Theme.px(104));
    ImGui.inputTextWithHint("##" + name, hint, fields.get(name), ImGuiInputTextFlags.AutoSelectAll);
    Probe.item(name);
  }
}
