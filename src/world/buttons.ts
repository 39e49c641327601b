// The game's numbers for keys and mouse buttons, and what its default bindings make them do.

/** The bits of a player's held actions. Lua knows them as IN_KEY. */
export const ACTIONS = {
  attack: 1,
  jump: 2,
  duck: 4,
  forward: 8,
  back: 16,
  use: 32,
  moveleft: 512,
  moveright: 1024,
  attack2: 2048,
  reload: 8192,
  speed: 131072,
  walk: 262144,
} as const;

export type Action = keyof typeof ACTIONS;

export interface Button {
  number: number;
  /** As the game's console spells it. */
  name: string;
  /** As a browser does: a key's `code`, or "Mouse" and a `button`. */
  code: string;
  action?: Action;
}

const each = (characters: string, name: string, code: string): string[] =>
  [...characters].map((one) => `${name}${one.toLowerCase()}=${code}${one}`);

const words = (text: string): string[] => text.split(/\s+/);

/** "name=code", from number 1 on. A dash holds the place of a button that browsers lack. */
const IN_ORDER = [
  ...each("0123456789", "", "Digit"),
  ...each("ABCDEFGHIJKLMNOPQRSTUVWXYZ", "", "Key"),
  ...words(
    "KP_INS KP_END KP_DOWNARROW KP_PGDN KP_LEFTARROW KP_5 KP_RIGHTARROW KP_HOME KP_UPARROW KP_PGUP",
  ).map((name, digit) => `${name}=Numpad${digit}`),
  ...words(`KP_SLASH=NumpadDivide KP_MULTIPLY=NumpadMultiply KP_MINUS=NumpadSubtract KP_PLUS=NumpadAdd
    KP_ENTER=NumpadEnter KP_DEL=NumpadDecimal [=BracketLeft ]=BracketRight SEMICOLON=Semicolon
    '=Quote \`=Backquote ,=Comma .=Period /=Slash \\=Backslash -=Minus ==Equal ENTER=Enter SPACE=Space
    BACKSPACE=Backspace TAB=Tab CAPSLOCK=CapsLock NUMLOCK=NumLock ESCAPE=Escape SCROLLLOCK=ScrollLock
    INS=Insert DEL=Delete HOME=Home END=End PGUP=PageUp PGDN=PageDown PAUSE=Pause SHIFT=ShiftLeft
    RSHIFT=ShiftRight ALT=AltLeft RALT=AltRight CTRL=ControlLeft RCTRL=ControlRight LWIN=MetaLeft
    RWIN=MetaRight APP=ContextMenu UPARROW=ArrowUp LEFTARROW=ArrowLeft DOWNARROW=ArrowDown
    RIGHTARROW=ArrowRight`),
  ...Array.from({ length: 12 }, (_, index) => `F${index + 1}=F${index + 1}`),
  ...words(`- - - MOUSE1=Mouse0 MOUSE2=Mouse2 MOUSE3=Mouse1 MOUSE4=Mouse3 MOUSE5=Mouse4
    MWHEELUP=WheelUp MWHEELDOWN=WheelDown`),
];

const BINDINGS: Record<string, Action> = {
  Mouse0: "attack",
  Mouse2: "attack2",
  Space: "jump",
  ControlLeft: "duck",
  KeyW: "forward",
  KeyS: "back",
  KeyA: "moveleft",
  KeyD: "moveright",
  KeyE: "use",
  KeyR: "reload",
  ShiftLeft: "speed",
  AltLeft: "walk",
};

export const BUTTONS: readonly Button[] = IN_ORDER.flatMap((entry, index) => {
  const [, name, code] = /^(.+)=(\w+)$/.exec(entry) ?? [];
  return name ? { number: index + 1, name, code, action: BINDINGS[code] } : [];
});

export function buttonBy<Field extends keyof Button>(
  field: Field,
  value: Button[Field],
): Button | undefined {
  return BUTTONS.find((button) => button[field] === value);
}

/** In any letter case. */
export function buttonNamed(name: string): Button | undefined {
  return BUTTONS.find((button) => button.name.toUpperCase() === name.toUpperCase());
}
