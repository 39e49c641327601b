import {
  BoxGeometry,
  Mesh,
  Plane,
  SphereGeometry,
  type BufferGeometry,
  type Color,
  type MeshStandardMaterial,
  type Texture,
} from "three";
import type { Entity } from "../../world/entity";
import { rotate, toWorld } from "../../world/geometry";
import { PLAYER_SIZE, standInFor, type Finish, type StandIn } from "../../world/models";
import { toColor, toVector } from "../space";
import { paintedTexture, scatter, sharedTexture, type Paint } from "../textures";
import { animated, Figure, hueOfPlayer } from "./figure";
import { block, column, Model, paint, solid } from "./parts";

const paintPlanks: Paint = (context, size) => {
  const between = scatter(3);
  const planks = 5;
  for (let plank = 0; plank < planks; plank++) {
    context.fillStyle = `hsl(${between(30, 36)} 52% ${between(56, 63)}%)`;
    context.fillRect((plank * size) / planks, 0, size / planks, size);
    context.fillStyle = "#5a3a1a66";
    context.fillRect((plank * size) / planks, 0, 2, size);
  }
  context.fillStyle = "#6b431d18";
  for (let grain = 0; grain < 160; grain++) {
    context.fillRect(between(0, size), between(-40, size), 1.5, between(30, 110));
  }
};

const paintCrate: Paint = (context, size) => {
  paintPlanks(context, size, size);
  const edge = size / 16;
  const frame = (color: string, width: number): void => {
    Object.assign(context, { strokeStyle: color, lineWidth: width });
    context.stroke(new Path2D(`M${edge} ${size - edge} L${size - edge} ${edge}`));
    context.strokeRect(edge, edge, size - 2 * edge, size - 2 * edge);
  };
  frame("#6e4823", 2 * edge + 5);
  frame("#b9844a", 2 * edge);
  context.fillStyle = "#4b3a2a";
  for (const x of [edge, size - edge])
    for (const y of [edge, size - edge]) context.fillRect(x - 3, y - 3, 6, 6);
};

const paintStripes: Paint = (context, size) => {
  ["#ff5d5d", "#fff", "#ffc93c", "#fff", "#3aa6ff", "#fff"].forEach((color, stripe, all) => {
    context.fillStyle = color;
    context.fillRect((stripe * size) / all.length, 0, size, size);
  });
};

const TEXTURES: Partial<Record<Finish, () => Texture>> = {
  crate: sharedTexture(256, paintCrate),
  wood: sharedTexture(256, paintPlanks),
  rubber: sharedTexture(256, paintStripes),
};

function labelTexture(model: string): Texture {
  return paintedTexture(256, 256, (context, size) => {
    context.fillStyle = "#e7e1d3";
    context.fillRect(0, 0, size, size);
    Object.assign(context, {
      fillStyle: "#4a4538",
      font: "bold 34px sans-serif",
      textAlign: "center",
    });
    context.fillText(model.replace(/.*\/|\.mdl$/gi, ""), size / 2, size / 2 + 12, size - 24);
  });
}

/** A model as the game would place it: a figure stands on its origin, and the rest is centred. */
export function createStandIn(path: string): Model {
  const standIn = standInFor(path);
  const { finish } = standIn;
  if (finish === "figure") return new Figure(hueOfPlayer(1));
  const map = finish === "unknown" ? labelTexture(path) : TEXTURES[finish]?.();
  const material = paint(finish === "drum" ? "#3f83c9" : "#fff", {
    map: map ?? null,
    roughness: finish === "crate" ? 0.85 : 0.45,
  });
  return new Model().add(...shapeOf(standIn, material));
}

/** A stand-in that follows its entity's colour, and a hologram's scale, clips and animation. */
export function createProp({ model: path, type }: Entity): Model {
  const body = createStandIn(path);
  if (body instanceof Figure && type !== "hologram") body.position.z = -PLAYER_SIZE[2] / 2;
  const untinted = new Map<MeshStandardMaterial, Color>();
  body.traverse((part) => {
    const { material } = part as Mesh<BufferGeometry, MeshStandardMaterial>;
    if (part instanceof Mesh) untinted.set(material, material.color.clone());
  });

  const model = new Model().add(body);
  model.update = (entity, seconds) => {
    const { color, settings } = entity;
    const { scale = [1, 1, 1] as const, clips = {}, animation } = settings;
    const isTinted = color.slice(0, 3).some((part) => part !== 255);
    const transparent = color[3] < 255;
    const clippingPlanes = Object.values(clips).map(({ origin, normal, isLocal }) =>
      new Plane().setFromNormalAndCoplanarPoint(
        toVector(isLocal ? rotate(normal, entity.ang) : normal).normalize(),
        toVector(isLocal ? toWorld(origin, entity) : origin),
      ),
    );
    for (const [material, own] of untinted) {
      material.color.copy(isTinted ? toColor(color) : own);
      if (material.transparent !== transparent) material.needsUpdate = true;
      Object.assign(material, {
        transparent,
        opacity: color[3] / 255,
        clippingPlanes,
        clipShadows: true,
      });
    }
    model.scale.set(...scale);
    const moment = animation && {
      name: animation.name,
      seconds: (seconds - animation.start) * animation.rate,
    };
    if (body instanceof Figure) body.pose(animated(moment));
  };
  return model;
}

function shapeOf({ shape, size, finish }: StandIn, material: MeshStandardMaterial): Mesh[] {
  const [radius, top] = [size[0] / 2, size[2] / 2];
  if (shape === "sphere") return [solid(new SphereGeometry(radius, 32, 20), material)];
  if (shape === "box")
    return [
      finish === "plastic" ? block(size, material) : solid(new BoxGeometry(...size), material),
    ];
  const hoops = [-1, -0.33, 0.33, 1].map((level) => {
    const height = level * (top - 0.8);
    return column(radius + 0.2, height - 0.8, height + 0.8, material);
  });
  return [column(radius - 0.6, -top, top - 0.6, material), ...hoops];
}
