import { aliases, type Declaration } from "../core/declare";
import { starfallex } from "../starfallex";
import { vguiLibrary } from "../vgui";
import { builtinLibrary } from "./builtins";
import { cameraLibrary } from "./cameras";
import { channelLibrary } from "./channels";
import { chatLibrary } from "./chat";
import { clientModelLibrary } from "./client-model";
import { entityLibrary } from "./entities";
import { netLibrary } from "./net";
import { olderLibrary } from "./older";
import { permissionLibrary } from "./permissions";
import { renderLibrary } from "./render";
import { renderTargetLibrary } from "./rendertarget";
import { serverInfoLibrary } from "./server-info";
import { SPELLINGS } from "./spellings";
import { userMessageLibrary } from "./umsg";

/** The tutorial's API, laid over StarfallEx's. Where a name collides, the tutorial's wins. */
export const tutorial: Declaration[] = [
  ...starfallex,
  ...aliases(starfallex, SPELLINGS),
  ...builtinLibrary,
  ...cameraLibrary,
  ...channelLibrary,
  ...chatLibrary,
  ...clientModelLibrary,
  ...entityLibrary,
  ...netLibrary,
  ...olderLibrary,
  ...permissionLibrary,
  ...renderLibrary,
  ...renderTargetLibrary,
  ...serverInfoLibrary,
  ...userMessageLibrary,
  ...vguiLibrary,
];
