import "../styles/plugins.css";
import { FolderOpen, FolderPen, Globe, MessageSquare, type IconNode } from "lucide";
import {
  PLUGIN_PERMISSIONS,
  type Manifest,
  type PluginPermission,
} from "../../chat/plugins/manifest";
import { showDialog } from "../dialogs";
import { h, icon } from "../dom";

const ICONS: Record<PluginPermission, IconNode> = {
  FilesystemRead: FolderOpen,
  FilesystemWrite: FolderPen,
  Network: Globe,
};

export const bylineOf = ({ version, authors, license }: Manifest): string =>
  [version, authors.join(", "), license].filter(Boolean).join(" · ");

export function permissionList({ permissions }: Manifest): HTMLElement {
  const row = (look: IconNode, text: string, name = ""): HTMLElement =>
    h("li", {}, icon(look), h("span", {}, text), name && h("code", {}, name));
  return h(
    "ul",
    { className: "plugin-permissions", ariaLabel: "Permissions" },
    row(MessageSquare, "See what you type in chat, and speak as you"),
    ...permissions.map((name) => row(ICONS[name], PLUGIN_PERMISSIONS[name], name)),
  );
}

/** Shows what a plugin may do, before any of it runs. */
export function askToRun(manifest: Manifest, verb: string, replaced?: Manifest): Promise<boolean> {
  const body = h(
    "div",
    { className: "plugin-consent" },
    h("small", {}, bylineOf(manifest)),
    h("p", {}, manifest.description),
    replaced &&
      h("p", {}, `It takes the place of ${replaced.name} ${replaced.version}, and gets its data.`),
    h("p", {}, "It will be able to:"),
    permissionList(manifest),
  );
  return showDialog(`${verb} ${manifest.name}?`, body, verb);
}
