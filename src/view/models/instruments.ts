// The sensors, and the devices that take keys.

import {
  BoxGeometry,
  InstancedMesh,
  Matrix4,
  Mesh,
  MeshBasicMaterial,
  SphereGeometry,
} from "three";
import { settingsOf } from "../../world/devices/device";
import { numpadInput } from "../../world/devices/numpad-input";
import { aimOf, ranger } from "../../world/devices/ranger";
import type { Entity } from "../../world/entity";
import { length, unrotate } from "../../world/geometry";
import { portNamed, type Datum } from "../../world/ports";
import { toVector } from "../space";
import { block, CASING, column, Model, paint, solid, STEEL, unpickable } from "./parts";
import { CAPTION, DIGITS, Readout, write } from "./readout";

const outputOf = (entity: Entity, name: string): Datum | undefined =>
  portNamed(entity.outputs, name)?.value;

const whole = (value: Datum | undefined): string => `${Math.round(Number(value)) || 0}`;

export function createRanger(): Model {
  const laser = new MeshBasicMaterial({ color: "#ff3b3b", toneMapped: false });
  const beam = unpickable(new Mesh(new BoxGeometry(0.9, 0.9, 1).translate(0, 0, 0.5), laser));
  const spot = unpickable(new Mesh(new SphereGeometry(2.4, 12, 8), laser));
  const model = new Model().add(
    block([18, 18, 19], paint("#ffc53d"), [0, 0, -3.5], 2),
    block([18.6, 18.6, 4], paint(CASING), [0, 0, -4], 1),
    column(7, 6, 12, paint(CASING), 7.6),
    column(4.6, 12, 13, laser),
    beam,
    spot,
  );
  const ahead = toVector([0, 0, 1]);
  model.update = (entity) => {
    const { showBeam } = settingsOf(ranger, entity);
    const { direction, range } = aimOf(entity);
    const reach = Number(outputOf(entity, "Dist")) || range;
    const way = toVector(unrotate(direction, entity.ang));
    beam.visible = showBeam && reach > 0;
    beam.quaternion.setFromUnitVectors(ahead, way);
    beam.scale.z = reach || 1;
    spot.visible = showBeam && reach < range;
    spot.position.copy(way).multiplyScalar(reach);
  };
  return model;
}

/** The dial is full at this speed, in units a second. */
const FULL_DIAL = 1000;

export function createSpeedometer(): Model {
  const face = new Readout(25, 25, 6);
  const model = new Model().add(block([12, 30, 30], paint("#2f7de1"), undefined, 2.4), face);
  model.update = ({ vel }) => {
    const speed = Math.round(length(vel));
    face.show(`${speed}`, (context, width) => {
      const arc = (color: string, share: number): void => {
        Object.assign(context, { strokeStyle: color, lineWidth: 2.2, lineCap: "round" });
        context.beginPath();
        context.arc(width / 2, 13.5, 10, 0.8 * Math.PI, (0.8 + 1.4 * share) * Math.PI);
        context.stroke();
      };
      arc("#3a4560", 1);
      arc("#ffc53d", Math.min(speed / FULL_DIAL, 1) || 0.001);
      write(context, `${speed}`, { y: 13.5, size: speed < 100 ? 10 : 7, width, color: DIGITS });
      write(context, "u/s", { y: 21.5, size: 5, width, color: CAPTION });
    });
  };
  return model;
}

export function createGps(): Model {
  const face = new Readout(25, 22, 6);
  face.position.z = -2.5;
  const aerial = column(1.6, 10, 14, paint(CASING));
  aerial.position.y = -9;
  const model = new Model().add(
    block([12, 30, 27], paint("#1f9d74"), [0, 0, -2.5], 2.4),
    aerial,
    solid(new SphereGeometry(2.6, 12, 8), paint(STEEL), [0, -9, 14]),
    face,
  );
  model.update = (entity) =>
    face.showLines(["X", "Y", "Z"].map((axis) => `${axis} ${whole(outputOf(entity, axis))}`));
  return model;
}

export function createNumpadInput(): Model {
  const capPaint = paint("#f2f4f8", { roughness: 0.4 });
  const face = new Readout(17, 17, 12);
  const cap = new Model().add(block([12, 22, 22], capPaint, [6, 0, 0], 2.2), face);
  const model = new Model().add(block([16, 28, 28], paint(CASING), [-4, 0, 0], 2.4), cap);
  model.update = (entity) => {
    const { key, pressed } = settingsOf(numpadInput, entity);
    cap.position.x = pressed ? -6 : 0;
    capPaint.color.set(pressed ? "#3ddc84" : "#f2f4f8");
    face.showLines([key.toUpperCase().replace("ARROW", "")], pressed ? "#3ddc84" : "#fff");
  };
  return model;
}

const [KEY_ROWS, KEY_COLUMNS] = [3, 10];
const SHOWN_CHARACTERS = 11;

export function createKeyboard(): Model {
  const keyPaint = paint("#f2f4f8", { roughness: 0.4 });
  const keys = new InstancedMesh(new BoxGeometry(3.8, 4.4, 2), keyPaint, KEY_ROWS * KEY_COLUMNS);
  for (let index = 0; index < keys.count; index++) {
    const [row, place] = [Math.floor(index / KEY_COLUMNS), index % KEY_COLUMNS];
    const move = new Matrix4().makeTranslation(-3.5 + 4.8 * row, 5.4 * (place - 4.5), -4.4);
    keys.setMatrixAt(index, move);
  }
  const face = new Readout(55, 12, -8);
  face.position.z = 3.4;
  const model = new Model().add(
    block([30, 60, 6], paint(CASING), [0, 0, -8], 2),
    block([7, 60, 20], paint(CASING), [-11.5, 0, 1], 2),
    block([3.8, 30, 2], keyPaint, [11, 0, -4.4], 0),
    keys,
    face,
  );
  model.update = (entity) => {
    const isInUse = outputOf(entity, "InUse") === 1;
    const typed = (outputOf(entity, "Output") as string).slice(-SHOWN_CHARACTERS);
    face.showLines([isInUse ? `${typed}_` : typed || "Use to type"], isInUse ? DIGITS : CAPTION);
  };
  return model;
}
