/** Builds triangle surfaces from points. Not a supported API. */
@NullMarked
package org.relievo.processing.internal.surface;

import org.jspecify.annotations.NullMarked;
