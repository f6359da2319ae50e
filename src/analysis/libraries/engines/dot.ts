// doT. `{{= }}` is raw and `{{! }}` escapes.

import type { Library } from "../kit/api.js";
import { COMPILE_SINKS } from "../kit/common.js";

export const dot: Library = {
  packages: {
    dot: {
      members: { "template compile": { sinks: COMPILE_SINKS, template: { plainHole: /\{\{=([^]*?)\}\}/g } } },
    },
  },
};
