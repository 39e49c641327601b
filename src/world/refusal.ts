/** A request that cannot be carried out. The message is for the person who made it. */
export class Refusal extends Error {}
