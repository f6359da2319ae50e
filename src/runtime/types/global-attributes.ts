import type { Css, Js } from "../core/values.js";
import type { TextValue } from "./attribute-values.js";
import type { AriaAttributes, CoreAttributes, EventAttributes } from "./global.generated.js";
import type { AlpineAttributes, HtmxAttributes } from "./library-attributes.js";

/**
 * The attributes that every element takes. Add your own by declaration merging.
 *
 * @example
 * declare module "lintel" {
 *   interface GlobalAttributes {
 *     "up-target"?: string;
 *   }
 * }
 */
export interface GlobalAttributes
  extends CoreAttributes, EventAttributes, AriaAttributes, HtmxAttributes, AlpineAttributes {
  [name: `data-${string}`]: TextValue | true | Js | Css;
}
