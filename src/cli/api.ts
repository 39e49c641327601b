import { LIBRARIES } from "../api";

export interface ApiOptions {
  json?: boolean;
}

/** `wirefall api`. */
export function listApi({ json }: ApiOptions): void {
  const names = LIBRARIES.starfallex.declarations.map(({ name }) => name);
  console.log(json ? JSON.stringify(names) : names.join("\n"));
}
