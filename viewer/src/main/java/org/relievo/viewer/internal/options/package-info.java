/**
 * The settings: their declarations in {@link Options}, their values in {@link Settings}, and the
 * typed records that the drawing code reads.
 */
@NullMarked
package org.relievo.viewer.internal.options;

import org.jspecify.annotations.NullMarked;
