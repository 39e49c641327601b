import { catalogueOf } from "../../api/catalogue";
import { chatCatalogueOf } from "../../chat/catalogue";
import type { Catalogues } from "../editor/assist/catalogue";

export function sendCatalogues(): void {
  const catalogues: Catalogues = {
    tutorial: catalogueOf("tutorial"),
    starfallex: catalogueOf("starfallex"),
    bot: chatCatalogueOf("bot"),
    plugin: chatCatalogueOf("plugin"),
  };
  postMessage(catalogues);
}
