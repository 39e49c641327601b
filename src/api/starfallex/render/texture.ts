// Pictures that the page keeps for a chip: render targets, and stand-ins for the game's textures.

import { libraryError } from "../../../chip/failure";
import type { Host } from "../../../chip/host";
import type { Instance } from "../../../chip/instance";
import type { DrawList, TargetUpdate } from "../../../draw/list";
import type { Raster } from "../../../draw/raster";
import { RasterPainter } from "../../../draw/raster-painter";
import { roughGlyph } from "../../../draw/rough-glyphs";
import { charge } from "../../../lua";
import { MAX_PLAYERS } from "../../../world/entity";
import { perChip } from "../../core/state";
import { STAND_IN_SIZE, standInPixels } from "./stand-ins";

const MAX_STAND_INS = 256;
const STAND_IN_COST = 20_000;
/** In the game a graphics card does this work, so it counts for far less than it takes here. */
const PIXELS_PER_WORK_UNIT = 2;

const textureCounts = new WeakMap<Host, number>();

/** A picture that stays until it is drawn over, or its chip stops. */
export class Texture {
  /** No other client uses the same id. */
  readonly id: number;
  isValid = true;
  /** Set only where it is known that nothing shows through it. */
  isOpaque = false;

  constructor(
    private readonly chip: Instance,
    readonly width: number,
    readonly height: number,
  ) {
    const { host } = chip;
    const count = (textureCounts.get(host) ?? 0) + 1;
    textureCounts.set(host, count);
    this.id = count * MAX_PLAYERS + (host.playerId ?? 0);
    chip.cleanups.add(this.destroy);
  }

  readonly destroy = (): void => {
    this.send({});
    this.isValid = false;
    this.chip.cleanups.delete(this.destroy);
  };

  /** With `covers`, nothing of the earlier picture shows through the list. */
  add(list: DrawList, covers = false): void {
    this.send({ list, covers });
  }

  /** See `TargetUpdate.pixels`. */
  load(pixels: Uint8Array): this {
    this.send({ pixels });
    return this;
  }

  /** What it shows now, without models or views of the world. Later drawing changes the result. */
  read(): Raster | undefined {
    const copies = pixelCopies.get(this.chip) ?? keepCopies(this.chip);
    return copies.texture(this.id);
  }

  private send(change: Pick<TargetUpdate, "list" | "pixels" | "covers">): void {
    const { chip, id, width, height } = this;
    if (!this.isValid) return;
    const update = { id, width, height, ...change };
    chip.host.updateTarget?.(update);
    if (!chip.isRunning) return void pixelCopies.delete(chip);
    const copies = pixelCopies.get(chip) ?? (mayReadPixels(chip) ? keepCopies(chip) : undefined);
    // The list's own buffer may be transferred away.
    const { list } = update;
    copies?.update({ ...update, list: list && { ...list, commands: list.commands.slice() } });
  }
}

/** A second painting of a chip's textures, for reading. Like the first, it is not Lua's memory. */
const pixelCopies = new WeakMap<Instance, RasterPainter>();

function keepCopies(chip: Instance): RasterPainter {
  const copies = new RasterPainter(roughGlyph, (pixels) => charge(pixels / PIXELS_PER_WORK_UNIT));
  pixelCopies.set(chip, copies);
  return copies;
}

/** Copies are slow to paint, so they start with the chip only if its code names a way to read them. */
const mayReadPixels = perChip(({ bundle }) =>
  bundle.files.some(({ text }) => /capture(?:Pixels|Image)/.test(text)),
);

const standIns = perChip(() => new Map<string, Texture>());

/** What is shown in place of one of the game's textures. */
export function standInTexture(chip: Instance, path: string): Texture {
  const known = standIns(chip);
  let texture = known.get(path);
  if (!texture) {
    if (known.size >= MAX_STAND_INS)
      throw libraryError(`Too many materials: a chip may draw ${MAX_STAND_INS} of the game's`);
    charge(STAND_IN_COST);
    const pixels = standInPixels(path);
    const isOpaque = pixels.every((level, at) => at % 4 < 3 || level === 255);
    texture = new Texture(chip, STAND_IN_SIZE, STAND_IN_SIZE).load(pixels);
    texture.isOpaque = isOpaque;
    known.set(path, texture);
  }
  return texture;
}
