import type GUI from "lil-gui";
import type { Controller } from "lil-gui";

const refreshers = new WeakMap<Controller, () => void>();

/** A control whose value lives in the world: `read` fetches it, and `write` asks for a change. */
export function field<Value>(
  gui: GUI,
  name: string,
  read: () => Value,
  write?: (value: Value) => void,
  options?: Record<string, Value>,
): Controller {
  const holder = { value: read() };
  const controller = gui.add(holder, "value", options as object).name(name);
  if (write) controller.onFinishChange(write);
  else controller.disable();
  refreshers.set(controller, () => {
    // What the user is typing must not be overwritten.
    if (controller.domElement.querySelector("input:not([type=checkbox]):focus, select:focus"))
      return;
    holder.value = read();
    controller.updateDisplay();
  });
  return controller;
}

/** Like `field`, for red, green and blue from 0 to 255. */
export function colorField(
  gui: GUI,
  name: string,
  read: () => number[],
  write: (color: number[]) => void,
): void {
  const holder = { value: read() };
  const controller = gui.addColor(holder, "value", 255).name(name);
  controller.onFinishChange((color: number[]) => write(color.map(Math.round)));
  refreshers.set(controller, () => {
    if (controller.domElement.querySelector("input:focus")) return;
    holder.value = read();
    controller.updateDisplay();
  });
}

export function action(gui: GUI, name: string, run: () => void): void {
  gui.add({ run }, "run").name(name);
}

export function refreshFields(gui: GUI): void {
  for (const controller of gui.controllersRecursive()) refreshers.get(controller)?.();
}
