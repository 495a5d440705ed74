package org.relievo.viewer.internal.viewfile;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.json.JsonObjectReader;

/**
 * What a view says about one scan of an input. A scan that it does not list is shown.
 *
 * @param unknownKeys its keys in the view file that this version does not recognise
 */
public record ViewScan(String name, boolean visible, Map<String, @Nullable Object> unknownKeys) {
  static ViewScan read(JsonObjectReader object) {
    String name = object.takeText("name", "the name of a scan");
    return new ViewScan(name, object.takeBoolean("visible"), object.remainingKeys());
  }

  Map<String, @Nullable Object> toJson() {
    Map<String, @Nullable Object> object = new LinkedHashMap<>();
    object.put("name", name);
    if (!visible) {
      object.put("visible", false);
    }
    object.putAll(unknownKeys);
    return object;
  }

  /** Whether it says nothing that a view needs to keep. */
  boolean isDefault() {
    return visible && unknownKeys.isEmpty();
  }
}
