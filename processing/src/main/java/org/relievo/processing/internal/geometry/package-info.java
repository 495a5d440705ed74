/** Small pieces of geometry. Not a supported API. */
@NullMarked
package org.relievo.processing.internal.geometry;

import org.jspecify.annotations.NullMarked;
