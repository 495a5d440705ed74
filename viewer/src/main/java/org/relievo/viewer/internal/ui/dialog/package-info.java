/** Questions to the user, through the system's dialogs or inside the window. */
@NullMarked
package org.relievo.viewer.internal.ui.dialog;

import org.jspecify.annotations.NullMarked;
