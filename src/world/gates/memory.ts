import {
  category,
  numbers,
  risingEdge,
  type Cells,
  type Compute,
  type GateAllowance,
  type GateDefinition,
  type Operand,
} from "./gate";

const GRID_SIDE = 64;

/** Keeps what its data was when the clock last rose. */
export function edgeLatch(): Compute {
  const rises = risingEdge();
  let kept: Operand | undefined;
  return (data: Operand, clock: number) => (rises(clock > 0) ? (kept = data) : kept);
}

/** Follows its data while the clock is true. */
export function levelLatch(): Compute {
  let kept: Operand | undefined;
  return (data: Operand, clock: number) => (clock > 0 ? (kept = data) : kept);
}

/** Only the cells that have been written take up room. */
class Ram implements Cells {
  private readonly values = new Map<number, number>();

  constructor(
    private readonly size: number,
    private readonly allowance?: GateAllowance,
  ) {}

  read(address: number): number {
    return this.values.get(address) ?? 0;
  }

  write(address: number, value: number): boolean {
    if (!Number.isInteger(address) || address < 0 || address >= this.size) return false;
    const isNew = !this.values.has(address);
    if (isNew && this.allowance?.mayHold(this.values.size + 1) === false) return false;
    this.values.set(address, value);
    return true;
  }

  /** What the ports do: clear, then write, then read. */
  serve(clock: number, readAt: number, writeAt: number, data: number, reset: number): number {
    if (reset > 0) this.values.clear();
    if (clock > 0) this.write(Math.floor(writeAt), data);
    return this.read(Math.floor(readAt));
  }
}

function ram(name: string, size: number): GateDefinition {
  return {
    label: `RAM ${name}`,
    doc: `Cells 0 to ${size - 1}. Gives the one at AddrRead, and stores Data at AddrWrite while Clk is true.`,
    inputs: numbers("Clk AddrRead AddrWrite Data Reset"),
    start({ allowance }) {
      const cells = new Ram(size, allowance);
      return { cells, compute: cells.serve.bind(cells) };
    },
  };
}

export const memory = category("Memory", {
  latch: {
    label: "Latch",
    doc: "Takes Data when Clk rises, and keeps it: a D flip-flop.",
    inputs: numbers("Data Clk"),
    start: edgeLatch,
  },
  dlatch: {
    label: "D Latch",
    doc: "Follows Data while Clk is true, and keeps it afterwards.",
    inputs: numbers("Data Clk"),
    start: levelLatch,
  },
  srlatch: {
    label: "SR Latch",
    doc: "S sets it to 1 and R resets it to 0. With both true it holds.",
    inputs: numbers("S R"),
    start() {
      let isSet = false;
      return (set: number, reset: number) => {
        if (set > 0 && reset <= 0) isSet = true;
        else if (set <= 0 && reset > 0) isSet = false;
        return isSet;
      };
    },
  },
  rslatch: {
    label: "RS Latch",
    doc: "S sets it to 1 and R resets it to 0. With both at 1 it resets.",
    inputs: numbers("S R"),
    start() {
      let isSet = false;
      return (set: number, reset: number) => {
        if (set > 0 && reset < 1) isSet = true;
        else if (reset > 0) isSet = false;
        return isSet;
      };
    },
  },
  toggle: {
    label: "Toggle",
    doc: "Swaps between OffValue and OnValue each time Clk rises: a T flip-flop.",
    inputs: numbers("Clk OnValue OffValue"),
    start() {
      const rises = risingEdge();
      let isOn = false;
      return (clock: number, on: number, off: number) => {
        if (rises(clock > 0)) isOn = !isOn;
        return isOn ? on : off;
      };
    },
  },
  togglewhile: {
    label: "Toggle While",
    doc: "A Toggle that stays at OffValue unless While is true.",
    inputs: numbers("Clk OnValue OffValue While"),
    start() {
      const rises = risingEdge();
      let isOn = false;
      return (clock: number, on: number, off: number, enabled: number) => {
        if (enabled <= 0) isOn = false;
        if (rises(clock > 0 && !(enabled <= 0))) isOn = !isOn;
        return isOn ? on : off;
      };
    },
  },
  udcounter: {
    label: "Up/Down Counter",
    doc: "While Clk is true, counts by one each time Increment or Decrement becomes the only one that is true.",
    inputs: numbers("Increment Decrement Clk Reset"),
    start() {
      let [count, wasUp, wasDown] = [0, false, false];
      return (up: number, down: number, clock: number, reset: number) => {
        // The game looks only while Clk is true, so it never sees the clock itself change.
        if (clock > 0 && (up > 0 !== wasUp || down > 0 !== wasDown)) {
          [wasUp, wasDown] = [up > 0, down > 0];
          count += Number(wasUp) - Number(wasDown);
        }
        if (reset > 0) count = 0;
        return count;
      };
    },
  },
  wom4: {
    label: "Write-Only Memory",
    doc: "A joke: nothing that is written can be read, and Out is always 0.",
    inputs: numbers("Clk AddrWrite Data"),
    compute: () => 0,
  },
  ram8: ram("8", 8),
  ram64: ram("64", 64),
  ram1k: ram("1K", 1024),
  ram32k: ram("32K", 32 * 1024),
  ram128k: ram("128K", 128 * 1024),
  ram64x64: {
    label: "RAM 64×64",
    doc: "A RAM whose addresses are an X and a Y from 0 to 63. Its cell is X + 64 × Y.",
    inputs: numbers("Clk AddrReadX AddrReadY AddrWriteX AddrWriteY Data Reset"),
    start() {
      const cells = new Ram(GRID_SIDE ** 2);
      const fits = (place: number): boolean => place >= 0 && place < GRID_SIDE;
      const cellAt = (x: number, y: number): number => Math.floor(x) + GRID_SIDE * Math.floor(y);
      const compute = (...[clock, x, y, toX, toY, data, reset]: number[]): number => {
        const readAt = fits(x) && fits(y) ? cellAt(x, y) : -1;
        // The game asks only one of the two to fit.
        const writeAt = fits(toX) || fits(toY) ? cellAt(toX, toY) : -1;
        return cells.serve(clock, readAt, writeAt, data, reset);
      };
      return { cells, compute };
    },
  },
});
