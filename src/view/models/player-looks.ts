/** Golden steps keep neighbours' hues far apart, however many players there are. */
const hueOf = (id: number): number => (0.07 + (id - 1) * 0.382) % 1;

/** The colour of a player's suit, for CSS and for three.js. */
export const playerColor = (id: number): string => `hsl(${(360 * hueOf(id)).toFixed(1)}, 75%, 58%)`;
