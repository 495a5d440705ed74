/** Rasters in pieces, on their way to a file. */
@NullMarked
package org.relievo.io.internal.pixel;

import org.jspecify.annotations.NullMarked;
