import type { News } from "../../remote/attendee";
import type { App } from "../app";
import { MEMBER_KEYS } from "../library/side-records";
import { RoomFiles } from "./place-files";
import type { Line } from "./visit-line";

/** Has the page act on what its room says. */
export function followRoom(app: App, line: Line): void {
  const { room, simulation } = app;
  const files = new RoomFiles(app, line);

  function act(news: News): void {
    switch (news.type) {
      case "welcome":
        simulation.me = simulation.viewer = news.player;
        return storeKey(app, line.code, news.key);
      case "state":
        return room.changed.emit();
      case "gather":
        return app.viewRequested.emit(news.view);
      case "handout":
        return files.takeHandout(news);
      case "unsent":
        return simulation.tell("refusal", news.text);
      case "goodbye":
        if (news.isKeyVoid) storeKey(app, line.code, undefined);
        if (news.isFinal) simulation.halt(news.text);
        return room.changed.emit();
    }
  }
  line.follow((news) => room.line === line && act(news));
}

function storeKey({ library }: App, code: string, key: string | undefined): void {
  MEMBER_KEYS.update(({ keys }) => {
    const others = Object.entries(keys).filter(([other]) => other !== code);
    return { keys: Object.fromEntries(key ? [...others, [code, key]] : others) };
  }).catch(({ message }: Error) => {
    const text = `Your place in this room cannot be stored (${message}). Keep this tab open, or you will return as someone new.`;
    if (key) library.notices.show("outcome", { text, isWarning: true });
  });
}
