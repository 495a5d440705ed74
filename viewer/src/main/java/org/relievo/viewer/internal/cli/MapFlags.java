package org.relievo.viewer.internal.cli;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relievo.processing.internal.terrain.TerrainProduct;
import org.relievo.viewer.internal.cli.CommandSyntax.Flag;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.viewfile.View;

/** The flags that {@code relief} and {@code tiles} share. */
record MapFlags(Invocation invocation) {
  static final String PRODUCTS =
      String.join(
          ", ", Stream.of(TerrainProduct.values()).map(TerrainProduct::optionValue).toList());

  static final Flag LONGEST =
      new Flag(
          "--max-edge",
          "LENGTH",
          "Bridges every gap in the terrain up to this long, and none longer. Default: up to 60 m under roofs and trees, and only small gaps where there are no points.");

  static Flag product(String more) {
    return new Flag("--product", "P", "One of " + PRODUCTS + ". " + more);
  }

  /** Null if none is named, or the rendered view. */
  @Nullable TerrainProduct product() {
    String word = invocation.value("--product");
    TerrainProduct product = word == null ? null : TerrainProduct.named(word);
    if (word != null && product == null && !word.equals("view")) {
      throw Arguments.wrong(
          "there is no product '" + word + "'; give one of " + PRODUCTS, invocation.command());
    }
    return product;
  }

  double longest() {
    return new NumberFlags(invocation).length(LONGEST);
  }

  /** The view, which must have inputs and a resolution. */
  View view() {
    View view = invocation.view();
    if (view.settings().get(Options.RESOLUTION).isEmpty()) {
      throw Arguments.wrong("give the size of a pixel, with --resolution R", invocation.command());
    }
    invocation.checkInputs(view);
    return view;
  }
}
