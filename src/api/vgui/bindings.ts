// How panels appear in Lua, and the means to declare their methods.

import { libraryError } from "../../chip/failure";
import type { Instance } from "../../chip/instance";
import { Handle, t, type Results } from "../../lua";
import { api, type Declaration } from "../core/declare";
import { ObjectType } from "../core/types";
import type { Panel, Surroundings } from "./panel";

const METHOD_COST = 100;

type Method<Widget> = <const Params extends readonly t.Param[]>(
  name: string,
  doc: string,
  params: Params,
  run: (panel: Widget, ...args: t.Arguments<Params>) => Results | void,
  returns?: string,
) => Declaration;

/** One of the classes that `vgui.create` knows. */
export class PanelClass<Widget extends Panel> extends ObjectType {
  /** A parameter that refuses a panel that has been removed. */
  readonly param: t.Kind<Widget>;

  constructor(
    name: string,
    readonly widget: new (desktop: Surroundings) => Widget,
    parent?: ObjectType,
  ) {
    super(name, parent);
    this.param = t.kind(name, (value) => {
      if (!this.includes(value) || !(value instanceof Handle)) return t.MISMATCH;
      if ((value.target as Widget).isRemoved) throw libraryError("The panel has been removed");
      return value.target as Widget;
    });
  }

  readonly method: Method<Widget> = (name, doc, params, run, returns) =>
    api(`${this.name}:${name}`, {
      doc,
      realm: "client",
      params: [this.param("self"), ...params] as readonly t.Param[],
      returns,
      cost: METHOD_COST,
      run: (_: Instance, panel, ...args) =>
        run(panel as Widget, ...(args as t.Arguments<typeof params>)),
    });

  /** A method that sets one field. */
  setter<Key extends keyof Widget>(
    name: string,
    doc: string,
    key: Key,
    param: t.Param<Widget[Key]>,
  ): Declaration {
    return this.method(name, doc, [param as t.Param], (panel, value) => {
      panel[key] = value as Widget[Key];
    });
  }
}
