/** Gives `{ "scope.name": { kind, changes: [[time, text], ...] } }`. Throws on a name or code used twice. */
export function readVcd(text) {
  const [header, body] = text.split("$enddefinitions $end");
  const [signals, byCode, scope] = [Object.create(null), new Map(), []];
  for (const line of header.split("\n")) {
    const [keyword, kind, word, code, name, end] = line.split(" ");
    if (keyword === "$scope") scope.push(word);
    if (keyword === "$upscope") scope.pop();
    if (keyword !== "$var") continue;
    const path = [...scope.slice(1), name].join(".");
    if (end !== "$end" || byCode.has(code) || Object.hasOwn(signals, path)) throw new Error(line);
    byCode.set(code, (signals[path] = { kind, changes: [] }));
  }
  let time;
  for (const line of body.split("\n").filter((line) => line && !line.startsWith("$"))) {
    const [, value, code] = /^[rs](\S*) (\S+)$/.exec(line) ?? /^(.)(\S+)$/.exec(line);
    if (line.startsWith("#")) time = Number(code);
    else byCode.get(code).changes.push([time, value]);
  }
  return signals;
}
