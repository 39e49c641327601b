/** Such as "1 file" or "2,000 files". */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString("en")} ${count === 1 ? one : many}`;
}

const MAX_LISTED = 3;

/** Such as "a.txt, b.txt, c.txt and 4 more". */
export function listed(names: string[]): string {
  const rest = names.length - MAX_LISTED;
  const shown = rest > 0 ? [...names.slice(0, MAX_LISTED), `${rest} more`] : names;
  return new Intl.ListFormat("en-GB").format(shown);
}
