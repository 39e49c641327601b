import {
  CircleGeometry,
  Color,
  Float32BufferAttribute,
  Group,
  Mesh,
  MeshLambertMaterial,
  RingGeometry,
  type BufferGeometry,
} from "three";
import { WORLD_EXTENT } from "../../world/geometry";
import { paintedTexture, scatter, type Paint } from "../textures";

export const PATIO_RADIUS = 250;
const GRASS_TILE = 240;

/** Grass to the horizon, around a paved circle. All of it is at height 0. */
export function createGround(): Group {
  const grass = new Mesh(
    createMeadow(),
    new MeshLambertMaterial({ map: paintedTexture(512, 512, paintGrass), vertexColors: true }),
  );
  const patio = new Mesh(
    new CircleGeometry(PATIO_RADIUS, 64),
    new MeshLambertMaterial({ map: paintedTexture(1536, 1536, paintPaving) }),
  );
  grass.receiveShadow = patio.receiveShadow = true;
  grass.renderOrder = patio.renderOrder = 1;
  return new Group().add(grass, patio);
}

/** Rings that widen outwards, tinted in broad patches so that the tiling does not show. */
function createMeadow(): BufferGeometry {
  const geometry = new RingGeometry(1, 2, 64, 24);
  const { position, uv } = geometry.attributes;
  const [dry, lush] = [new Color("#fff6c4"), new Color("#c2e4cf")];
  const colors: number[] = [];
  for (let vertex = 0; vertex < position.count; vertex++) {
    const ring = Math.hypot(position.getX(vertex), position.getY(vertex));
    const radius = PATIO_RADIUS * ((2 * WORLD_EXTENT) / PATIO_RADIUS) ** (ring - 1);
    const [x, y] = [position.getX(vertex), position.getY(vertex)].map(
      (part) => (part * radius) / ring,
    );
    position.setXY(vertex, x, y);
    uv.setXY(vertex, x / GRASS_TILE, y / GRASS_TILE);
    const patch =
      Math.sin(x / 170 + 2 * Math.sin(y / 310)) * Math.sin(y / 220 + 2 * Math.sin(x / 390));
    colors.push(
      ...dry
        .clone()
        .lerp(lush, 0.5 + patch / 2)
        .toArray(),
    );
  }
  geometry.computeBoundingSphere();
  return geometry.setAttribute("color", new Float32BufferAttribute(colors, 3));
}

const paintGrass: Paint = (context, size) => {
  const between = scatter(1);
  context.fillStyle = "#7fb562";
  context.fillRect(0, 0, size, size);
  for (let blade = 0; blade < 9000; blade++) {
    context.fillStyle = `hsl(${between(84, 104)} 38% ${between(46, 60)}% / 0.55)`;
    context.fillRect(between(-3, size), between(-3, size), between(1.5, 5), between(1.5, 5));
  }
};

const paintPaving: Paint = (context, size) => {
  const between = scatter(2);
  const rings = 8;
  const width = size / 2 / rings;
  context.translate(size / 2, size / 2);
  context.strokeStyle = "#a79f8c";
  context.lineWidth = 3;
  for (let ring = rings; ring >= 1; ring--) {
    const stones = ring === 1 ? 1 : Math.round(ring * (ring === rings ? 8 : 4.2));
    const offset = between(0, 1);
    for (let stone = 0; stone < stones; stone++) {
      const [from, to] = [stone, stone + 1].map((edge) => ((edge + offset) / stones) * 2 * Math.PI);
      const lightness = ring === rings ? between(56, 62) : between(74, 80);
      context.fillStyle = `hsl(${between(34, 44)} ${between(14, 22)}% ${lightness}%)`;
      context.beginPath();
      context.arc(0, 0, ring * width, from, to);
      if (ring > 1) context.lineTo(0, 0);
      context.fill();
      context.stroke();
    }
  }
};
