/** Exact searches for the points near a place, and the planes that those points lie in. */
@NullMarked
package org.relievo.processing.internal.neighbours;

import org.jspecify.annotations.NullMarked;
