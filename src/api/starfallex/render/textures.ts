// Textured shapes. Every texture is a render target: a material is one that Wirefall has painted.

import { libraryError } from "../../../chip/failure";
import type { Host } from "../../../chip/host";
import type { Instance } from "../../../chip/instance";
import { compose, type Bounds, type DrawList } from "../../../draw/list";
import { Recorder } from "../../../draw/recorder";
import { Handle, t } from "../../../lua";
import { MAX_PLAYERS } from "../../../world/entity";
import { RADIANS } from "../../../world/geometry";
import { fingerprint } from "../../../world/sounds";
import { api, label, onlyOn } from "../../core/declare";
import { perChip } from "../../core/state";
import { ObjectType } from "../../core/types";
import { rectangle } from "./shapes";
import { canvasOf, passOf } from "./state";

const MAX_MATERIALS = 64;
const MATERIAL_SIZE = 64;
const IMAGE_COST = 400;

const textureCounts = new WeakMap<Host, number>();

/** A picture that stays until it is drawn over, or its chip stops. */
export class Texture {
  /** No other client uses the same id. */
  readonly id: number;
  isValid = true;

  constructor(
    private readonly chip: Instance,
    readonly width: number,
    readonly height: number,
  ) {
    const { host } = chip;
    const count = (textureCounts.get(host) ?? 0) + 1;
    textureCounts.set(host, count);
    this.id = count * MAX_PLAYERS + (host.playerId ?? 0);
    chip.cleanups.add(this.destroy);
  }

  readonly destroy = (): void => {
    this.add(undefined);
    this.isValid = false;
    this.chip.cleanups.delete(this.destroy);
  };

  add(list: DrawList | undefined): void {
    const { id, width, height } = this;
    if (this.isValid) this.chip.host.updateTarget?.({ id, width, height, list });
  }
}

export const TEXTURE = new ObjectType("RenderTarget");

export const texture = TEXTURE.handleParam<Texture>();

const materials = perChip(() => new Map<string, Handle<Texture>>());

/** A plain white one where the name says so, and otherwise checks in a colour of its own. */
function paintMaterial(path: string): DrawList {
  const recorder = new Recorder();
  const half = MATERIAL_SIZE / 2;
  recorder.clear([255, 255, 255, 255]);
  if (!/white|color/i.test(path)) {
    const [r, g, b] = ["r", "g", "b"].map((channel) => 90 + 130 * fingerprint(channel + path));
    recorder.setColor(r, g, b, 255);
    recorder.rect(0, 0, half, half);
    recorder.rect(half, half, half, half);
  }
  return recorder.finish();
}

export function materialNamed(chip: Instance, path: string): Handle<Texture> {
  const known = materials(chip);
  let material = known.get(path);
  if (!material) {
    if (known.size >= MAX_MATERIALS)
      throw libraryError(`Too many materials: a chip may use ${MAX_MATERIALS}`);
    material = TEXTURE.adopt(new Handle(new Texture(chip, MATERIAL_SIZE, MATERIAL_SIZE)));
    material.target.add(paintMaterial(path));
    known.set(path, material);
  }
  return material;
}

function drawTextured(
  chip: Instance,
  area: [number, number, number, number],
  source?: Bounds,
): void {
  const { texture: id } = passOf(chip);
  if (id === undefined) canvasOf(chip).rect(...area);
  else canvasOf(chip).image(id, area, source);
}

export const textureLibrary = onlyOn("client", [
  api("render.setMaterial", {
    doc: "Sets what textured shapes show: a render target, a material's path, or with nil, plain colour.",
    differs: "A material is a generated pattern, and polygons are not textured.",
    params: [t.optional(t.either("material", texture, label))],
    run(chip, material) {
      passOf(chip).texture = (
        typeof material === "string" ? materialNamed(chip, material).target : material
      )?.id;
    },
  }),
  api("render.drawTexturedRect", {
    doc: "Stretches the current texture over a rectangle, tinted by the current colour.",
    params: rectangle,
    cost: IMAGE_COST,
    run: (chip, ...area) => drawTextured(chip, area),
  }),
  api("render.drawTexturedRectUV", {
    doc: "Shows part of the current texture, given in fractions of its size. Past 1 it repeats.",
    params: [
      ...rectangle,
      t.numeric("startU"),
      t.numeric("startV"),
      t.numeric("endU"),
      t.numeric("endV"),
    ],
    cost: IMAGE_COST,
    run: (chip, x, y, width, height, ...source) =>
      drawTextured(chip, [x, y, width, height], source),
  }),
  api("render.drawTexturedRectRotated", {
    doc: "Shows the current texture centred on x, y and turned clockwise by `degrees`.",
    params: [...rectangle, t.numeric("degrees")],
    cost: 2 * IMAGE_COST,
    run(chip, x, y, width, height, degrees) {
      const canvas = canvasOf(chip);
      const { transform } = canvas;
      const [sine, cosine] = [Math.sin(degrees * RADIANS), Math.cos(degrees * RADIANS)];
      canvas.transform = compose(transform, [cosine, sine, -sine, cosine, x, y]);
      drawTextured(chip, [-width / 2, -height / 2, width, height]);
      canvas.transform = transform;
    },
  }),
]);
