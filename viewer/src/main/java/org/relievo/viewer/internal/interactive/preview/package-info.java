/** Quick frames from a level of detail that is kept between them, for while the view moves. */
@NullMarked
package org.relievo.viewer.internal.interactive.preview;

import org.jspecify.annotations.NullMarked;
