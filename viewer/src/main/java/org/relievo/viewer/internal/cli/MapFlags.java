package org.relievo.viewer.internal.cli;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relievo.processing.internal.terrain.TerrainProduct;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.viewfile.View;

/** Reads the flags that {@code relief} and {@code tiles} share. */
final class MapFlags {
  static final String PRODUCTS =
      Stream.of(TerrainProduct.values())
          .map(TerrainProduct::optionValue)
          .collect(Collectors.joining(", "));
  static final Flag PRODUCT = new Flag("--product P", "One of " + PRODUCTS + ".");
  static final Flag MAX_EDGE =
      new Flag(
          "--max-edge LENGTH",
          "Fills gaps in the terrain up to this length, and no longer ones. Default: up to 60 m under roofs and trees, but only small gaps where there are no points at all.");

  private MapFlags() {}

  /** The terrain product, or null if the flag is absent or asks for the rendered view. */
  static @Nullable TerrainProduct product(Invocation invocation) {
    String name = invocation.value(PRODUCT);
    TerrainProduct product = name == null ? null : TerrainProduct.named(name);
    if (name != null && product == null && !name.equals("view")) {
      throw invocation.usageError("there is no product '" + name + "'; give one of " + PRODUCTS);
    }
    return product;
  }

  /** The view, which must have inputs and a resolution. */
  static View view(Invocation invocation) {
    View view = invocation.view();
    if (view.settings().get(Options.RESOLUTION).isEmpty()) {
      throw invocation.usageError("give the size of a pixel, with --resolution R");
    }
    invocation.checkInputs(view);
    return view;
  }
}
