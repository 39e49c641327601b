import { MeshBasicMaterial, SphereGeometry } from "three";
import { beamOf } from "../../world/devices/lamp";
import { formatPortValue } from "../../world/port-text";
import { toColor } from "../space";
import { block, CASING, column, halo, Model, paint, solid, STEEL } from "./parts";
import { Readout } from "./readout";

/** How far a lamp's bulb is above its centre. */
export const BULB_HEIGHT = 30;

export function createButton(): Model {
  const capPaint = paint("#e5484d", { roughness: 0.3 });
  const cap = column(7, 13, 18, capPaint, 6.4);
  const model = new Model().add(
    column(11, -18, -15, paint(CASING), 9.5),
    column(4.5, -15, 7, paint(STEEL)),
    column(8, 6, 11, paint(CASING), 11),
    column(11, 11, 13.5, paint("#ffc53d"), 10),
    cap,
  );
  model.update = ({ settings: { pressed } }) => {
    cap.position.z = pressed ? 13 : 15.5;
    capPaint.color.set(pressed ? "#3ddc84" : "#e5484d");
    capPaint.emissive.set(pressed ? "#14803f" : "#000");
  };
  return model;
}

export function createLamp(): Model {
  const glass = paint("#c9d2dc", { roughness: 0.2 });
  const bulb = solid(new SphereGeometry(10, 28, 18), glass, [0, 0, BULB_HEIGHT]);
  const glow = halo([0, 0, BULB_HEIGHT]);
  const model = new Model().add(
    column(11, -42, -38, paint(CASING), 8),
    column(1.9, -38, 17, paint(CASING)),
    column(3, 15, 22, paint(STEEL), 6),
    bulb,
    glow,
  );
  model.update = (entity) => {
    const { isOn, color, brightness } = beamOf(entity);
    const strength = isOn ? Math.min(brightness / 8, 1) : 0;
    glass.color.set(isOn ? "#333" : "#c9d2dc");
    glass.emissive.copy(toColor(color)).multiplyScalar(1.5 * strength);
    glow.material.color.copy(toColor(color)).multiplyScalar(strength);
    glow.scale.setScalar(74);
  };
  return model;
}

export function createProcessor(): Model {
  const light = new MeshBasicMaterial({ toneMapped: false });
  const gold = paint("#f0c05a", { roughness: 0.35 });
  const model = new Model().add(
    block([28, 28, 2.4], paint("#1f7a66"), [0, 0, -2.3], 0.8),
    block([18, 18, 4.4], paint("#1b212d", { roughness: 0.4 }), [0, 0, 0.9], 0.8),
    block([8, 8, 1], light, [0, 0, 3], 0.4),
  );
  for (const along of [-6, -2, 2, 6]) {
    for (const side of [-10.6, 10.6]) {
      model.add(block([4, 1.8, 1.8], gold, [side, along, -0.4], 0.3));
      model.add(block([1.8, 4, 1.8], gold, [along, side, -0.4], 0.3));
    }
  }
  model.update = ({ chip }, seconds) => {
    light.color.set(!chip ? "#566" : chip.failed ? "#ff4040" : "#4de1ff");
    if (chip) light.color.multiplyScalar(0.8 + 0.2 * Math.sin(seconds * 4));
  };
  return model;
}

export function createConstant(): Model {
  const face = new Readout(25, 14, 8);
  const model = new Model().add(block([16, 30, 20], paint("#7c5cff"), undefined, 2), face);
  model.update = ({ outputs }) => {
    const text = outputs.map(({ value }) => formatPortValue(value)).join(", ");
    face.showLines([text.slice(0, 18)], "#d9d0ff");
  };
  return model;
}
