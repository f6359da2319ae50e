import type { Css, Hyperscript, Js } from "../core/values.js";
import type { TextValue } from "./attribute-values.js";
import type { AriaAttributes, CoreAttributes, EventAttributes } from "./global.generated.js";
import type { AlpineAttributes, HtmxAttributes } from "./library-attributes.js";
import type { OptedInAttributes } from "./opted-in-attributes.js";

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
  extends
    CoreAttributes,
    EventAttributes,
    AriaAttributes,
    HtmxAttributes,
    AlpineAttributes,
    OptedInAttributes {
  [name: `data-${string}`]: TextValue | true | Js | Hyperscript | Css;
  [prefix: `xmlns:${string}`]: TextValue;
}
