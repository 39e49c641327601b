import { Sprite, SpriteMaterial, Vector3, type CanvasTexture } from "three";
import type { Entity } from "../../world/entity";
import { unrotate } from "../../world/geometry";
import { clearance } from "../../world/placement";
import { paintedTexture, repaint } from "../textures";
import { unpickable, type Model } from "./parts";
import { shortNumber } from "./readout";

const [WIDTH, HEIGHT] = [448, 64];
const UNITS_HIGH = 11;
const GAP = 3;
const LONGEST_NAME = 24;

/** Where a name floats, and its size in the world's units. */
export interface TagPlace {
  bottom: Vector3;
  width: number;
  height: number;
}

const tags = new WeakMap<Model, { sprite: Sprite; width: number }>();

export function tagPlaceOf(model: Model): TagPlace | undefined {
  const tag = tags.get(model);
  if (!tag?.sprite.visible) return undefined;
  const bottom = new Vector3().setFromMatrixPosition(tag.sprite.matrixWorld);
  return { bottom, width: tag.width, height: UNITS_HIGH };
}

function textOf(entity: Entity): string {
  const { type, outputs } = entity;
  const name =
    entity.name.length > LONGEST_NAME ? `${entity.name.slice(0, LONGEST_NAME)}…` : entity.name;
  if (type === "button" && name) return `${name} = ${shortNumber(outputs[0].value)}`;
  if (type !== "indicator") return name;
  const value = shortNumber(entity.inputs[0].value);
  return name ? `${name} = ${value}` : value;
}

/** Returns how wide the text is, in the world's units. */
function paintTag(texture: CanvasTexture, text: string): number {
  let width = 0;
  repaint(texture, (context) => {
    context.font = "bold 44px sans-serif";
    width = Math.min(context.measureText(text).width + 36, WIDTH);
    context.fillStyle = "#171b24";
    context.roundRect((WIDTH - width) / 2, 0, width, HEIGHT, 20);
    context.fill();
    Object.assign(context, { fillStyle: "#fff", textAlign: "center", textBaseline: "middle" });
    context.fillText(text, WIDTH / 2, HEIGHT / 2 + 3, WIDTH - 36);
  });
  return (width * UNITS_HIGH) / HEIGHT;
}

function createTag(): Sprite {
  const map = paintedTexture(WIDTH, HEIGHT, () => {});
  const tag = new Sprite(new SpriteMaterial({ map, toneMapped: false, alphaTest: 0.5 }));
  tag.scale.set((UNITS_HIGH * WIDTH) / HEIGHT, UNITS_HIGH, 1);
  tag.center.y = 0;
  return unpickable(tag);
}

/** Floats the device's name above it, with its value if it is a button or an indicator. */
export function withNameTag(model: Model): Model {
  const { update } = model;
  let tag: Sprite | undefined;
  let shown = "";
  model.update = (entity, seconds) => {
    update?.(entity, seconds);
    const text = textOf(entity);
    if (text !== shown) {
      model.add((tag ??= createTag()));
      tags.set(model, { sprite: tag, width: paintTag(tag.material.map as CanvasTexture, text) });
      tag.visible = text !== "";
      shown = text;
    }
    const above = tag?.visible && clearance(entity, entity.ang) + GAP;
    if (above) tag?.position.set(...unrotate([0, 0, above], entity.ang));
  };
  return model;
}
