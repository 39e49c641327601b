// The hooks that the world raises. Those of wires and nets are with their libraries.

import type { Instance } from "../../chip/instance";
import { t, utf8Bytes, type LuaValue } from "../../lua";
import { entity, player, wrapEntity } from "../core/entities";
import { event } from "../core/event";
import { announceDeparture } from "./people/events";

const entities = (...ids: number[]): LuaValue[] => ids.map(wrapEntity);

const entityRemoved = event("EntityRemoved", {
  doc: "Runs just before an entity is removed.",
  params: [entity("entity"), t.boolean("fullUpdate")],
  toLua: (removed: number) => [wrapEntity(removed), false],
});

export const EVENTS = {
  think: event("Think", { doc: "Runs once in every tick." }),
  tick: event("Tick", { doc: "Runs once in every tick, before `Think`." }),
  render: event("Render", {
    doc: "Runs in every frame for each screen that shows the chip.",
    realm: "client",
  }),
  preDrawHud: event("PreDrawHUD", { doc: "Runs just before `DrawHUD`.", realm: "client" }),
  drawHud: event("DrawHUD", {
    doc: "Runs in every frame while this player is linked to the chip's HUD.",
    realm: "client",
  }),
  postDrawHud: event("PostDrawHUD", { doc: "Runs just after `DrawHUD`.", realm: "client" }),
  hudConnected: event("HUDConnected", {
    doc: "Runs when a player links to one of the chip's HUDs.",
    params: [entity("hud"), player("player")],
    toLua: (hud: number, playerId: number) => entities(hud, playerId),
  }),
  hudDisconnected: event("HUDDisconnected", {
    doc: "Runs when a player unlinks from one of the chip's HUDs.",
    params: [entity("hud"), player("player")],
    toLua: (hud: number, playerId: number) => entities(hud, playerId),
  }),
  removed: event("Removed", { doc: "Runs when the chip is removed or is about to start again." }),
  used: event("StarfallUsed", {
    doc: "Runs when a player uses the chip or one of its screens.",
    params: [player("activator"), entity("used")],
    toLua: (activator: number, used: number) => entities(activator, used),
  }),
  componentLinked: event("ComponentLinked", {
    doc: "Runs when a screen is linked to the chip, and at start-up for each that already is.",
    params: [entity("component")],
    toLua: (component: number) => entities(component),
  }),
  componentUnlinked: event("ComponentUnlinked", {
    doc: "Runs when a screen is unlinked from the chip.",
    params: [entity("component")],
    toLua: (component: number) => entities(component),
  }),
  clientInitialized: event("ClientInitialized", {
    doc: "Runs when a player's copy of the chip has started, and so can receive net messages.",
    realm: "server",
    params: [player("player")],
    toLua: (playerId: number) => entities(playerId),
  }),
  entityCreated: event("OnEntityCreated", {
    doc: "Runs when an entity has been spawned.",
    params: [entity("entity")],
    toLua: (created: number) => entities(created),
  }),
  entityRemoved: {
    ...entityRemoved,
    fire(chip: Instance, id: number): void {
      const removed = chip.host.entities.get(id);
      if (removed?.type === "player") announceDeparture(chip, removed);
      entityRemoved.fire(chip, id);
    },
  },
  playerSay: event("PlayerSay", {
    doc: "Runs when a player sends a chat message. Return a string to replace the owner's text.",
    realm: "server",
    params: [player("player"), t.string("text"), t.boolean("team")],
    returns: "string?",
    toLua: (speaker: number, text: string) => [wrapEntity(speaker), utf8Bytes(text), false],
  }),
  playerChat: event("PlayerChat", {
    doc: "Runs when a chat message is shown.",
    params: [player("player"), t.string("text"), t.boolean("team"), t.boolean("dead")],
    toLua: (speaker: number, text: string) => [wrapEntity(speaker), utf8Bytes(text), false, false],
  }),
};
