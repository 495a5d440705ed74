/** Chooses the colour of each point, and what the legend says about the colours. */
@NullMarked
package org.relievo.viewer.internal.render.color;

import org.jspecify.annotations.NullMarked;
