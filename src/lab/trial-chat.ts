import { LocalChat } from "../chat/local-chat";
import { packageAmong, pluginFolders } from "../chat/plugins/package";
import { memorySource } from "../chip/file-source";
import { Refusal } from "../world/refusal";
import type { Trial } from "./trial";

/** Gives a trial the bot, and starts the plugins that are among the learner's files. */
export function addChat(trial: Trial, files: Record<string, string>): void {
  trial.chat = new LocalChat(trial.session, {
    files: memorySource(files),
    onNews(news) {
      if (news.type === "failure") trial.failure ??= news.failure;
    },
  });
  try {
    for (const folder of pluginFolders(Object.keys(files)))
      trial.chat.load(packageAmong(files, folder));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    trial.refusal = error.message;
  }
}
