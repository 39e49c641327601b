import { catalogueOf } from "../../api/catalogue";
import type { Catalogues } from "../editor/assist/catalogue";

export function sendCatalogues(): void {
  const catalogues: Catalogues = {
    tutorial: catalogueOf("tutorial"),
    starfallex: catalogueOf("starfallex"),
  };
  postMessage(catalogues);
}
