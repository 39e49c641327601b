import type { Instance } from "../../chip/instance";

export const isTutorial = (chip: Instance): boolean => chip.bundle.dialect === "tutorial";

/** StarfallEx refuses some things that the tutorial's dialect lets pass. */
export const isStrict = (chip: Instance): boolean => chip.bundle.dialect === "starfallex";
