package org.relievo.io.internal.format.gltf;

import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.image.SrgbCurve;

/**
 * The part of a glTF material that gives its colour. Relievo does its own lighting.
 *
 * @param red the colour factor in linear light, which multiplies textures and vertex colours
 * @param texture the reference to the colour texture, which may be absent
 */
record GltfMaterial(double red, double green, double blue, GltfJson texture) {
  private static final String TRANSFORM = "KHR_texture_transform";

  /** The material with an index, or the default one, which is white, if the index is absent. */
  static GltfMaterial of(GltfJson root, GltfJson index) {
    GltfJson json = index.isPresent() ? index.itemOf(root.get("materials")) : index;
    GltfJson glossy = json.extension("KHR_materials_pbrSpecularGlossiness");
    GltfJson metallic = json.get("pbrMetallicRoughness");
    double[] factor =
        (glossy.isPresent() ? glossy.get("diffuseFactor") : metallic.get("baseColorFactor"))
            .numbers(1, 1, 1, 1);
    GltfJson texture =
        glossy.isPresent() ? glossy.get("diffuseTexture") : metallic.get("baseColorTexture");
    // Without the unlit extension, exporters make a scan unlit by having a black surface emit it.
    if (factor[0] + factor[1] + factor[2] == 0 && json.get("emissiveFactor").isPresent()) {
      factor = json.get("emissiveFactor").numbers(0, 0, 0);
      texture = json.get("emissiveTexture");
    }
    return new GltfMaterial(factor[0], factor[1], factor[2], texture);
  }

  boolean isWhite() {
    return red == 1 && green == 1 && blue == 1;
  }

  /** The sRGB value, from 0 to 255, of a linear one in a channel after the factor is applied. */
  int encode(int channel, double linear) {
    double value = linear * (channel == 0 ? red : channel == 1 ? green : blue);
    return value >= 1 ? 255 : value > 0 ? (int) (255 * SrgbCurve.encode(value) + 0.5) : 0;
  }

  /** The factor as sRGB 0xRRGGBB, or null for white, which stands for no colour of its own. */
  @Nullable Integer color() {
    return isWhite() ? null : encode(0, 1) << 16 | encode(1, 1) << 8 | encode(2, 1);
  }

  /** The vertex attribute that holds the texture's coordinates; empty if there is no texture. */
  String coordinateSet() {
    long set = texture.extension(TRANSFORM).get("texCoord").whole(texture.get("texCoord").whole(0));
    return texture.isPresent() ? "TEXCOORD_" + set : "";
  }

  /** Applies KHR_texture_transform to pairs of u and v, in place. */
  void transform(double[] coordinates) {
    GltfJson json = texture.extension(TRANSFORM);
    double[] offset = json.get("offset").numbers(0, 0);
    double[] scale = json.get("scale").numbers(1, 1);
    double sin = Math.sin(json.get("rotation").number(0));
    double cos = Math.cos(json.get("rotation").number(0));
    for (int i = 0; i < coordinates.length; i += 2) {
      double u = scale[0] * coordinates[i];
      double v = scale[1] * coordinates[i + 1];
      coordinates[i] = offset[0] + cos * u + sin * v;
      coordinates[i + 1] = offset[1] - sin * u + cos * v;
    }
  }
}
