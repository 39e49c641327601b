import { replay } from "../draw/list";
import { DEFAULT_VIEW_SIZE, labelOf, type Entity } from "../world/entity";
import { basisOf, dot, length, subtract } from "../world/geometry";
import { toJson } from "../world/port-text";
import { portNamed } from "../world/ports";
import { SCREEN_PIXELS } from "../world/screen-space";
import type { Expectation, Step } from "./steps";
import type { Trial } from "./trial";

/** What should have been seen, and what was. Both are for the learner to read. */
export interface Mismatch {
  expected: string;
  happened: string;
}

type Judge<Key extends Expectation> = (
  wanted: NonNullable<Step[Key]>,
  trial: Trial,
  subject: Entity,
) => Mismatch | false;

const COLOR_TOLERANCE = 12;
const PLACE_TOLERANCE = 30;
const MOST_SHOWN = 8;

const json = (value: unknown): string => JSON.stringify(value);
const quoted = (texts: string[]): string => {
  const shown = texts.slice(0, MOST_SHOWN).map((text) => `"${text.slice(0, 200)}"`);
  return texts.length === 0
    ? "nothing"
    : shown.join(", ") +
        (texts.length > MOST_SHOWN ? `, and ${texts.length - MOST_SHOWN} more` : "");
};
const isNear = (a: readonly number[], b: readonly number[], tolerance: number): boolean =>
  b.every((part, index) => Math.abs(part - a[index]) <= tolerance);

export const JUDGES: { [Key in Expectation]: Judge<Key> } = {
  printsFirst(wanted, trial) {
    const lines = trial.printed.slice(0, wanted.length);
    return (
      json(lines) !== json(wanted) && {
        expected: `the chip first prints ${quoted(wanted)}`,
        happened: `it printed ${quoted(lines)}`,
      }
    );
  },

  prints(wanted, trial) {
    const lines = trial.printed.splice(0);
    return (
      json(lines) !== json(wanted) && {
        expected: `the chip prints ${quoted(wanted)}`,
        happened: `it printed ${quoted(lines)}`,
      }
    );
  },

  answers(wanted, trial) {
    const lines = trial.answers.splice(0);
    return (
      json(lines) !== json(wanted) && {
        expected: `the answer in chat is ${quoted(wanted)}`,
        happened: `it was ${quoted(lines)}`,
      }
    );
  },

  outputs(wanted, _, subject) {
    for (const [name, value] of Object.entries(wanted)) {
      const port = portNamed(subject.outputs, name);
      const actual = port && json(toJson(port.value));
      if (actual === json(value)) continue;
      const expected = `the output ${name} of ${labelOf(subject)} is ${json(value)}`;
      return { expected, happened: actual ? `it is ${actual}` : "there is no such output" };
    }
    return false;
  },

  shows(wanted, trial, subject) {
    const { texts } = trial.pictureOf(subject);
    const isMet = wanted.every((text) => texts.includes(text));
    return (
      !isMet && {
        expected: `the ${subject.type} shows ${quoted(wanted)}`,
        happened: `it shows ${quoted(texts)}`,
      }
    );
  },

  hides(unwanted, trial, subject) {
    const { texts } = trial.pictureOf(subject);
    const isMet = !unwanted.some((text) => texts.includes(text));
    return (
      !isMet && {
        expected: `the ${subject.type} does not show ${quoted(unwanted)}`,
        happened: `it shows ${quoted(texts)}`,
      }
    );
  },

  pixel({ at: [x, y], is }, trial, subject) {
    const [width, height] =
      subject.type === "hud" ? DEFAULT_VIEW_SIZE : [SCREEN_PIXELS, SCREEN_PIXELS];
    const [r, g, b] = trial.painter
      .picture(trial.pictureOf(subject).list, width, height)
      .getImageData(x, y, 1, 1).data;
    const expected = `the pixel at ${x}, ${y} has the colour ${is.join(", ")}`;
    return (
      !isNear([r, g, b], is, COLOR_TOLERANCE) && {
        expected,
        happened: `it has ${[r, g, b].join(", ")}`,
      }
    );
  },

  drawsTarget(_, trial, subject) {
    let isMet = false;
    replay(trial.pictureOf(subject).list, { image: () => (isMet = true) });
    return !isMet && { expected: "a render target is drawn on the screen", happened: "none is" };
  },

  model({ pos, tint }, trial, subject) {
    const models = trial.pictureOf(subject).list.scenes.flatMap((scene) => scene.models);
    const fits = models.some(
      (model) => isNear(model.pos, pos ?? [], 0.5) && isNear(model.tint, tint ?? [], 0.05),
    );
    const describe = (place?: readonly number[], color?: readonly number[]): string =>
      `a model${place ? ` at ${place.join(", ")}` : ""}${color ? `, tinted ${color.slice(0, 3).join(", ")}` : ""}`;
    const seen = models
      .slice(0, MOST_SHOWN)
      .map((model) => describe(pos && model.pos, tint && model.tint));
    return (
      !fits && {
        expected: `the 3D camera shows ${describe(pos, tint)}`,
        happened: `it shows ${seen.join("; ") || "no model"}`,
      }
    );
  },

  textFaces(key, trial, subject) {
    const target = trial.entity(key);
    const expected = `the plane is at ${labelOf(target)}, upright and facing the same way`;
    const plane = trial.pictureOf(subject).list.planes.at(0);
    if (!plane) return { expected, happened: "no 3D2D camera was started" };
    const away = length(subtract(plane.pos, target.pos));
    if (away > PLACE_TOLERANCE)
      return { expected, happened: `it is ${Math.round(away)} units away` };
    const [own, wanted] = [basisOf(plane.ang), basisOf(target.ang)];
    const facing = dot(own.up, wanted.forward);
    if (facing < 0.99)
      return {
        expected,
        happened: facing < -0.99 ? "it faces backwards" : "it lies flat or stands sideways",
      };
    return (
      dot(own.left, wanted.up) < 0.99 && {
        expected,
        happened: "it faces the right way, but is not upright",
      }
    );
  },

  count(wanted, { session }) {
    for (const [type, number] of Object.entries(wanted)) {
      const actual = [...session.server.entities.values()].filter(
        (entity) => entity.type === type,
      ).length;
      if (actual !== number)
        return { expected: `the number of ${type}s is ${number}`, happened: `it is ${actual}` };
    }
    return false;
  },

  halos(wanted, { frame }) {
    const actual = frame.sights.halos.length;
    return (
      actual !== wanted && {
        expected: `the number of halos is ${wanted}`,
        happened: `it is ${actual}`,
      }
    );
  },
};
