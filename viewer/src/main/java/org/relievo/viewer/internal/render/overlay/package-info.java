/** Labels, legend, scale bar, compass and title, each drawn into a sprite. */
@NullMarked
package org.relievo.viewer.internal.render.overlay;

import org.jspecify.annotations.NullMarked;
