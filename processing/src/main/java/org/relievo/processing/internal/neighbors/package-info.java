/** Exact searches for the points near a place, and the planes that those points lie in. */
@NullMarked
package org.relievo.processing.internal.neighbors;

import org.jspecify.annotations.NullMarked;
