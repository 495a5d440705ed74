/** Cross-sections: the points along a line, as a plot or a file. */
@NullMarked
package org.relievo.viewer.internal.render.profile;

import org.jspecify.annotations.NullMarked;
