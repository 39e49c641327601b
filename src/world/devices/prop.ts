import { z } from "zod";
import { COMMON_PROPS } from "../models";
import { device, triple } from "./device";

export const prop = device({
  label: "Prop",
  className: "prop_physics",
  model: COMMON_PROPS.crate,
  isLoose: true,
  settings: { model: z.string().default(COMMON_PROPS.crate), color: triple.optional() },
});
