import {
  MeshBasicMaterial,
  Color,
  ExtrudeGeometry,
  Mesh,
  Shape,
  SphereGeometry,
  Vector2,
} from "three";
import { settingsOf } from "../../world/devices/device";
import { glowOf } from "../../world/devices/indicator";
import { bulbOf } from "../../world/devices/light";
import { readingsOf } from "../../world/devices/number-screen";
import { segmentLevels, sevenSegment } from "../../world/devices/seven-segment";
import { noticeOf, textScreen } from "../../world/devices/text-screen";
import type { Vec3 } from "../../world/geometry";
import { toColor } from "../space";
import { block, CASING, column, halo, Model, paint, solid, STEEL } from "./parts";
import { CAPTION, DIGITS, GLASS, Readout, write } from "./readout";

export function createIndicator(): Model {
  const lens = paint("#111", { roughness: 0.25 });
  const glow = halo([0, 0, 4]);
  const model = new Model().add(
    column(12, -15, -9, paint(CASING), 11.5),
    column(11, -9, -6, paint(STEEL), 10.4),
    column(9.6, -6, 5.4, lens),
    solid(new SphereGeometry(9.6, 28, 14).rotateX(Math.PI / 2), lens, [0, 0, 5.4]),
    glow,
  );
  model.update = (entity) => {
    const { level, color } = glowOf(entity);
    // Low is dim and high is bright, for those who cannot tell the colours apart.
    lens.color.copy(toColor(color)).multiplyScalar(0.25);
    lens.emissive.copy(toColor(color)).multiplyScalar(0.06 + 0.94 * level);
    glow.material.color.copy(lens.emissive).multiplyScalar(0.6 * level);
    glow.scale.setScalar(54);
  };
  return model;
}

export function createLight(): Model {
  const glass = paint("#c9d2dc", { roughness: 0.2 });
  const glow = halo([0, 0, 3]);
  const model = new Model().add(
    column(10, -12, -9, paint(CASING), 8),
    column(4.4, -9, -3, paint(STEEL), 5.4),
    solid(new SphereGeometry(8.5, 24, 16), glass, [0, 0, 3.5]),
    glow,
  );
  model.update = (entity) => {
    const { isOn, color, spriteSize } = bulbOf(entity);
    glow.visible = isOn && color.some(Boolean);
    glass.color.set(glow.visible ? "#333" : "#8d97a5");
    glass.emissive.copy(toColor(color)).multiplyScalar(isOn ? 1.5 : 0);
    glow.material.color.copy(toColor(color));
    glow.scale.setScalar(spriteSize / 2 || 1e-6);
  };
  return model;
}

const BAR = { length: 25, width: 6.4 };
const UNLIT = new Color("#1c2333");

/** Of each of A to G: how far right, how far up, and whether it stands upright. */
const BAR_PLACES = [
  [0, 2, false],
  [1, 1, true],
  [1, -1, true],
  [0, -2, false],
  [-1, -1, true],
  [-1, 1, true],
  [0, 0, false],
] as const;

function barGeometry(isUpright: boolean): ExtrudeGeometry {
  const [tip, half] = [BAR.length / 2, BAR.width / 2];
  const end = [new Vector2(tip - half, -half), new Vector2(tip, 0), new Vector2(tip - half, half)];
  const outline = new Shape([...end, ...end.map((corner) => corner.clone().negate())]);
  return new ExtrudeGeometry(outline, { depth: 1, bevelEnabled: false })
    .rotateZ(isUpright ? 0 : Math.PI / 2)
    .rotateY(Math.PI / 2);
}

export function createSevenSegment(): Model {
  const step = BAR.length / 2 + 0.8;
  const bars = BAR_PLACES.map(([right, up, isUpright]) => {
    const bar = new Mesh(barGeometry(isUpright), new MeshBasicMaterial({ toneMapped: false }));
    bar.position.set(6, right * step, up * step);
    return bar;
  });
  const model = new Model().add(
    block([12, 44, 70], paint(CASING, { roughness: 0.4 }), undefined, 2),
    block([1, 39, 65], new MeshBasicMaterial({ color: GLASS, toneMapped: false }), [5.8, 0, 0], 0),
    ...bars,
  );
  model.update = (entity) => {
    const lit = toColor(settingsOf(sevenSegment, entity).color);
    segmentLevels(entity).forEach((level, index) =>
      bars[index].material.color.lerpColors(UNLIT, lit, level),
    );
  };
  return model;
}

export function createNumberScreen(): Model {
  const face = new Readout(58, 46, 6);
  const model = new Model().add(block([12, 64, 52], paint("#e4e8ef"), undefined, 2.4), face);
  model.update = (entity) => {
    const readings = readingsOf(entity);
    face.show(JSON.stringify(readings), (context, width, height) => {
      const row = height / readings.length;
      readings.forEach(({ title, text }, index) => {
        const top = index * row;
        write(context, title, { y: top + 0.22 * row, size: 4 + row / 8, width, color: CAPTION });
        write(context, text, { y: top + 0.66 * row, size: 0.6 * row, width, color: DIGITS });
      });
    });
  };
  return model;
}

const MARGIN = 2;
const LINE_HEIGHT = 1.15;
const ACROSS = { left: 0, centre: 0.5, right: 1 };
const DOWN = { top: 0, centre: 0.5, bottom: 1 };

const css = (color: Vec3): string => `rgb(${color.join()})`;

/** Breaks at spaces, and inside a word that is too long for a line. */
function wrap(text: string, fits: (line: string) => boolean): string[] {
  return text.split("\n").flatMap((paragraph) => {
    const lines: string[] = [];
    let line = "";
    for (const character of paragraph) {
      if (line && character !== " " && !fits(line + character)) {
        const cut = line.lastIndexOf(" ") + 1 || line.length;
        lines.push(line.slice(0, cut).trimEnd());
        line = line.slice(cut);
      }
      line += character;
    }
    return [...lines, line];
  });
}

export function createTextScreen(): Model {
  const face = new Readout(78, 54, 6);
  const casing = paint(CASING, { roughness: 0.4 });
  const model = new Model().add(block([12, 84, 60], casing, undefined, 2.4), face);
  model.update = (entity) => {
    const notice = noticeOf(entity);
    const { textSize, align, valign } = settingsOf(textScreen, entity);
    const letter = (context: CanvasRenderingContext2D, width: number, height: number): void => {
      const size = 2 + textSize;
      const room = width - 2 * MARGIN;
      context.font = `${size}px "${notice.font.replace(/[^\w -]/g, "")}", sans-serif`;
      context.fillStyle = css(notice.textColor);
      context.textBaseline = "middle";
      const widthOf = (line: string): number => context.measureText(line).width;
      const lines = wrap(notice.text, (line) => widthOf(line) <= room);
      const pitch = size * LINE_HEIGHT;
      const top = MARGIN + DOWN[valign] * (height - 2 * MARGIN - lines.length * pitch);
      lines.forEach((line, index) => {
        const left = MARGIN + ACROSS[align] * (room - widthOf(line));
        context.fillText(line, left, top + (index + 0.5) * pitch);
      });
    };
    face.show(JSON.stringify([notice, textSize, align, valign]), letter, css(notice.background));
  };
  return model;
}
