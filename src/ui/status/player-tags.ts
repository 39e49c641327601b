import { Ray, Vector3 } from "three";
import type { LogLine } from "../../sim/messages";
import { toVector } from "../../view/space";
import type { WorldView } from "../../view/world-view";
import { eyePosition, playersIn, type Entity } from "../../world/entity";
import type { App } from "../app";
import { h } from "../dom";
import { timeAway } from "./icons";
import { PlayerTag, type Box } from "./player-tag";

const ABOVE_EYES = new Vector3(0, 0, 18);
const FURTHEST = 3000;
const SPEECH_MILLISECONDS = { least: 4000, perCharacter: 50 };
const LONGEST_SPEECH = 120;

/** The tags above players' heads. They are the page's elements, so they read well from any distance. */
export class PlayerTags {
  readonly element = h("div", { className: "player-tags always-dark", ariaHidden: "true" });
  private readonly tags = new Map<number, PlayerTag>();
  private readonly speeches = new Map<number, { text: string; until: number }>();
  private size = { width: 0, height: 0 };
  private frames = 0;

  constructor(
    private readonly app: App,
    private readonly view: WorldView,
  ) {
    const { simulation, worldOpened, presentation } = app;
    new ResizeObserver(() => this.measure()).observe(this.element);
    presentation.changed.listen(() => this.measure());
    simulation.logged.listen((lines) => this.hear(lines));
    simulation.rewound.listen(() => this.speeches.clear());
    worldOpened.listen(() => this.speeches.clear());
    view.readers.add(() => this.update());
  }

  private hear(lines: LogLine[]): void {
    for (const line of lines) {
      if (line.kind !== "chat" || line.isBot) continue;
      const text = line.text.slice(0, LONGEST_SPEECH);
      const { least, perCharacter } = SPEECH_MILLISECONDS;
      this.speeches.set(line.speaker, {
        text: text === line.text ? text : `${text}…`,
        until: performance.now() + least + perCharacter * text.length,
      });
    }
  }

  private measure(): void {
    this.size = { width: this.element.clientWidth, height: this.element.clientHeight };
    for (const tag of this.tags.values()) tag.forgetSizes();
  }

  private update(): void {
    const { entities, seconds, sights } = this.app.simulation;
    const players = sights.eye ? [] : this.view.figures;
    const hasCompany = playersIn(entities).length > 1;
    this.forgetAllBut(players);
    for (const player of players) {
      this.tagOf(player).write({
        name: hasCompany ? player.name : "",
        status: player.status ?? 0,
        awayFor: timeAway(player, seconds),
        speech: this.speeches.get(player.id)?.text ?? "",
      });
    }
    // A ray is slow, so players take turns.
    const next = players.at(this.frames++ % players.length);
    if (next) this.tagOf(next).isBehind = this.isBehindSomething(next);
    const taken: Box[] = [];
    for (const player of this.byPriority(players)) {
      const tag = this.tagOf(player);
      tag.place(tag.isBehind ? undefined : this.pointAbove(player), taken);
    }
  }

  private forgetAllBut(players: Entity[]): void {
    for (const [id, { until }] of this.speeches)
      if (until < performance.now()) this.speeches.delete(id);
    for (const [id, { element }] of this.tags) {
      if (players.some((player) => player.id === id)) continue;
      element.remove();
      this.tags.delete(id);
    }
  }

  private tagOf({ id }: Entity): PlayerTag {
    const tag = this.tags.get(id) ?? new PlayerTag(id);
    if (!this.tags.has(id)) this.element.append(tag.element);
    this.tags.set(id, tag);
    return tag;
  }

  /** The latest speakers, and then the rest from near to far. */
  private byPriority(players: Entity[]): Entity[] {
    const spoke = ({ id }: Entity): number => this.speeches.get(id)?.until ?? 0;
    const distance = ({ pos }: Entity): number =>
      this.view.camera.position.distanceToSquared(toVector(pos));
    return [...players].sort((a, b) => spoke(b) - spoke(a) || distance(a) - distance(b));
  }

  /** A tag must not cover a screen that its player is behind. Other players hide nobody. */
  private isBehindSomething(player: Entity): boolean {
    const { position } = this.view.camera;
    const towards = anchorOf(player).sub(position);
    const hit = this.view.pick(new Ray(position, towards.clone().normalize()));
    return hit !== undefined && hit.entity.type !== "player" && hit.distance < towards.length();
  }

  private pointAbove(player: Entity): Pick<Box, "x" | "y"> | undefined {
    const { camera } = this.view;
    const anchor = anchorOf(player);
    if (anchor.distanceTo(camera.position) > FURTHEST) return undefined;
    const { x, y, z } = anchor.project(camera);
    if (Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) > 1) return undefined;
    return { x: ((x + 1) / 2) * this.size.width, y: ((1 - y) / 2) * this.size.height };
  }
}

const anchorOf = (player: Entity): Vector3 => toVector(eyePosition(player)).add(ABOVE_EYES);
