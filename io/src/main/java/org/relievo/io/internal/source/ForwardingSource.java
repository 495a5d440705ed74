package org.relievo.io.internal.source;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attribute;
import org.relievo.io.Crs;
import org.relievo.io.PointSource;

/**
 * Base class for a wrapper with the same parts and points as another source. By default it has no
 * mesh, and does not close the wrapped source.
 */
public abstract class ForwardingSource implements PointSource {
  protected final PointSource wrapped;

  protected ForwardingSource(PointSource wrapped) {
    this.wrapped = wrapped;
  }

  @Override
  public String name() {
    return wrapped.name();
  }

  @Override
  public String format() {
    return wrapped.format();
  }

  @Override
  public List<Attribute> attributes() {
    return wrapped.attributes();
  }

  @Override
  public @Nullable Crs crs() {
    return wrapped.crs();
  }

  @Override
  public long estimatedPoints() {
    return wrapped.estimatedPoints();
  }

  @Override
  public int partCount() {
    return wrapped.partCount();
  }

  @Override
  public boolean isCheapToRead() {
    return wrapped.isCheapToRead();
  }
}
