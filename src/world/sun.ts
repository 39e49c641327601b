import { normalize } from "./geometry";

export const TOWARDS_SUN = normalize([0.62, -0.5, 0.85]);
