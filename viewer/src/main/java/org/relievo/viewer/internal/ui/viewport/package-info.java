/** The picture area: what the mouse and keys do there, and the marks over it. */
@NullMarked
package org.relievo.viewer.internal.ui.viewport;

import org.jspecify.annotations.NullMarked;
