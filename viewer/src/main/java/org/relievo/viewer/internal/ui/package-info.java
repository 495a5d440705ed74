/** The desktop window: its main loop, layout, status bar and notifications. */
@NullMarked
package org.relievo.viewer.internal.ui;

import org.jspecify.annotations.NullMarked;
