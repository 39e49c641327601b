// The HUD terminal, the emitter and the ring.

import {
  AdditiveBlending,
  CircleGeometry,
  ConeGeometry,
  DoubleSide,
  Mesh,
  MeshBasicMaterial,
  TorusGeometry,
} from "three";
import { RING_OPENING, RING_SIZE } from "../../world/devices/stargate";
import type { Entity } from "../../world/entity";
import { sharedTexture } from "../textures";
import { block, CASING, column, Model, paint, solid, STEEL } from "./parts";

const RING_LIGHTS = 12;
const OPENING_SECONDS = 0.5;

const statusColor = ({ chip }: Entity, working: string): string =>
  chip?.failed ? "#ff4040" : working;

export function createHud(): Model {
  const visor = new MeshBasicMaterial({ toneMapped: false });
  const model = new Model().add(
    column(11, -20, -17, paint(CASING), 9),
    column(2.5, -17, 4, paint(STEEL)),
    block([16, 30, 16], paint("#f2f4f8", { roughness: 0.35 }), [0, 0, 12], 5),
    block([5, 25, 8], visor, [6.5, 0, 12], 2.4),
  );
  model.update = (entity) =>
    visor.color.set(statusColor(entity, entity.viewers?.length ? "#3ddc84" : "#2b3a55"));
  return model;
}

export function createEmitter(): Model {
  const lens = new MeshBasicMaterial({ toneMapped: false });
  const beam = new Mesh(
    new ConeGeometry(15, 30, 24, 1, true).rotateX(-Math.PI / 2).translate(0, 0, 14),
    new MeshBasicMaterial({
      color: "#124",
      blending: AdditiveBlending,
      transparent: true,
      depthWrite: false,
    }),
  );
  beam.raycast = () => {};
  const model = new Model().add(
    column(13, -6, 1, paint(CASING), 12),
    column(10, 1, 5, paint(STEEL), 7),
    column(5.5, 5, 6, lens),
    beam,
  );
  model.update = (entity) => {
    lens.color.set(statusColor(entity, "#4de1ff"));
    beam.visible = entity.chip !== undefined;
  };
  return model;
}

const swirlTexture = sharedTexture(512, (context, size) => {
  context.translate(size / 2, size / 2);
  const glow = context.createRadialGradient(0, 0, 0, 0, 0, size / 2);
  glow.addColorStop(0, "#1b2f8a");
  glow.addColorStop(1, "#2fa8e8");
  context.fillStyle = glow;
  context.fillRect(-size / 2, -size / 2, size, size);
  Object.assign(context, { strokeStyle: "#bff4ff40", lineWidth: 7, lineCap: "round" });
  for (let arc = 0; arc < 46; arc++) {
    context.beginPath();
    context.arc(0, 0, 24 + arc * 5, arc * 2.4, arc * 2.4 + 1.3);
    context.stroke();
  }
});

export function createRing(): Model {
  const [depth, diameter] = RING_SIZE;
  const [outer, inner] = [diameter / 2, (diameter * RING_OPENING) / 2];
  const [middle, thickness] = [(outer + inner) / 2, (outer - inner) / 2];
  const lights = new MeshBasicMaterial({ toneMapped: false });
  const portal = new Mesh(
    new CircleGeometry(inner + 1, 48).rotateY(Math.PI / 2),
    new MeshBasicMaterial({ map: swirlTexture(), side: DoubleSide, toneMapped: false }),
  );
  // Behind the middle, where chips put their text.
  portal.position.x = -4;
  const model = new Model().add(
    solid(
      new TorusGeometry(middle, thickness, 6, 48).rotateY(Math.PI / 2),
      paint("#59657d", { flatShading: true }),
    ),
    block([depth + 26, 120, 9], paint(CASING), [0, 0, 4.5 - outer], 3),
    portal,
  );
  for (let index = 0; index < RING_LIGHTS; index++) {
    const angle = (2 * Math.PI * (index + 0.5)) / RING_LIGHTS;
    const place = [0, middle * Math.sin(angle), middle * Math.cos(angle)] as const;
    const parts = [
      block([depth + 1, 13, 25], paint(CASING), place, 2),
      block([depth + 3, 5, 14], lights, place, 0.5),
    ];
    model.add(...parts.map((part) => part.rotateX(-angle)));
  }

  let [size, lastSeconds] = [0, 0];
  model.update = ({ settings: { active } }, seconds) => {
    size = Math.min(
      Math.max(size + ((active ? 1 : -1) * (seconds - lastSeconds)) / OPENING_SECONDS, 0),
      1,
    );
    lastSeconds = seconds;
    lights.color.set(active ? "#7ff0ff" : "#8a6a3a");
    portal.scale.setScalar(size || 1e-6);
    portal.rotation.x = seconds * 0.5;
  };
  return model;
}
