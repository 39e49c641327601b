import "../page-stubs";
import { createCanvas } from "@napi-rs/canvas";
import { expect, test } from "vitest";
import { UNIT_MATRIX } from "../../src/draw/view";
import { ScenePainter } from "../../src/view/painter/scene-painter";

document.createElement = () => createCanvas(1, 1);

test("the pictures on models that are no longer drawn are freed", () => {
  const onGpu = new Set();
  const upload = ({ material }) => {
    const map = material?.uniforms.map.value;
    map?.addEventListener("dispose", () => onGpu.delete(map));
    if (map) onGpu.add(map);
  };
  const renderer = { getRenderTarget: () => null, render: (stage) => stage.traverse(upload) };
  const painter = new ScenePainter();
  const [zero, one] = [0, 1].map((part) => [part, part, part]);
  for (let count = 0; count < 100; count++) {
    const model = `models/unknown/${count}.mdl`;
    const shown = { model, pos: zero, ang: zero, scale: one, tint: [...one, 1], light: [] };
    painter.paint(renderer, { models: [shown] }, { projection: UNIT_MATRIX, style: {} }, [1, 1]);
  }
  expect(onGpu.size).toBeGreaterThan(0);
  expect(onGpu.size).toBeLessThan(70);
});
