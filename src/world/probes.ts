import type { Entity } from "./entity";

export function isProbed({ probes }: Entity, port: string): boolean {
  return probes?.includes(port) ?? false;
}

export function withProbe(probes: readonly string[], port: string, isOn: boolean): string[] {
  const others = probes.filter((other) => other !== port);
  return isOn ? [...others, port] : others;
}
