import { z } from "zod";
import { buttonNamed, BUTTONS } from "../buttons";
import type { Deed } from "../player-state";
import { outputSwitch, pressSwitch, switchSettings } from "./button";
import { device } from "./device";
import { numbers } from "./fields";
import { keyboardUsedBy } from "./keyboard";
import { Witness } from "./witness";

export const numpadInput = device({
  label: "Numpad input",
  doc: "A button that follows one key of your keyboard.",
  category: "Inputs",
  className: "gmod_wire_input",
  model: "models/beer/wiremod/numpad.mdl",
  body: { shape: "box", size: [24, 28, 28], finish: "plastic" },
  settings: {
    key: z
      .string()
      .refine(buttonNamed, "there is no such key. Try W, 6, SPACE, UPARROW or KP_ENTER")
      .default("6")
      .meta({ description: "Key", enum: BUTTONS.map(({ name }) => name) }),
    ...switchSettings,
  },

  createState: () => new Witness(),

  ports: () => ({ inputs: [], outputs: numbers("Out") }),

  refresh: (self) => outputSwitch(self),

  step(self) {
    const { entity, world, state } = self;
    const owner = world.entities.get(entity.owner);
    const button = buttonNamed(self.settings.key)?.number;
    const ownKey = (deeds: Deed[]): Deed[] =>
      deeds.filter((deed) => deed.kind === "button" && deed.button === button);
    for (const deed of owner ? state.nextDeeds(owner, entity, ownKey) : []) {
      const isDown = deed.kind === "button" && deed.isDown;
      if (!isDown || !keyboardUsedBy(world.entities, entity.owner)) pressSwitch(self, isDown);
    }
  },
});
