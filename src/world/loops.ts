interface Visit<Node> {
  readonly node: Node;
  readonly successors: readonly Node[];
  readonly foundAt: number;
  /** How many of its successors have been looked at. */
  done: number;
  /** The earliest unplaced node that it leads back to. */
  lowest: number;
  finishedAt: number;
  isPlaced: boolean;
}

/**
 * Groups all that can be reached from `roots`: the nodes of a loop share a group, and any other is
 * alone. A group comes before those that it leads to, and within it, as many edges run forward as a
 * depth-first search can arrange. This is Tarjan's algorithm, without recursion.
 */
export function loopsInOrder<Node>(
  roots: Iterable<Node>,
  successorsOf: (node: Node) => readonly Node[],
): Node[][] {
  const visits = new Map<Node, Visit<Node>>();
  const path: Visit<Node>[] = [];
  const unplaced: Visit<Node>[] = [];
  const groups: Node[][] = [];
  let finished = 0;

  const enter = (node: Node): void => {
    const foundAt = visits.size;
    const successors = successorsOf(node);
    const visit = {
      node,
      successors,
      foundAt,
      done: 0,
      lowest: foundAt,
      finishedAt: 0,
      isPlaced: false,
    };
    visits.set(node, visit);
    path.push(visit);
    unplaced.push(visit);
  };

  const leave = (visit: Visit<Node>): void => {
    path.pop();
    visit.finishedAt = finished++;
    const parent = path.at(-1);
    if (parent) parent.lowest = Math.min(parent.lowest, visit.lowest);
    if (visit.lowest < visit.foundAt) return;
    const members = unplaced.splice(unplaced.lastIndexOf(visit));
    for (const member of members) member.isPlaced = true;
    groups.push(members.sort((a, b) => b.finishedAt - a.finishedAt).map(({ node }) => node));
  };

  for (const root of roots) {
    if (!visits.has(root)) enter(root);
    for (let visit = path.at(-1); visit; visit = path.at(-1)) {
      if (visit.done === visit.successors.length) {
        leave(visit);
        continue;
      }
      const next = visit.successors[visit.done++];
      const seen = visits.get(next);
      if (!seen) enter(next);
      else if (!seen.isPlaced) visit.lowest = Math.min(visit.lowest, seen.foundAt);
    }
  }
  return groups.reverse();
}
