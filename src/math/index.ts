// JavaScript leaves the last bit of Math.sin and its kin to each engine, and engines differ. These
// use only + - * / and square roots, which round alike everywhere, so a world runs alike everywhere.

export { acos, asin, atan, atan2 } from "./arcs";
export { cosh, exp, log, log10, log2, pow, sinh, tanh } from "./powers";
export { cos, sin, tan } from "./sines";
