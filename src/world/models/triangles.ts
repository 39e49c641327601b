// The surface of each stand-in, which the view draws and `mesh.getModelMeshes` returns.

import * as portable from "../../math";
import { ZERO, type Vec3 } from "../geometry";
import { VERTEX } from "../looks";
import { FURNISHINGS } from "./furnishings";
import {
  arc,
  ball,
  cuboid,
  faceted,
  fitted,
  lathe,
  placed,
  rod,
  stretched,
  type Outline,
  type Solid,
} from "./solids";
import type { StandIn } from "./stand-in";

/** A glyph is a stack of cut-out sheets, which looks solid. */
const GLYPH_SHEETS = 7;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

const BASE = [-0.5, 0.5].flatMap((x) => [-0.5, 0.5].map((y): Vec3 => [x, y, -0.5]));

const ridgeAt = (x: number): Vec3[] => [-0.5, 0.5].map((y) => [x, y, 0.5]);

/** The faces of a unit cube that look along one axis, moved to its middle. */
function sheet(axis: number): Solid {
  return cuboid([1, 1, 1])
    .filter(({ normal }) => normal[axis] !== 0)
    .map((vertex) => {
      const [x, y, z] = vertex.pos.map((part, along) => (along === axis ? 0 : part));
      return { ...vertex, pos: [x, y, z] };
    });
}

/** A tube whose outside is pushed out to a square. */
function holedPlate(bore: number): Solid {
  return rod(0.5, 1, undefined, bore).map((vertex) => {
    const [x, y, z] = vertex.pos;
    if (Math.hypot(x, y) < (0.5 + bore) / 2) return vertex;
    const push = 0.5 / Math.max(Math.abs(x), Math.abs(y));
    return { ...vertex, pos: [x * push, y * push, z] };
  });
}

function domeOutline(wall: number | undefined): Outline {
  const outside = arc(0.5, 0, 90, 8);
  const inside: Outline = wall ? arc(0.5 * (1 - wall), 90, 0, 8) : [[0, 0]];
  return [...inside, ...outside];
}

/** Filling a unit cube, or flat within it. */
function unitSolid({ shape, size, form, sides, wall }: StandIn): Solid {
  const edge = (wall ?? 0) / 2;
  switch (form) {
    case undefined:
      if (shape === "box") return cuboid([1, 1, 1]);
      return shape === "sphere" ? ball(0.5, sides) : rod(0.5, 1, sides);
    case "cone":
      return lathe(
        [
          [0, -0.5],
          [0.5, -0.5],
          [0, 0.5],
        ],
        sides,
      );
    case "cubinder":
      return [...rod(0.5, 1), ...placed(cuboid([0.5, 1, 1]), [-0.25, 0, 0])];
    case "disc":
      return rod(0.5, 0.001).map((vertex) => ({
        ...vertex,
        uv: [0.5 + vertex.pos[1], 0.5 + vertex.pos[0]],
      }));
    case "dome":
      return fitted(lathe(domeOutline(wall)), [1, 1, 1]);
    case "empty":
      return [];
    case "glyph":
      return Array.from({ length: GLYPH_SHEETS }, (_, layer) => {
        const isFace = layer % (GLYPH_SHEETS - 1) === 0;
        return placed(sheet(1), [0, layer / (GLYPH_SHEETS - 1) - 0.5, 0], isFace ? 1 : 0.6);
      })
        .flat()
        .map((vertex) => ({ ...vertex, uv: [0.5 - vertex.pos[0], 0.5 - vertex.pos[2]] }));
    case "holed":
      return placed(holedPlate(0.5 - edge), ZERO, 1, [0, 0, 90]);
    case "icosphere": {
      const corners = [-1, 1].flatMap((a) =>
        [-GOLDEN_RATIO, GOLDEN_RATIO].flatMap((b): Vec3[] => [
          [0, a, b],
          [a, b, 0],
          [b, 0, a],
        ]),
      );
      return fitted(faceted(corners, 2 * GOLDEN_RATIO), [1, 1, 1]);
    }
    case "plane":
      return sheet(2);
    case "prism":
      return faceted([...BASE, ...ridgeAt(0)]);
    case "wedge":
      return faceted([...BASE, ...ridgeAt(-0.5)]);
    case "pyramid":
      return faceted([...BASE, [0, 0, 0.5]]);
    case "tetra":
      return faceted([...BASE.slice(0, 2), [0.5, 0, -0.5], [-1 / 6, 0, 0.5]]);
    case "roundedBox":
      return cuboid([1, 1, 1], edge);
    case "roundedCylinder":
      return lathe([
        [0, -0.5],
        ...arc(edge, -90, 0, 4, [0.5 - edge, edge - 0.5]),
        ...arc(edge, 0, 90, 4, [0.5 - edge, 0.5 - edge]),
        [0, 0.5],
      ]);
    case "torus": {
      const radius = size[2] / size[0] / 2;
      return fitted(lathe(arc(radius, -180, 180, 12, [0.5 - radius, 0])), [1, 1, 1]);
    }
    case "tube": {
      const tube = rod(0.5, 1, sides, 0.5 - edge);
      return sides === 4 ? fitted(placed(tube, ZERO, 1, [0, 45, 0]), [1, 1, 1]) : tube;
    }
    default:
      return fitted(FURNISHINGS[form]().flat(), [1, 1, 1]);
  }
}

/** Lays a solid out as `VERTEX` says, with the game's clockwise triangles. */
export function pack(solid: Solid): Float32Array {
  const vertices = new Float32Array(solid.length * VERTEX.size);
  solid.forEach(({ pos, normal, uv, shade }, index) => {
    const grey = 255 * portable.pow(shade, 1 / 2.2);
    const mirrored = index + 2 - 2 * (index % 3);
    vertices.set([...pos, ...normal, ...uv, grey, grey, grey, 255], mirrored * VERTEX.size);
  });
  return vertices;
}

/** Centred on the origin. */
export function trianglesOf(standIn: StandIn): Float32Array {
  return pack(stretched(unitSolid(standIn), standIn.size));
}
