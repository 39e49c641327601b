// Hills, trees and flowers. They are only to look at: nothing collides with them.

import {
  Color,
  ConeGeometry,
  CylinderGeometry,
  Group,
  IcosahedronGeometry,
  InstancedMesh,
  MeshLambertMaterial,
  Object3D,
  SRGBColorSpace,
  type BufferGeometry,
} from "three";
import type { Vec3 } from "../../world/geometry";
import { scatter } from "../textures";
import { PATIO_RADIUS } from "./ground";

interface Placement {
  pos: Vec3;
  scale: Vec3;
  color: Color;
}

const FLOWER_COLORS = ["#fff", "#fff", "#ffd84d", "#ff9ec4"];

const hsl = (hue: number, saturation: number, lightness: number): Color =>
  new Color().setHSL(hue / 360, saturation, lightness, SRGBColorSpace);

export function createNature(): Group {
  const between = scatter(11);
  const spots = (count: number, nearest: number, farthest: number): [number, number][] =>
    Array.from({ length: count }, () => {
      const [bearing, distance] = [
        between(0, 2 * Math.PI),
        nearest + (farthest - nearest) * between(0, 1) ** 1.5,
      ];
      return [Math.cos(bearing) * distance, Math.sin(bearing) * distance];
    });

  const hills = spots(46, 5200, 9000).map(([x, y]): Placement => {
    const width = between(1100, 2100);
    const color = hsl(between(105, 150), 0.3, between(0.4, 0.5));
    return { pos: [x, y, 0], scale: [width, width, between(180, 520)], color };
  });

  const [trunks, crowns, firs]: Placement[][] = [[], [], []];
  for (const [x, y] of spots(90, 1150, 4200)) {
    const size = between(0.75, 1.35);
    const isFir = between(0, 1) < 0.45;
    trunks.push({
      pos: [x, y, 40 * size],
      scale: [9 * size, 9 * size, 80 * size],
      color: hsl(26, 0.35, 0.33),
    });
    for (let tier = 0; tier < 3; tier++) {
      const color = hsl(
        isFir ? between(135, 150) : between(85, 115),
        0.42,
        between(0.4, 0.5) + tier * 0.02,
      );
      const radius = size * (isFir ? 62 - 14 * tier : between(42, 58));
      if (isFir)
        firs.push({
          pos: [x, y, size * (85 + 42 * tier)],
          scale: [radius, radius, 90 * size],
          color,
        });
      else {
        const pos: Vec3 = [
          x + between(-28, 28) * size,
          y + between(-28, 28) * size,
          size * (100 + 20 * tier),
        ];
        crowns.push({ pos, scale: [radius, radius, radius * 0.9], color });
      }
    }
  }

  const blades = spots(260, PATIO_RADIUS + 8, 1300).flatMap(([x, y]) =>
    [0, 1, 2].map((): Placement => {
      const height = between(6, 13);
      const color = hsl(between(85, 105), 0.46, between(0.44, 0.54));
      return {
        pos: [x + between(-3, 3), y + between(-3, 3), height / 2],
        scale: [1.5, 1.5, height],
        color,
      };
    }),
  );
  const flowers = spots(130, PATIO_RADIUS + 14, 1100).map(([x, y], index): Placement => ({
    pos: [x, y, 2],
    scale: [2.4, 2.4, 1.6],
    color: new Color(FLOWER_COLORS[index % FLOWER_COLORS.length]),
  }));

  const upright = (geometry: BufferGeometry): BufferGeometry => geometry.rotateX(Math.PI / 2);
  return new Group().add(
    instances(new IcosahedronGeometry(1, 1), hills),
    instances(upright(new CylinderGeometry(0.7, 1, 1, 5, 1, true)), trunks),
    instances(new IcosahedronGeometry(1, 0), [...crowns, ...flowers]),
    instances(upright(new ConeGeometry(1, 1, 7)), firs),
    instances(upright(new ConeGeometry(1, 1, 3, 1, true)), blades),
  );
}

function instances(geometry: BufferGeometry, placements: Placement[]): InstancedMesh {
  const mesh = new InstancedMesh(
    geometry,
    new MeshLambertMaterial({ flatShading: true }),
    placements.length,
  );
  const part = new Object3D();
  placements.forEach(({ pos, scale, color }, index) => {
    part.position.set(...pos);
    part.scale.set(...scale);
    part.rotation.z = index;
    part.updateMatrix();
    mesh.setMatrixAt(index, part.matrix);
    mesh.setColorAt(index, color);
  });
  return mesh;
}
