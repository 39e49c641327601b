import { GATES } from "../../world/gates";
import { loopsInOrder } from "../../world/loops";
import type { Link, Part } from "./circuit";

const remembers = ({ gate }: Part): boolean => gate !== undefined && GATES[gate].hasState;

/**
 * The wires to draw running backwards: those from a flip-flop in a loop to the logic that works out
 * the next state. Left to itself, the layout would cut each loop just anywhere.
 */
export function feedbackOf(parts: Part[], links: Link[]): Set<Link> {
  const owners = new Map(parts.flatMap((part) => part.pins.map(({ id }) => [id, part] as const)));
  const successors = new Map<Part | undefined, Part[]>(parts.map((part) => [part, []]));
  for (const { from, to } of links) {
    const target = owners.get(to);
    if (target) successors.get(owners.get(from))?.push(target);
  }
  const fedBy = (part: Part): Part[] => successors.get(part) ?? [];
  const inLoops = new Set<Part | undefined>(
    [...loopsInOrder(parts, fedBy)]
      .filter((group) => group.length > 1 && group.some(remembers))
      .flat(),
  );
  return new Set(
    links.filter(({ from, to }) => {
      const [source, target] = [owners.get(from), owners.get(to)];
      if (!source || !target || !inLoops.has(source)) return false;
      return remembers(source) && !remembers(target) && leadsBack(target);
    }),
  );

  function leadsBack(part: Part): boolean {
    return [...loopsInOrder([part], fedBy)].flat().some((other) => inLoops.has(other));
  }
}
