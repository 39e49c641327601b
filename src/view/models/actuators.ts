import { ConeGeometry, Group, Mesh, MeshBasicMaterial, TorusGeometry } from "three";
import { throttleOf } from "../../world/devices/thruster";
import { portNamed } from "../../world/ports";
import { block, CASING, column, Model, paint, solid, STEEL, unpickable } from "./parts";

const RUBBER = "#1d212b";

function flame(radius: number, height: number, color: string, opacity: number): Mesh {
  const cone = new ConeGeometry(radius, height, 16, 1, true).rotateX(Math.PI / 2);
  const material = new MeshBasicMaterial({
    color,
    opacity,
    transparent: true,
    depthWrite: false,
    toneMapped: false,
  });
  return unpickable(new Mesh(cone.translate(0, 0, height / 2), material));
}

export function createThruster(): Model {
  const fire = new Group().add(flame(9, 46, "#ff8a1f", 0.7), flame(5.5, 26, "#fff3b0", 0.9));
  const model = new Model().add(
    column(8, -12, -9, paint(CASING), 10),
    column(10, -9, -1, paint("#e5484d", { roughness: 0.35 })),
    column(10, -1, 2, paint(CASING), 5.5),
    column(5, 2, 11.6, paint(STEEL, { roughness: 0.35 }), 11),
    column(9.6, 11.6, 12, paint(RUBBER)),
    fire,
  );
  model.update = (entity, seconds) => {
    const throttle = throttleOf(entity);
    const size = Math.min(0.35 + 0.65 * Math.sqrt(Math.abs(throttle)), 2);
    fire.visible = throttle !== 0;
    fire.position.z = throttle < 0 ? -12 : 12;
    fire.rotation.x = throttle < 0 ? Math.PI : 0;
    fire.scale.z = size * (1 + 0.1 * Math.sin(seconds * 53 + entity.id));
  };
  return model;
}

const SPOKES = 3;

export function createWheel(): Model {
  const model = new Model().add(
    solid(new TorusGeometry(13, 5, 12, 32).scale(1, 1, 1.2), paint(RUBBER, { roughness: 0.9 })),
    column(10, -3, 3, paint(CASING)),
    column(3.6, -6, 6, paint("#ffc53d")),
  );
  for (let spoke = 0; spoke < SPOKES; spoke++)
    model.add(block([20, 2.6, 9], paint(STEEL), undefined, 0).rotateZ((Math.PI * spoke) / SPOKES));
  return model;
}

const RIPPLES = 3;

function driver(radius: number, height: number): Group {
  const cone = new Group().add(
    solid(new TorusGeometry(radius, 1, 8, 28), paint(STEEL)),
    column(radius, -0.5, 0.3, paint(RUBBER)),
    column(radius / 2.6, 0.3, 1.4, paint(STEEL), radius / 4),
  );
  cone.position.set(11, 0, height);
  return cone.rotateY(Math.PI / 2);
}

/** Rings spread from it while it plays, for those who cannot hear it. */
export function createSpeaker(): Model {
  const ripples = Array.from({ length: RIPPLES }, () => {
    const material = new MeshBasicMaterial({ color: "#fff", transparent: true, toneMapped: false });
    return unpickable(new Mesh(new TorusGeometry(9, 0.6, 6, 28).rotateY(Math.PI / 2), material));
  });
  const model = new Model().add(
    block([22, 26, 40], paint("#9a6238"), undefined, 2),
    driver(9, -6),
    driver(4.2, 11.5),
    ...ripples,
  );
  model.update = ({ outputs }, seconds) => {
    ripples.forEach((ripple, index) => {
      const age = (1.5 * seconds + index / RIPPLES) % 1;
      ripple.visible = portNamed(outputs, "Playing")?.value === 1;
      ripple.position.set(12 + 22 * age, 0, -6);
      ripple.scale.setScalar(1 + age);
      ripple.material.opacity = 1 - age;
    });
  };
  return model;
}
