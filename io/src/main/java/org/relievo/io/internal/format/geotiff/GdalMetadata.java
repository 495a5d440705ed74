package org.relievo.io.internal.format.geotiff;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.relievo.io.internal.image.tiff.TiffSamples;
import org.relievo.io.internal.image.tiff.TiffTags;

/** What GDAL's two private tags say about a TIFF's bands: no-data, scale, unit and colour. */
final class GdalMetadata {
  private static final int METADATA = 42_112;
  private static final int NO_DATA = 42_113;
  private static final Pattern ITEM = Pattern.compile("<Item ([^<>]{0,200})>([^<]{0,200})</Item>");
  private static final Pattern ROLE = Pattern.compile("role=\"(\\w+)\"");
  private static final Pattern BAND = Pattern.compile("sample=\"(\\d+)\"");

  private final Map<String, String> items = new HashMap<>();
  private final String noData;

  GdalMetadata(TiffTags tags) {
    noData = tags.text(NO_DATA);
    for (Matcher item = ITEM.matcher(tags.text(METADATA)); item.find(); ) {
      Matcher role = ROLE.matcher(item.group(1));
      Matcher band = BAND.matcher(item.group(1));
      if (role.find() && band.find()) {
        items.put(role.group(1).toLowerCase(Locale.ROOT) + band.group(1), item.group(2).strip());
      }
    }
  }

  /** A number, or NaN if the text is not one. */
  static double parse(String text) {
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  boolean statesNoData() {
    return !noData.isEmpty();
  }

  /** The sample that stands for no data, as the file stores it; NaN if there is none. */
  double noData(TiffSamples samples) {
    double value = parse(noData.replace(',', '.'));
    return samples.floating() && samples.bits() == Float.SIZE ? (float) value : value;
  }

  /** A property of a band, such as its "scale"; empty if the file does not state it. */
  String of(String role, int band) {
    return items.getOrDefault(role + band, "");
  }
}
