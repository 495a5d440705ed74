package org.relievo.viewer.internal.ui.panel;

import static org.relievo.viewer.internal.ui.widget.Theme.px;

import imgui.ImGui;
import imgui.flag.ImGuiStyleVar;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.relievo.viewer.internal.options.Choices;
import org.relievo.viewer.internal.options.EffectOptions;
import org.relievo.viewer.internal.options.InactiveOptions;
import org.relievo.viewer.internal.options.LightOptions;
import org.relievo.viewer.internal.options.Look;
import org.relievo.viewer.internal.options.Option;
import org.relievo.viewer.internal.options.OptionKind;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.ui.panel.LightDirectionPicker.LightAngles;
import org.relievo.viewer.internal.ui.session.Session;
import org.relievo.viewer.internal.ui.widget.Theme;
import org.relievo.viewer.internal.ui.widget.Widgets;

/** The looks, the lights, and every effect of the table with its parameters folded beneath. */
final class LookPage implements PanelPage {
  private static final int LOOKS_PER_ROW = 4;

  private final SettingControls controls;
  private final Session session;
  private final CollapsibleSections sections;

  /** Each setting with no dot in its name, and those that are named after it. */
  private final Map<Option<?>, List<Option<?>>> effects = new LinkedHashMap<>();

  LookPage(SettingControls controls, CollapsibleSections collapsibleSections) {
    this.controls = controls;
    this.sections = collapsibleSections;
    session = controls.session();
    for (Option<?> option : Options.all()) {
      if (Look.governs(option)) {
        Option<?> effect = Options.named(option.name().split("\\.", 2)[0]);
        List<Option<?>> parameters =
            effects.computeIfAbsent(effect == null ? option : effect, unused -> new ArrayList<>());
        if (effect != null && !effect.equals(option)) {
          parameters.add(option);
        }
      }
    }
  }

  @Override
  public String title() {
    return "Look";
  }

  @Override
  public PanelIcon icon() {
    return PanelIcon.LOOK;
  }

  @Override
  public void draw() {
    looks();
    PanelWidgets.heading("Light");
    lights();
    PanelWidgets.heading("Effects");
    ImGui.pushStyleVar(ImGuiStyleVar.ItemSpacing, px(8), px(3));
    effects.forEach(
        (effect, parameters) -> {
          if (isSwitch(effect)) {
            effect(effect, parameters);
          }
        });
    ImGui.popStyleVar();
    PanelWidgets.heading("Grading");
    effects.forEach(
        (option, parameters) -> {
          if (!isSwitch(option)) {
            controls.row(option);
            parameters.forEach(controls::row);
          }
        });
  }

  private static boolean isSwitch(Option<?> option) {
    OptionKind kind = option.type().kind();
    return (kind instanceof OptionKind.OrKeyword optional ? optional.inner() : kind)
        instanceof OptionKind.Toggle;
  }

  private void looks() {
    PanelWidgets.heading("Look");
    String now = controls.word(Options.LOOK);
    float width = PanelWidgets.dividedWidth(LOOKS_PER_ROW);
    int key = 0;
    for (Look look : Look.values()) {
      if (key++ % LOOKS_PER_ROW != 0) {
        PanelWidgets.sameLine();
      }
      if (PanelWidgets.optionButton("look " + look.word(), "", width, look.word().equals(now))) {
        session.set(Options.LOOK, look.word());
      }
      WidgetRect widgetRect = WidgetRect.ofItem().inset(px(7), 0);
      PanelWidgets.drawRightAligned(Integer.toString(key), widgetRect, Theme.MUTED);
      PanelWidgets.drawText(
          look == Look.EDL ? "EDL" : SettingLabels.ofWord(look.word()), widgetRect, Theme.TEXT);
      Widgets.tooltip(description(look) + "\nKey " + key);
    }
    ImGui.alignTextToFramePadding();
    Widgets.text(Theme.regular(), Theme.MUTED, "Compare with the plain picture");
    PanelWidgets.alignRight(px(34));
    if (PanelWidgets.toggle("compare", session.comparing())) {
      session.setComparing(!session.comparing());
    }
  }

  private static String description(Look look) {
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
    float width = PanelWidgets.dividedWidth(2);
    LightAngles sun =
        new LightAngles(
            now.get(LightOptions.AZIMUTH).orElse(315.0),
            now.get(LightOptions.ELEVATION).orElse(45.0));
    boolean placed =
        now.get(LightOptions.AZIMUTH).isPresent() || now.get(LightOptions.ELEVATION).isPresent();
    boolean shines =
        now.get(LightOptions.SUN).map(power -> power > 0).orElse(placed)
            && !InactiveOptions.isIdle(LightOptions.SUN, now);
    boolean level = now.get(LightOptions.HORIZON) == Choices.LightReference.LEVEL;
    LightAngles moved =
        LightDirectionPicker.draw("Sun", level ? "N" : "N, or top", width, sun, shines);
    Widgets.tooltip("Drag the sun. Near the rim it is low, and rakes across the surface.");
    if (moved != null) {
      Settings lit =
          now.get(LightOptions.SUN).orElse(1.0) == 0 ? now.without(LightOptions.SUN) : now;
      session.change(
          lit.with(LightOptions.LIGHTING, "on")
              .with(LightOptions.AZIMUTH, PanelNumbers.exact(moved.azimuth()))
              .with(LightOptions.ELEVATION, PanelNumbers.exact(moved.elevation())));
    }
    PanelWidgets.sameLine();
    LightAngles dome =
        new LightAngles(now.get(EffectOptions.EDL_AZIMUTH), now.get(EffectOptions.EDL_ELEVATION));
    moved =
        LightDirectionPicker.draw(
            "Eye-dome light", "Top of picture", width, dome, now.get(EffectOptions.EDL));
    Widgets.tooltip(
        "Drag it off the middle to shade slopes from one side. It turns with the camera.");
    if (moved != null
        && EffectOptions.EDL_ELEVATION.type().kind() instanceof OptionKind.NumberRange range) {
      session.change(
          now.with(EffectOptions.EDL, "on")
              .with(EffectOptions.EDL_AZIMUTH, PanelNumbers.exact(moved.azimuth()))
              .with(
                  EffectOptions.EDL_ELEVATION,
                  PanelNumbers.exact(Math.max(range.least(), moved.elevation()))));
    }
  }

  private void effect(Option<?> effect, List<Option<?>> parameters) {
    Settings now = session.settings();
    boolean adjusted = now.isAdjusted(effect) || parameters.stream().anyMatch(now::isAdjusted);
    float control = px(effect.type().kind() instanceof OptionKind.Toggle ? 34 : 128);
    float width =
        PanelWidgets.remainingWidth()
            - control
            - px(PanelWidgets.ICON_WIDTH + 2 * PanelWidgets.GAP);
    boolean open =
        sections.header(
            effect.name(),
            SettingLabels.of(effect),
            width,
            adjusted ? Theme.ACCENT_BRIGHT : Theme.TEXT);
    Widgets.tooltip(SettingLabels.tooltip(effect));
    if (adjusted) {
      PanelWidgets.sameLine();
      if (PanelIcon.RESET.button("reset " + effect.name(), "Reset this effect to the look's own")) {
        session.change(
            now.taking(
                now.get(Options.LOOK).preset(),
                each -> each.equals(effect) || parameters.contains(each)));
      }
    }
    PanelWidgets.alignRight(control);
    controls.control(effect);
    if (open) {
      ImGui.indent(px(20));
      if (!parameters.isEmpty() && InactiveOptions.isIdle(parameters.get(0), now)) {
        PanelWidgets.note("These count once the effect is on.");
      }
      parameters.forEach(controls::row);
      ImGui.unindent(px(20));
      Widgets.gap(4);
    }
  }
}
