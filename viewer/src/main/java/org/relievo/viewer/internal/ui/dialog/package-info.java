/** Dialogs: the system's file dialogs, and modal dialogs inside the window. */
@NullMarked
package org.relievo.viewer.internal.ui.dialog;

import org.jspecify.annotations.NullMarked;
