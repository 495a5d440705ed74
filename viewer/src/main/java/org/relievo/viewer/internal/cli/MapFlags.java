package org.relievo.viewer.internal.cli;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relievo.processing.internal.relief.Product;
import org.relievo.viewer.internal.settings.Table;
import org.relievo.viewer.internal.view.View;

/** The flags that {@code relief} and {@code tiles} share. */
record MapFlags(Call call) {
  static final String PRODUCTS =
      String.join(", ", Stream.of(Product.values()).map(Product::word).toList());

  static final Syntax.Option LONGEST =
      new Syntax.Option(
          "--max-edge",
          "LENGTH",
          "Bridges every gap in the terrain up to this long, and none longer. Default: up to 60 m under roofs and trees, and only small gaps where there are no points.");

  static Syntax.Option product(String more) {
    return new Syntax.Option("--product", "P", "One of " + PRODUCTS + ". " + more);
  }

  /** Null if none is named, or the rendered view. */
  @Nullable Product product() {
    String word = call.value("--product");
    Product product = word == null ? null : Product.named(word);
    if (word != null && product == null && !word.equals("view")) {
      throw Arguments.wrong(
          "there is no product '" + word + "'; give one of " + PRODUCTS, call.command());
    }
    return product;
  }

  double longest() {
    return new NumberFlags(call).length(LONGEST);
  }

  /** The view, which must have inputs and a resolution. */
  View view() {
    View view = call.view();
    if (view.settings().get(Table.RESOLUTION).isEmpty()) {
      throw Arguments.wrong("give the size of a pixel, with --resolution R", call.command());
    }
    call.checkInputs(view);
    return view;
  }
}
