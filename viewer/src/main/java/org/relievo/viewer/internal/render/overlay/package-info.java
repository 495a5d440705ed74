/** What is drawn over a picture: labels, annotations, legend, scale bar, compass and title. */
@NullMarked
package org.relievo.viewer.internal.render.overlay;

import org.jspecify.annotations.NullMarked;
