/** The open document that the window and its panels share, with no user interface in it. */
@NullMarked
package org.relievo.viewer.internal.ui.session;

import org.jspecify.annotations.NullMarked;
