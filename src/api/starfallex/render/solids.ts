// Shapes in three dimensions.

import { libraryError } from "../../../chip/failure";
import type { Instance } from "../../../chip/instance";
import { VERTEX_LENGTH } from "../../../draw/list";
import type { Rgba } from "../../../draw/recorder";
import { charge, t } from "../../../lua";
import * as portable from "../../../math";
import { add, anglesToward, basisOf, scale, toWorld, type Vec3 } from "../../../world/geometry";
import { VERTEX } from "../../../world/looks";
import { api, onlyOn } from "../../core/declare";
import { ANGLE, COLOR, VECTOR } from "../../core/tuples";
import { drawAllowance, immediate, mesh } from "../looks/mesh";
import { numbersIn, within } from "./fields";
import { currentPaint, drawOutline, fan, mapped, vertex, withPaint, type Paint } from "./paint";
import { canvasOf, passOf } from "./state";

const SHAPE_COST = 600;
const COST_PER_FACE = 100;
const COST_PER_MESH_VERTEX = 4;
const MAX_STEPS = 50;
const MAX_BEAM_POINTS = 4096;
const SQUARE = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];

/** Four points, clockwise as seen from outside. Each is x, y, z, u and v. */
type Face = number[][];

const squared = (points: Vec3[]): Face => points.map((point, at) => [...point, ...SQUARE[at]]);

/** A box's corners by number, in which bits 1, 2 and 4 choose the high x, y and z. */
const BOX_FACES = [
  [5, 7, 3, 1],
  [6, 4, 0, 2],
  [7, 6, 2, 3],
  [4, 5, 1, 0],
  [6, 7, 5, 4],
  [0, 1, 3, 2],
];
const BOX_EDGES = [0, 1, 2, 3, 4, 5, 6, 7].flatMap((corner) =>
  [1, 2, 4].filter((bit) => !(corner & bit)).flatMap((bit) => [corner, corner | bit]),
);

function boxCorner(pos: Vec3, ang: Vec3, low: Vec3, high: Vec3): (corner: number) => Vec3 {
  return (corner) => {
    const part = (axis: number): number => ((corner >> axis) & 1 ? high : low)[axis];
    return toWorld([part(0), part(1), part(2)], { pos, ang });
  };
}

function sphereFaces(centre: Vec3, radius: number, ...steps: [number, number]): Face[] {
  const [around, down] = steps.map((count) => Math.floor(within(count, 3, MAX_STEPS)) - 1);
  charge(COST_PER_FACE * around * down);
  const point = (u: number, v: number): number[] => {
    const [ring, turn] = [portable.sin(Math.PI * v), 2 * Math.PI * u];
    const way: Vec3 = [
      ring * portable.cos(turn),
      ring * portable.sin(turn),
      portable.cos(Math.PI * v),
    ];
    return [...add(centre, scale(way, radius)), u, v];
  };
  return Array.from({ length: around * down }, (_, face) =>
    SQUARE.map(([u, v]) =>
      point(((face % around) + u) / around, (Math.floor(face / around) + v) / down),
    ),
  );
}

/** Draws triangles whose backs are hidden, or their edges if the paint says so. */
function drawSolid(chip: Instance, paint: Paint, vertices: number[] | Float32Array): void {
  withPaint(chip, paint, (canvas) => {
    if (paint.isWireframe) return canvas.beams(edgesOf(vertices));
    if (!paint.isTwoSided)
      canvas.restyle({ cull: passOf(chip).cullsClockwise ? "clockwise" : "anticlockwise" });
    canvas.triangles(vertices, paint.texture);
  });
}

function edgesOf(vertices: ArrayLike<number>): Float32Array {
  return new Float32Array(2 * vertices.length).map((_, at) => {
    const [end, part] = [Math.floor(at / VERTEX_LENGTH), at % VERTEX_LENGTH];
    const corner = 3 * Math.floor(end / 6) + (Math.ceil((end % 6) / 2) % 3);
    return part === 3 ? 0 : vertices[corner * VERTEX_LENGTH + part];
  });
}

function drawFaces(chip: Instance, faces: Face[]): void {
  const paint = currentPaint(chip);
  const corners = (face: Face): number[][] =>
    face.map((point) => vertex(paint, point, point[3], point[4]));
  drawSolid(
    chip,
    paint,
    faces.flatMap((face) => fan(corners(face))),
  );
}

/** `ends` holds two points for each line. */
function drawLines(chip: Instance, ends: readonly (readonly number[])[], isHidden: boolean): void {
  const paint: Paint = { ignoresDepth: !isHidden };
  withPaint(chip, paint, (canvas) => canvas.beams(ends.flatMap((end) => vertex(paint, end))));
}

function drawBeams(chip: Instance, ends: number[][], ignoresColor = false): void {
  const paint = currentPaint(chip);
  withPaint(chip, ignoresColor ? { ...paint, ignoresColor } : paint, (canvas) =>
    canvas.beams(ends.flat(), paint.texture),
  );
}

const WHITE: Rgba = [255, 255, 255, 255];
const beamEnd = (pos: Vec3, width: number, v: number, color = WHITE): number[] => [
  ...pos,
  width || 1e-6,
  v,
  ...color.map((level) => level / 255),
];

/** `source` is laid out as `VERTEX` says. */
function drawMesh(chip: Instance, source: Float32Array): void {
  const paint = currentPaint(chip);
  const count = source.length / VERTEX.size;
  charge(COST_PER_MESH_VERTEX * count);
  const vertices = new Float32Array(count * VERTEX_LENGTH).fill(1);
  for (let from = 0, to = 0; from < source.length; from += VERTEX.size, to += VERTEX_LENGTH) {
    for (let axis = 0; axis < 3; axis++)
      vertices[to + axis] = source[from + VERTEX.position + axis];
    [vertices[to + 3], vertices[to + 4]] = mapped(
      paint,
      source[from + VERTEX.uv],
      source[from + VERTEX.uv + 1],
    );
    for (let channel = 0; channel < 4 && !paint.ignoresColor; channel++)
      vertices[to + 5 + channel] = source[from + VERTEX.color + channel] / 255;
  }
  drawSolid(chip, { ...paint, ignoresColor: true }, vertices);
}

immediate.draw = drawMesh;

const point = VECTOR.param;
const box = [point("origin"), ANGLE.param("angles"), point("mins"), point("maxs")] as const;
const sphere = [
  point("centre"),
  t.numeric("radius"),
  t.numeric("longitudeSteps"),
  t.numeric("latitudeSteps"),
] as const;
const isHidden = t.optional(t.truthy("hiddenByWorld"), true);
const three = [point("first"), point("second"), point("third")] as const;
const threeTables = [t.table("first"), t.table("second"), t.table("third")] as const;

export const solidLibrary = onlyOn("client", [
  api("render.draw3DLine", {
    doc: "Draws a line, one pixel wide, between two points.",
    params: [point("from"), point("to"), isHidden],
    cost: SHAPE_COST,
    run: (chip, from, to, hidden) => drawLines(chip, [from, to], hidden),
  }),
  api("render.draw3DBox", {
    doc: "Fills a box with the current material.",
    params: box,
    cost: 4 * SHAPE_COST,
    run: (chip, ...shape) =>
      drawFaces(
        chip,
        BOX_FACES.map((face) => squared(face.map(boxCorner(...shape)))),
      ),
  }),
  api("render.draw3DWireframeBox", {
    doc: "Draws the edges of a box.",
    params: [...box, isHidden],
    cost: 4 * SHAPE_COST,
    run: (chip, pos, ang, low, high, hidden) =>
      drawLines(chip, BOX_EDGES.map(boxCorner(pos, ang, low, high)), hidden),
  }),
  api("render.draw3DSphere", {
    doc: "Fills a sphere with the current material, in 3 to 50 steps each way.",
    params: sphere,
    cost: SHAPE_COST,
    run: (chip, ...shape) => drawFaces(chip, sphereFaces(...shape)),
  }),
  api("render.draw3DWireframeSphere", {
    doc: "Draws a sphere's lines of longitude and latitude.",
    params: [...sphere, isHidden],
    cost: SHAPE_COST,
    run: (chip, centre, radius, around, down, hidden) =>
      drawLines(
        chip,
        sphereFaces(centre, radius, around, down).flatMap(([a, b, , d]) => [a, b, a, d]),
        hidden,
      ),
  }),
  api("render.draw3DQuad", {
    doc: "Fills the shape between four points with the current material.",
    params: [...three, point("fourth")],
    cost: SHAPE_COST,
    run: (chip, ...points) => drawOutline(chip, squared(points)),
  }),
  api("render.draw3DQuadUV", {
    doc: "Like `render.draw3DQuad`, where each corner is a list of x, y, z, u and v.",
    params: [...threeTables, t.table("fourth")],
    cost: 2 * SHAPE_COST,
    run: (chip, ...corners) =>
      drawOutline(
        chip,
        corners.map((corner) => numbersIn(corner, [1, 2, 3, 4, 5])),
      ),
  }),
  api("render.draw3DQuadEasy", {
    doc: "Fills a rectangle that is centred on a point, faces along `normal` and is turned around it.",
    params: [
      point("centre"),
      point("normal"),
      t.numeric("width"),
      t.numeric("height"),
      t.optional(t.numeric("degrees"), 0),
    ],
    cost: SHAPE_COST,
    run(chip, centre, normal, width, height, degrees) {
      const [pitch, yaw] = anglesToward(normal);
      const { left, up } = basisOf([pitch, yaw, degrees]);
      const corner = ([u, v]: number[]): Vec3 =>
        add(centre, add(scale(left, (0.5 - u) * width), scale(up, (v - 0.5) * height)));
      drawOutline(chip, squared(SQUARE.map(corner)));
    },
  }),
  api("render.draw3DTriangle", {
    doc: "Fills a triangle with the current colour.",
    params: three,
    cost: SHAPE_COST,
    run: (chip, ...points) =>
      canvasOf(chip).triangles(points.flatMap((corner) => vertex({}, corner))),
  }),
  api("render.draw3DTriangleUV", {
    doc: "Fills a triangle with the current material. Each corner is a table with `x`, `y`, `z`, `u` and `v`.",
    params: threeTables,
    cost: 2 * SHAPE_COST,
    run: (chip, ...corners) =>
      drawOutline(
        chip,
        corners.map((corner) => numbersIn(corner, [..."xyzuv"])),
      ),
  }),
  api("render.draw3DSprite", {
    doc: "Shows the current material at a point, facing the camera.",
    params: [
      point("centre"),
      t.numeric("width"),
      t.numeric("height"),
      t.optional(COLOR.param("color"), WHITE),
    ],
    cost: SHAPE_COST,
    run(chip, centre, width, height, color) {
      const paint = currentPaint(chip);
      canvasOf(chip).withColor(color, () =>
        withPaint(chip, paint, (canvas) => canvas.sprite(centre, width, height, paint.texture)),
      );
    },
  }),
  api("render.draw3DBeam", {
    doc: "Stretches the current material along a strip that faces the camera.",
    params: [
      point("from"),
      point("to"),
      t.numeric("width"),
      t.numeric("textureStart"),
      t.numeric("textureEnd"),
    ],
    cost: SHAPE_COST,
    run: (chip, from, to, width, start, end) =>
      drawBeams(chip, [beamEnd(from, width, start), beamEnd(to, width, end)]),
  }),
  api("render.start3DBeam", {
    doc: "Starts a beam through several points.",
    params: [t.numeric("points")],
    run: (chip) => void (passOf(chip).beam = []),
  }),
  api("render.add3DBeam", {
    doc: "Adds a point to the beam.",
    params: [
      point("point"),
      t.numeric("width"),
      t.numeric("texturePosition"),
      COLOR.param("color"),
    ],
    cost: SHAPE_COST,
    run(chip, ...end) {
      if ((passOf(chip).beam?.push(beamEnd(...end)) ?? 0) > MAX_BEAM_POINTS)
        throw libraryError(`Too many points: a beam may have ${MAX_BEAM_POINTS}`);
    },
  }),
  api("render.end3DBeam", {
    doc: "Draws the beam.",
    differs: "Its pieces are not mitred where they meet.",
    params: [],
    cost: SHAPE_COST,
    run(chip) {
      const pass = passOf(chip);
      const { beam = [] } = pass;
      pass.beam = undefined;
      drawBeams(
        chip,
        beam.slice(1).flatMap((end, index) => [beam[index], end]),
        true,
      );
    },
  }),
  api("Mesh:draw", {
    doc: "Draws the mesh with the current material and matrix.",
    differs: "It is not lit.",
    params: [mesh("self")],
    cost: SHAPE_COST,
    run(chip, { vertices, triangleCount }) {
      passOf(chip);
      drawAllowance(chip).take(triangleCount);
      drawMesh(chip, vertices);
    },
  }),
]);
