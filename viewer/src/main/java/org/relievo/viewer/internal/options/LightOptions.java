package org.relievo.viewer.internal.options;

import static org.relievo.viewer.internal.options.OptionTypes.choice;
import static org.relievo.viewer.internal.options.OptionTypes.number;
import static org.relievo.viewer.internal.options.OptionTypes.onOff;
import static org.relievo.viewer.internal.options.OptionTypes.or;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import org.relievo.viewer.internal.options.Choices.LightReference;
import org.relievo.viewer.internal.options.Choices.NormalSource;
import org.relievo.viewer.internal.options.Option.OptionGroup;

/** The part of the {@link Options} that sets the lights and 3D unsharp masking. */
public final class LightOptions {
  static final List<Option<?>> ALL = new ArrayList<>();

  private static final int MOST_LAMPS = 1024;

  // spotless:off
  public static final Option<Optional<Boolean>> LIGHTING = add("lighting", or("auto", onOff()), "auto",
      "Lights the surface. auto lights meshes, and points too once a sun or another light is given.");
  public static final Option<Optional<Double>> AZIMUTH = add("lighting.azimuth", or("auto", number("DEGREES", -360, 360)), "auto",
      "Where the sun is, clockwise from north. auto is 315.");
  public static final Option<Optional<Double>> ELEVATION = add("lighting.elevation", or("auto", number("DEGREES", 0, 90)), "auto",
      "How high the sun is; a low one gives raking light. auto is 45.");
  public static final Option<LightReference> HORIZON = add("lighting.horizon", choice(LightReference.values()), "level",
      "What those angles are measured from. surface takes a wall's or an object's own face, with its top as north.");
  public static final Option<Optional<Double>> SUN = add("lighting.sun", or("auto", number("K", 0, 20)), "auto",
      "The sun's intensity. auto has no sun until an angle is given, and then keeps level ground evenly bright.");
  public static final Option<Optional<Double>> HEADLIGHT = add("lighting.headlight", or("auto", number("K", 0, 20)), "auto",
      "The intensity of a light beside the camera. auto is 0.9 alone, and 0.12 with other lights.");
  public static final Option<Double> AMBIENT = add("lighting.ambient", number("K", 0, 4), "0.16",
      "The light that reaches every surface.");
  public static final Option<Double> SPECULAR = add("lighting.specular", number("K", 0, 4), "0.05",
      "The strength of highlights.");
  public static final Option<Double> SHININESS = add("lighting.shininess", number("N", 1, 1000), "24",
      "How tight highlights are.");
  public static final Option<List<ExtraLight>> DIRECTIONAL = add("lighting.directional", lamps("az,el"), "",
      "Adds a far light, by azimuth, elevation, colour and intensity. May be given many times.");
  public static final Option<List<ExtraLight>> POINT = add("lighting.point", lamps("x,y,z"), "",
      "Adds a light at a place, with its colour and intensity. May be given many times.");
  public static final Option<Optional<Double>> REACH = add("lighting.reach", or("auto", number("LENGTH", 1e-6, 1e9)), "auto",
      "The distance at which point lights fall to half. auto is a quarter of the scene.");
  public static final Option<NormalSource> NORMALS = add("lighting.normals", choice(NormalSource.values()), "auto",
      "Where the normals of points come from. auto takes a file's own, and else neighbors; depth is quickest.");

  public static final Option<Boolean> UNSHARP = add("unsharp", onOff(), "off",
      "3D unsharp masking: strengthens the light's changes over the surface, with no halos. Implies lighting.");
  public static final Option<Double> LAMBDA = add("unsharp.lambda", number("K", 0, 20), "1",
      "How much contrast is added.");
  public static final Option<Integer> SIGMA = add("unsharp.sigma", OptionTypes.whole("ROUNDS", 1, 500), "24",
      "Rounds of averaging over neighbours; four times as many reach twice as far.");
  // spotless:on

  private LightOptions() {}

  /** Whether there is any light but the headlight. */
  static boolean placesLights(Settings settings) {
    return settings.get(AZIMUTH).isPresent()
        || settings.get(ELEVATION).isPresent()
        || settings.get(SUN).isPresent()
        || !settings.get(DIRECTIONAL).isEmpty()
        || !settings.get(POINT).isEmpty();
  }

  private static <T> Option<T> add(String name, OptionType<T> type, String fallback, String help) {
    Option<T> option = new Option<>(OptionGroup.LIGHTING, name, type, fallback, help);
    ALL.add(option);
    return option;
  }

  private static OptionType<List<ExtraLight>> lamps(String place) {
    int numbers = place.split(",", -1).length;
    String allowed =
        place
            + ", then perhaps '#rrggbb' and an intensity from 0 to 100; up to "
            + MOST_LAMPS
            + " lights";
    return OptionTypes.repeated(
        new OptionTypes.CommaListType<>(place + ",...", allowed) {
          @Override
          public @Nullable ExtraLight parse(String text) {
            String[] fields = text.split(",", -1);
            double[] at =
                OptionTypes.numbersIn(
                    String.join(
                        ",", Arrays.asList(fields).subList(0, Math.min(numbers, fields.length))),
                    numbers);
            Integer color = StructuredOptionTypes.parseColor(fields.length > numbers ? fields[numbers] : "#ffffff");
            Double intensity =
                number("", 0, 100).parse(fields.length > numbers + 1 ? fields[numbers + 1] : "1");
            return at == null || color == null || intensity == null || fields.length > numbers + 2
                ? null
                : new ExtraLight(new Vector3d(Arrays.copyOf(at, 3)), color, intensity);
          }
        },
        MOST_LAMPS);
  }
}
