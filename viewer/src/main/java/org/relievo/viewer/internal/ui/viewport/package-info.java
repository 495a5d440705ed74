/** The picture area: camera controls, mouse tools and the markers that they draw. */
@NullMarked
package org.relievo.viewer.internal.ui.viewport;

import org.jspecify.annotations.NullMarked;
