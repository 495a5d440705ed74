package org.relievo.viewer.internal.options;

import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.relievo.viewer.internal.options.Option.OptionGroup;

/** A preset of settings. It overrides the defaults, and other flags override it. */
public enum Look {
  EDL(""),
  PLAIN("edl=off lighting=off color.lift=1 legend=off scale-bar=off compass=off stations=off"),
  DETAIL(
      "unsharp=on unsharp.lambda=0.8 lighting.azimuth=280 lighting.elevation=35 lighting.sun=0.75"
          + " lighting.horizon=surface lighting.ambient=0.4 lighting.headlight=0.2"
          + " lighting.specular=0 edl.strength=0.6"
          + " bilateral=on bilateral.fine=1.3 bilateral.medium=2 bilateral.coarse=2"),
  RAKING(
      "color=#b4b4b4 lighting=on lighting.azimuth=295 lighting.elevation=12"
          + " lighting.horizon=surface lighting.ambient=0.02 lighting.headlight=0.1"
          + " lighting.specular=0 edl.strength=0.45"
          + " tonemap=on tonemap.exposure=0.27 tonemap.white=3.5"),
  CLAY(
      "color=#ead7c2 denoise=on lighting=on lighting.azimuth=255 lighting.elevation=48 lighting.sun=0.9"
          + " lighting.horizon=surface lighting.ambient=0.3 lighting.headlight=0.25"
          + " lighting.specular=0.02 occlusion=on occlusion.strength=0.8 edl.strength=0.3"),
  PHOTO(
      "lighting=on lighting.specular=0.01 lighting.headlight=0.2 lighting.ambient=0.2"
          + " lighting.directional=240,34,#ffefd8,1.4 occlusion=on occlusion.strength=0.7"
          + " edl.strength=0.4 tonemap=on tonemap.exposure=0.26 tonemap.white=2 bloom=on bloom.threshold=0.7"
          + " bloom.strength=0.4 saturation=1.08"),
  SKETCH(
      "color=#ffffff background=#ffffff denoise=on lighting=on lighting.normals=depth"
          + " lighting.ambient=0.75 lighting.headlight=0.5 lighting.specular=0"
          + " edl.strength=0.8 edl.radius=1 edl.weights=1,0.2,0.1 edl.outline=on"
          + " bilateral=on bilateral.levels=3 bilateral.fine=3 bilateral.coarse=1.5"
          + " edges=on edges.threshold=1.7 edges.color=#55514c"),
  XRAY("xray=on background=#ffffff edl=off lighting=off legend=off");

  /** Space-separated name=value pairs. */
  private final String overrides;

  Look(String overrides) {
    this.overrides = overrides;
  }

  /** The look's name, as {@code --look} takes it. */
  public String optionValue() {
    return OptionTypes.normalize(name());
  }

  /** The default settings with this look applied. */
  public Settings preset() {
    return Objects.requireNonNull(Presets.ALL.get(this));
  }

  /** Whether this look gives the setting a value of its own. */
  public boolean sets(Option<?> option) {
    return hasOverride(option.name() + "=");
  }

  private boolean hasOverride(String prefix) {
    return !overrides.isEmpty() && (" " + overrides + " ").contains(" " + prefix);
  }

  /** Whether choosing any look resets this setting, as it does all lighting and effects. */
  public static boolean isResetByLooks(Option<?> option) {
    return option.group() == OptionGroup.LIGHTING || option.group() == OptionGroup.EFFECTS;
  }

  /** Applies this look, after resetting the effects and whatever the previous look had set. */
  Settings applyTo(Settings settings, Look previous) {
    Settings result = settings;
    for (Option<?> option : Options.all()) {
      boolean leftOver = previous.hasOverride(option.name() + "=" + settings.text(option) + " ");
      if (isResetByLooks(option) || PLAIN.sets(option) || leftOver) {
        result = result.without(option);
      }
    }
    for (String override : overrides.isEmpty() ? new String[0] : overrides.split(" ", -1)) {
      String[] pair = override.split("=", 2);
      result = result.with(pair[0], pair[1]);
    }
    return result;
  }

  /** A holder class, so that the presets are built only when first needed. */
  private static final class Presets {
    static final Map<Look, Settings> ALL =
        Stream.of(values())
            .collect(
                Collectors.toMap(
                    look -> look,
                    look -> Settings.defaults().with(Options.LOOK, look.optionValue())));
  }
}
