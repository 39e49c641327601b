import { BoxGeometry, Color, SphereGeometry, type Mesh, type Texture } from "three";
import { standInFor, type Finish, type StandIn } from "../../world/models";
import { toColor } from "../space";
import { paintedTexture, scatter, sharedTexture, type Paint } from "../textures";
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

export function createProp(path: string): Model {
  const standIn = standInFor(path);
  const { finish } = standIn;
  const map = finish === "unknown" ? labelTexture(path) : TEXTURES[finish]?.();
  const material = paint("#fff", { map: map ?? null, roughness: finish === "crate" ? 0.85 : 0.45 });
  const model = new Model().add(...shapeOf(standIn, material));
  const untinted = new Color(finish === "drum" ? "#3f83c9" : "#fff");
  model.update = ({ color }) => {
    material.color.copy(
      color.slice(0, 3).every((part) => part === 255) ? untinted : toColor(color),
    );
    material.opacity = color[3] / 255;
    if (material.transparent !== material.opacity < 1) {
      Object.assign(material, { transparent: material.opacity < 1, needsUpdate: true });
    }
  };
  return model;
}

function shapeOf({ shape, size, finish }: StandIn, material: ReturnType<typeof paint>): Mesh[] {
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
