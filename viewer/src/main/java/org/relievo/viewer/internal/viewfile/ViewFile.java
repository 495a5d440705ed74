package org.relievo.viewer.internal.viewfile;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.image.PngViewChunk;
import org.relievo.io.internal.json.JsonNumber;
import org.relievo.io.internal.json.JsonObjectReader;
import org.relievo.io.internal.json.JsonPrettyPrinter;
import org.relievo.io.internal.json.JsonTree;
import org.relievo.io.internal.source.RelativePaths;
import org.relievo.io.internal.source.WebAddress;
import org.relievo.io.internal.util.OutputFile;
import org.relievo.io.internal.util.OverwriteGuard;
import org.relievo.io.internal.util.UsageException;
import org.relievo.processing.internal.measure.Annotation;
import org.relievo.processing.internal.measure.AnnotationJson;
import org.relievo.viewer.internal.options.CameraSettings;
import org.relievo.viewer.internal.options.Choices.UpAxis;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;

/** Reads and writes view files. docs/views.md states the format, which every version must read. */
public final class ViewFile {
  private static final int VERSION = 1;

  private final Path path;
  private final RelativePaths folder;
  private final SettingsJson settings;
  private final SettingsJson cameras;

  private ViewFile(Path path) {
    this.path = path;
    folder = new RelativePaths(path);
    settings =
        new SettingsJson(
            folder, option -> option.isPartOfView() && !option.equals(Options.ANNOTATION));
    cameras = new SettingsJson(folder, CameraSettings::isCameraOption);
  }

  /** Reads a view, and makes its paths absolute. Its inputs are not opened, and may be missing. */
  public static View read(Path path) {
    ViewFile file = new ViewFile(path);
    return View.isPngName(path.toString())
        ? file.parse(JsonTree.readExactly(path, PngViewChunk.read(path)))
        : file.parse(JsonTree.readExactly(path));
  }

  /** The JSON to embed in a picture at this path, or null if its format cannot hold a view. */
  public static @Nullable String jsonToEmbed(Path picture, View view) {
    return View.isPngName(picture.toString())
        ? JsonTree.toLine(new ViewFile(picture).toJson(view))
        : null;
  }

  public static void write(View view, Path path) {
    try (OutputFile file = writeUncommitted(view, path)) {
      file.commit();
    }
  }

  /** Writes the view to a temporary file, which the caller must commit and close. */
  public static OutputFile writeUncommitted(View view, Path path) {
    OverwriteGuard.requireNotAnInput(view.files(), path);

    if (!View.isViewFileName(path.toString()) || View.isPngName(path.toString())) {
      throw new UsageException(path + ": not a name for a view; end it in .json");
    }
    ByteBuffer json = JsonPrettyPrinter.toBytes(new ViewFile(path).toJson(view));
    OutputFile file = OutputFile.create(path);
    try {
      file.append(json);
    } catch (RelievoException e) {
      file.close();
      throw e;
    }
    return file;
  }

  private View parse(@Nullable Object json) {
    if (!(json instanceof Map<?, ?> object) || !object.containsKey("version")) {
      throw new RelievoException(
          path
              + ": is not a view, as it has no \"version\"; save one from the window, or with --save-view");
    }
    JsonObjectReader top = new JsonObjectReader(path, "", object);
    checkVersion(top);
    List<ViewInput> inputs = new ArrayList<>();
    for (JsonObjectReader input : top.takeObjects("inputs")) {
      inputs.addAll(readInputs(input));
    }
    JsonObjectReader settingsObject = top.takeObject("settings");
    List<Annotation> annotations = new ArrayList<>();
    for (JsonObjectReader annotation : top.takeObjects("annotations")) {
      try {
        annotations.add(AnnotationJson.read(annotation.remainingKeys()));
      } catch (RelievoException e) {
        throw top.failure("annotations[" + annotations.size() + "]", e);
      }
    }
    boolean statesUp = settingsObject.has(Options.UP.name());
    Settings stated = settings.take(settingsObject).withAnnotations(annotations);
    Settings known =
        statesUp || View.EMPTY.withInputs(inputs).showsOnlyGltf()
            ? stated
            : stated.with(Options.UP, "z");
    List<Bookmark> bookmarks = new ArrayList<>();
    for (JsonObjectReader bookmark : top.takeObjects("bookmarks")) {
      String name = bookmark.takeText("name", "a name");
      JsonObjectReader camera = bookmark.takeObject("camera");
      bookmarks.add(
          new Bookmark(
              name, cameras.take(camera), bookmark.remainingKeys(), camera.remainingKeys()));
    }
    return new View(inputs, known, bookmarks, top.remainingKeys(), settingsObject.remainingKeys());
  }

  private void checkVersion(JsonObjectReader top) {
    Object value = top.take("version");
    double version = value instanceof JsonNumber number ? Double.parseDouble(number.text()) : 0;
    if (version > VERSION) {
      throw new RelievoException(
          "%s: is a view of version %s, and this Relievo reads up to %s; open it in a newer Relievo"
              .formatted(path, value, VERSION));
    }
    if (version != VERSION) {
      throw top.invalidValue("version", value, "the number " + VERSION);
    }
  }

  /** Reads one entry of "inputs". A folder expands to several inputs. */
  private List<ViewInput> readInputs(JsonObjectReader input) {
    boolean visible = input.takeBoolean("visible");
    boolean demo = input.has("demo") && !input.has("path");
    boolean remote = !demo && input.has("url") && !input.has("path");
    String key = demo ? "demo" : remote ? "url" : "path";
    String text = input.takeText(key, demo ? "the name of a demo" : "the path of a scan");
    List<ViewScan> scans = input.takeObjects("scans").stream().map(ViewScan::read).toList();
    try {
      List<ViewInput> found =
          demo ? List.of(ViewInput.demo(text)) : ViewInput.expand(locate(text, remote));
      return found.stream()
          .map(each -> each.with(visible, input.remainingKeys()).withScans(scans))
          .toList();
    } catch (RelievoException e) {
      throw input.failure(key, e);
    }
  }

  /** Anyone may have written the view, so its addresses cannot be opened until the user agrees. */
  private Path locate(String text, boolean remote) {
    return remote || WebAddress.isAddress(text)
        ? WebAddress.of(text).withAllowed(false)
        : folder.resolve(text);
  }

  private Map<String, @Nullable Object> toJson(View view) {
    Map<String, @Nullable Object> top = new LinkedHashMap<>();
    top.put("version", VERSION);
    top.put("inputs", view.inputs().stream().map(this::inputToJson).toList());
    // A view with no axis has z up, unless it is of glTF. One that is still automatic here has come
    // out as z.
    Settings saved = view.settings();
    saved =
        saved.get(Options.UP) == UpAxis.Y || view.showsOnlyGltf()
            ? saved
            : saved.without(Options.UP);
    top.put("settings", settings.write(saved, view.unknownSettings()));
    top.put("bookmarks", view.bookmarks().stream().map(this::bookmarkToJson).toList());
    List<Annotation> annotations = view.settings().get(Options.ANNOTATION);
    top.put("annotations", annotations.stream().map(AnnotationJson::toTree).toList());
    top.putAll(view.unknownKeys());
    return top;
  }

  private Map<String, @Nullable Object> inputToJson(ViewInput input) {
    Map<String, @Nullable Object> object = new LinkedHashMap<>();
    Path file = input.path();
    if (file instanceof WebAddress) {
      // Version 1.0.0 refuses an input with no "path", and would take an address there for a file.
      object.put("url", file.toString());
    } else {
      object.put(
          file == null ? "demo" : "path", file == null ? input.name() : folder.relative(file));
    }

    if (!input.visible()) {
      object.put("visible", false);
    }
    if (!input.scans().isEmpty()) {
      object.put("scans", input.scans().stream().map(ViewScan::toJson).toList());
    }
    object.putAll(input.unknownKeys());
    return object;
  }

  private Map<String, @Nullable Object> bookmarkToJson(Bookmark bookmark) {
    Map<String, @Nullable Object> object = new LinkedHashMap<>();
    object.put("name", bookmark.name());
    object.put("camera", cameras.write(bookmark.camera(), bookmark.unknownCameraKeys()));
    object.putAll(bookmark.unknownKeys());
    return object;
  }
}
