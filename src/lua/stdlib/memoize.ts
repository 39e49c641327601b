const MAX_ENTRIES = 512;
const LONGEST_KEY = 256;

export function isRemembered(text: string): boolean {
  return text.length <= LONGEST_KEY;
}

/** Remembers what `make` gave for short texts. All states share that, so it must never change. */
export function memoize<Value>(make: (text: string) => Value): (text: string) => Value {
  const known = new Map<string, Value>();
  return (text) => {
    if (!isRemembered(text)) return make(text);
    let value = known.get(text);
    if (value === undefined) {
      if (known.size >= MAX_ENTRIES) known.clear();
      known.set(text, (value = make(text)));
    }
    return value;
  };
}
