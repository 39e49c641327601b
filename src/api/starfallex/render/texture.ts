// Pictures that the page keeps for a chip: render targets, and stand-ins for the game's textures.

import { libraryError } from "../../../chip/failure";
import type { Host } from "../../../chip/host";
import type { Instance } from "../../../chip/instance";
import { ROOM_LIMITS } from "../../../chip/room-limits";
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

const guestPixels = new WeakMap<Host, Map<number, number>>();

/** Keeps other players' chips from filling this player's graphics card. Throws if they would. */
function holdPixels({ host, entity: { owner } }: Instance, pixels: number): void {
  const byOwner = guestPixels.get(host) ?? new Map<number, number>();
  const own = (byOwner.get(owner) ?? 0) + pixels;
  const all = [...byOwner.values()].reduce((sum, held) => sum + held, pixels);
  const limits = ROOM_LIMITS.texturePixels;
  if (own > limits.owner || all > limits.all) {
    const [each, together] = [limits.owner, limits.all].map((most) => most / 2 ** 20);
    throw libraryError(
      `Too many textures: another player's chips may hold ${each} megapixels, and all such chips ${together}`,
    );
  }
  guestPixels.set(host, byOwner.set(owner, own));
}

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
    if (chip.isGuest) holdPixels(chip, width * height);
    const count = (textureCounts.get(host) ?? 0) + 1;
    textureCounts.set(host, count);
    this.id = count * MAX_PLAYERS + (host.playerId ?? 0);
    chip.cleanups.add(this.destroy);
  }

  readonly destroy = (): void => {
    if (this.isValid && this.chip.isGuest) holdPixels(this.chip, -this.width * this.height);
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
