package org.relievo.viewer.internal.window.panel;

import static org.relievo.viewer.internal.window.kit.Theme.px;

import imgui.ImGui;
import imgui.flag.ImGuiStyleVar;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.relievo.viewer.internal.settings.Choices;
import org.relievo.viewer.internal.settings.EffectTable;
import org.relievo.viewer.internal.settings.Kind;
import org.relievo.viewer.internal.settings.LightTable;
import org.relievo.viewer.internal.settings.Look;
import org.relievo.viewer.internal.settings.Setting;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Switches;
import org.relievo.viewer.internal.settings.Table;
import org.relievo.viewer.internal.window.kit.Theme;
import org.relievo.viewer.internal.window.kit.Widgets;
import org.relievo.viewer.internal.window.panel.LightDisc.Direction;
import org.relievo.viewer.internal.window.state.Session;

/** The looks, the lights, and every effect of the table with its parameters folded beneath. */
final class LookPage implements Page {
  private static final int LOOKS_ACROSS = 4;

  private final Controls controls;
  private final Session session;
  private final Folds folds;

  /** Each setting with no dot in its name, and those that are named after it. */
  private final Map<Setting<?>, List<Setting<?>>> effects = new LinkedHashMap<>();

  LookPage(Controls controls, Folds folds) {
    this.controls = controls;
    this.folds = folds;
    session = controls.session();
    for (Setting<?> setting : Table.all()) {
      if (Look.governs(setting)) {
        Setting<?> effect = Table.named(setting.name().split("\\.", 2)[0]);
        List<Setting<?>> parameters =
            effects.computeIfAbsent(effect == null ? setting : effect, unused -> new ArrayList<>());
        if (effect != null && !effect.equals(setting)) {
          parameters.add(setting);
        }
      }
    }
  }

  @Override
  public String title() {
    return "Look";
  }

  @Override
  public Icon icon() {
    return Icon.LOOK;
  }

  @Override
  public void draw() {
    looks();
    Layout.heading("Light");
    lights();
    Layout.heading("Effects");
    ImGui.pushStyleVar(ImGuiStyleVar.ItemSpacing, px(8), px(3));
    effects.forEach(
        (effect, parameters) -> {
          if (isSwitch(effect)) {
            effect(effect, parameters);
          }
        });
    ImGui.popStyleVar();
    Layout.heading("Grading");
    effects.forEach(
        (setting, parameters) -> {
          if (!isSwitch(setting)) {
            controls.row(setting);
            parameters.forEach(controls::row);
          }
        });
  }

  private static boolean isSwitch(Setting<?> setting) {
    Kind kind = setting.type().kind();
    return (kind instanceof Kind.OrWord optional ? optional.inner() : kind) instanceof Kind.Toggle;
  }

  private void looks() {
    Layout.heading("Look");
    String now = controls.word(Table.LOOK);
    float width = Layout.share(LOOKS_ACROSS);
    int key = 0;
    for (Look look : Look.values()) {
      if (key++ % LOOKS_ACROSS != 0) {
        Layout.beside();
      }
      if (Layout.option("look " + look.word(), "", width, look.word().equals(now))) {
        session.set(Table.LOOK, look.word());
      }
      Area area = Area.ofItem().inset(px(7), 0);
      Layout.trailing(Integer.toString(key), area, Theme.MUTED);
      Layout.write(look == Look.EDL ? "EDL" : Titles.ofWord(look.word()), area, Theme.TEXT);
      Widgets.tip(purpose(look) + "\nKey " + key);
    }
    ImGui.alignTextToFramePadding();
    Widgets.text(Theme.regular(), Theme.MUTED, "Compare with the plain picture");
    Layout.fromRight(px(34));
    if (Layout.toggle("compare", session.comparing())) {
      session.setComparing(!session.comparing());
    }
  }

  private static String purpose(Look look) {
    return switch (look) {
      case EDL -> "Eye-dome lighting: shape from depth alone, for any scan.";
      case PLAIN -> "No effect and no overlay: the colours as they are stored.";
      case DETAIL -> "Brings out faint relief, such as tool marks and old banks.";
      case RAKING -> "A low light across a grey surface, like a torch along a wall.";
      case CLAY -> "One soft colour, so that only the form shows.";
      case PHOTO -> "Warm light and soft shade, for scans with their own colours.";
      case SKETCH -> "Lines on white, for print.";
    };
  }

  private void lights() {
    Settings now = session.settings();
    float width = Layout.share(2);
    Direction sun =
        new Direction(
            now.get(LightTable.AZIMUTH).orElse(315.0), now.get(LightTable.ELEVATION).orElse(45.0));
    boolean placed =
        now.get(LightTable.AZIMUTH).isPresent() || now.get(LightTable.ELEVATION).isPresent();
    boolean shines =
        now.get(LightTable.SUN).map(power -> power > 0).orElse(placed)
            && !Switches.isIdle(LightTable.SUN, now);
    boolean level = now.get(LightTable.HORIZON) == Choices.Horizon.LEVEL;
    Direction moved = LightDisc.draw("Sun", level ? "N" : "N, or top", width, sun, shines);
    Widgets.tip("Drag the sun. Near the rim it is low, and rakes across the surface.");
    if (moved != null) {
      Settings lit = now.get(LightTable.SUN).orElse(1.0) == 0 ? now.without(LightTable.SUN) : now;
      session.change(
          lit.with(LightTable.LIGHTING, "on")
              .with(LightTable.AZIMUTH, Figures.exact(moved.azimuth()))
              .with(LightTable.ELEVATION, Figures.exact(moved.elevation())));
    }
    Layout.beside();
    Direction dome =
        new Direction(now.get(EffectTable.EDL_AZIMUTH), now.get(EffectTable.EDL_ELEVATION));
    moved =
        LightDisc.draw("Eye-dome light", "Top of picture", width, dome, now.get(EffectTable.EDL));
    Widgets.tip("Drag it off the middle to shade slopes from one side. It turns with the camera.");
    if (moved != null && EffectTable.EDL_ELEVATION.type().kind() instanceof Kind.Quantity range) {
      session.change(
          now.with(EffectTable.EDL, "on")
              .with(EffectTable.EDL_AZIMUTH, Figures.exact(moved.azimuth()))
              .with(
                  EffectTable.EDL_ELEVATION,
                  Figures.exact(Math.max(range.least(), moved.elevation()))));
    }
  }

  private void effect(Setting<?> effect, List<Setting<?>> parameters) {
    Settings now = session.settings();
    boolean adjusted = now.isAdjusted(effect) || parameters.stream().anyMatch(now::isAdjusted);
    float control = px(effect.type().kind() instanceof Kind.Toggle ? 34 : 128);
    float width = Layout.width() - control - px(Layout.ICON + 2 * Layout.GAP);
    boolean open =
        folds.handle(
            effect.name(), Titles.of(effect), width, adjusted ? Theme.ACCENT_BRIGHT : Theme.TEXT);
    Widgets.tip(Titles.tip(effect));
    if (adjusted) {
      Layout.beside();
      if (Icon.RESET.button("reset " + effect.name(), "Reset this effect to the look's own")) {
        session.change(
            now.taking(
                now.get(Table.LOOK).preset(),
                each -> each.equals(effect) || parameters.contains(each)));
      }
    }
    Layout.fromRight(control);
    controls.control(effect);
    if (open) {
      ImGui.indent(px(20));
      if (!parameters.isEmpty() && Switches.isIdle(parameters.get(0), now)) {
        Layout.note("These count once the effect is on.");
      }
      parameters.forEach(controls::row);
      ImGui.unindent(px(20));
      Widgets.gap(4);
    }
  }
}
