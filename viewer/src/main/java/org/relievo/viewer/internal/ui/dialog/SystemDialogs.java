package org.relievo.viewer.internal.ui.dialog;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lwjgl.PointerBuffer;
import org.lwjgl.glfw.GLFW;
import org.lwjgl.glfw.GLFWNativeCocoa;
import org.lwjgl.glfw.GLFWNativeWin32;
import org.lwjgl.glfw.GLFWNativeX11;
import org.lwjgl.system.Configuration;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.system.Platform;
import org.lwjgl.system.linux.DynamicLinkLoader;
import org.lwjgl.util.nfd.NFDFilterItem;
import org.lwjgl.util.nfd.NFDOpenDialogArgs;
import org.lwjgl.util.nfd.NFDPickFolderArgs;
import org.lwjgl.util.nfd.NFDSaveDialogArgs;
import org.lwjgl.util.nfd.NFDWindowHandle;
import org.lwjgl.util.nfd.NativeFileDialog;
import org.relievo.io.internal.source.InputPaths;
import org.relievo.viewer.internal.ui.dialog.FileChooser.FileTypeFilter;
import org.relievo.viewer.internal.ui.dialog.FileDialogRequest.DialogMode;

/** The system's file dialogs, through Native File Dialog (NFD). They block; use one thread. */
public final class SystemDialogs {
  private static final String BUILT_IN = "a path field inside the window";

  private static @Nullable DialogAvailability availability;

  private record DialogAvailability(boolean works, String description) {}

  private SystemDialogs() {}

  /** Says which dialogs are in use, and how to get the system's. It needs a display. */
  public static String describe() {
    return start().description();
  }

  private static synchronized DialogAvailability start() {
    if (availability == null) {
      availability =
          "builtin".equals(System.getenv("RELIEVO_DIALOGS"))
              ? new DialogAvailability(false, BUILT_IN + ", as RELIEVO_DIALOGS asks")
              : load();
    }
    return availability;
  }

  private static DialogAvailability load() {
    String name = "the system's";
    if (Platform.get() == Platform.LINUX) {
      // NFD's native library loads only once, so choose its GTK or portal build first.
      boolean gtk = DynamicLinkLoader.dlopen("libgtk-3.so.0", DynamicLinkLoader.RTLD_LAZY) != 0;
      Configuration.NFD_LINUX_PORTAL.set(!gtk);
      name = gtk ? "GTK 3" : "the desktop portal if it answers, and else " + BUILT_IN;
    }
    boolean works;
    try {
      works = NativeFileDialog.NFD_Init() == NativeFileDialog.NFD_OKAY;
    } catch (LinkageError e) {
      works = false;
    }
    return new DialogAvailability(
        works, works ? name : BUILT_IN + "; for the system's, install GTK 3 or a desktop portal");
  }

  /** Returns the chosen paths (none after Cancel), or nothing if no dialog could be opened. */
  static Optional<List<Path>> ask(FileDialogRequest request, long window) {
    if (!start().works()) {
      return Optional.empty();
    }
    try (MemoryStack stack = MemoryStack.stackPush()) {
      PointerBuffer answer = stack.callocPointer(1);
      NFDFilterItem.Buffer filters = filters(request, stack);
      ByteBuffer folder = stack.UTF8(request.folder().toString());
      NFDWindowHandle parent = parent(window, stack);
      int status =
          switch (request.mode()) {
            case FILES ->
                NativeFileDialog.NFD_OpenDialogMultiple_With(
                    answer,
                    NFDOpenDialogArgs.calloc(stack)
                        .filterList(filters)
                        .defaultPath(folder)
                        .parentWindow(parent));
            case FOLDER ->
                NativeFileDialog.NFD_PickFolder_With(
                    answer,
                    NFDPickFolderArgs.calloc(stack).defaultPath(folder).parentWindow(parent));
            case SAVE ->
                NativeFileDialog.NFD_SaveDialog_With(
                    answer,
                    NFDSaveDialogArgs.calloc(stack)
                        .set(filters, folder, stack.UTF8(request.name()), parent));
          };
      if (status != NativeFileDialog.NFD_OKAY) {
        return status == NativeFileDialog.NFD_CANCEL ? Optional.of(List.of()) : Optional.empty();
      }
      if (request.mode() == DialogMode.FILES) {
        return Optional.of(readAndFreePaths(answer.get(0), stack));
      }
      String path = MemoryUtil.memUTF8(answer.get(0));
      NativeFileDialog.NFD_FreePath(answer.get(0));
      return Optional.of(List.of(InputPaths.pathOf(path)));
    }
  }

  /** With a parent, a dialog opens over the window and cannot get lost behind it. */
  private static NFDWindowHandle parent(long window, MemoryStack stack) {
    NFDWindowHandle handle = NFDWindowHandle.calloc(stack);
    return switch (GLFW.glfwGetPlatform()) {
      case GLFW.GLFW_PLATFORM_X11 ->
          handle.set(
              NativeFileDialog.NFD_WINDOW_HANDLE_TYPE_X11, GLFWNativeX11.glfwGetX11Window(window));
      case GLFW.GLFW_PLATFORM_WIN32 ->
          handle.set(
              NativeFileDialog.NFD_WINDOW_HANDLE_TYPE_WINDOWS,
              GLFWNativeWin32.glfwGetWin32Window(window));
      case GLFW.GLFW_PLATFORM_COCOA ->
          handle.set(
              NativeFileDialog.NFD_WINDOW_HANDLE_TYPE_COCOA,
              GLFWNativeCocoa.glfwGetCocoaWindow(window));
      default -> handle;
    };
  }

  private static NFDFilterItem.@Nullable Buffer filters(
      FileDialogRequest request, MemoryStack stack) {
    if (request.fileTypes().isEmpty()) {
      return null;
    }
    NFDFilterItem.Buffer filters = NFDFilterItem.malloc(request.fileTypes().size(), stack);
    for (int i = 0; i < request.fileTypes().size(); i++) {
      FileTypeFilter fileType = request.fileTypes().get(i);
      String spec = String.join(",", fileType.extensions());
      filters.get(i).name(stack.UTF8(fileType.name())).spec(stack.UTF8(spec));
    }
    return filters;
  }

  private static List<Path> readAndFreePaths(long set, MemoryStack stack) {
    int[] count = new int[1];
    NativeFileDialog.NFD_PathSet_GetCount(set, count);
    PointerBuffer pathPointer = stack.callocPointer(1);
    List<Path> paths = new ArrayList<>();
    for (int i = 0; i < count[0]; i++) {
      if (NativeFileDialog.NFD_PathSet_GetPath(set, i, pathPointer) == NativeFileDialog.NFD_OKAY) {
        paths.add(InputPaths.pathOf(MemoryUtil.memUTF8(pathPointer.get(0))));
        NativeFileDialog.NFD_PathSet_FreePath(pathPointer.get(0));
      }
    }
    NativeFileDialog.NFD_PathSet_Free(set);
    return paths;
  }
}
