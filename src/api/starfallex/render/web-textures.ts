import { libraryError } from "../../../chip/failure";
import type { Instance } from "../../../chip/instance";
import { Recorder } from "../../../draw/recorder";
import type { Area } from "../../../draw/view";
import { call, charge, t, utf8Bytes, type LuaFunction } from "../../../lua";
import { api } from "../../core/declare";
import { requestUrl, type WebImage } from "../outside/web";
import { ownTexture, textureNameOf, type Material } from "./material";
import { createTarget, TARGET_SIDE, targetsOf } from "./targets";
import { Texture } from "./texture";

const MAX_DATA_LENGTH = 1_000_000;
const MAX_URL_LENGTH = 2000;
/** The game decodes an image in another process. */
const PIXELS_PER_WORK_UNIT = 8;

interface Layout {
  area: Area;
  isPixelated: boolean;
}

/** Starts to load an image into the render target that a parameter names, which is made if need be. */
export function loadTextureUrl(
  chip: Instance,
  material: Material,
  key: string,
  url: string,
  onLoad?: LuaFunction,
  onDone?: LuaFunction,
): void {
  if (url.length > MAX_DATA_LENGTH) throw libraryError("Texture URL/Data too long!");
  if (/^https?:/.test(url)) {
    if (url.length > MAX_URL_LENGTH) throw libraryError("URL is too long!");
  } else if (!/^data:image\/[\w+]+;base64,[\w/+=]+$/.test(url)) {
    throw libraryError("Texture data isn't proper base64 encoded image.");
  }
  const target = targetFor(chip, material, key);
  requestUrl(chip, { url, as: "image" }, (result) => {
    if ("error" in result) return void (onLoad && call(onLoad));
    const { width, height } = result;
    let chosen: Layout | undefined;
    const layout = api("layout", {
      doc: "Places the image.",
      params: [
        t.number("x"),
        t.number("y"),
        t.number("width"),
        t.number("height"),
        t.truthy("pixelated"),
      ],
      run(_, x, y, across, down, isPixelated) {
        if (chosen) throw libraryError("You can only use layout once");
        chosen = { area: [x, y, across, down], isPixelated };
      },
    }).value?.(chip);
    if (onLoad) call(onLoad, material.wrap(), utf8Bytes(url), width, height, layout);
    show(chip, result, target, (chosen ??= { area: [0, 0, width, height], isPixelated: false }));
    if (onDone) call(onDone, material.wrap(), utf8Bytes(url));
  });
}

function targetFor(chip: Instance, material: Material, key: string): Texture {
  const current = material.parameters.get(key);
  const existing = typeof current === "string" ? ownTexture(chip, current) : undefined;
  if (existing?.width === TARGET_SIDE) return existing;
  const name = material.name + key;
  const target = targetsOf(chip).get(name) ?? createTarget(chip, name);
  material.ownTargets.add(name);
  material.set(key, textureNameOf(target));
  return target;
}

function show(
  chip: Instance,
  { width, height, rgba }: WebImage,
  target: Texture,
  { area, isPixelated }: Layout,
): void {
  charge((width * height) / PIXELS_PER_WORK_UNIT);
  const pixels = rgba.map((level, at) =>
    at % 4 === 3 ? level : (level * rgba[at | 3] + 127) / 255,
  );
  const image = new Texture(chip, width, height).load(pixels);
  const recorder = new Recorder();
  recorder.clear([0, 0, 0, 0]);
  recorder.restyle({ isPixelated });
  recorder.image(image.id, area);
  target.add(recorder.finish(), true);
  image.destroy();
}
