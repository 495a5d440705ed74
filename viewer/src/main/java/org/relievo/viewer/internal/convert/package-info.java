/** Streams sources through filters and thinning into one file. */
@NullMarked
package org.relievo.viewer.internal.convert;

import org.jspecify.annotations.NullMarked;
