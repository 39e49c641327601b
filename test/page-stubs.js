// Import this ahead of `view` to load that in Node. It allows whatever paints no text or texture.

globalThis.FontFace ??= class {
  loaded = new Promise(() => {});
};
globalThis.document ??= { fonts: new Set() };
