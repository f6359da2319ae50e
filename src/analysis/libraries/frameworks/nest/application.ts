// The app that `NestFactory` makes, as far as it sets views up. It passes each setting on to Express or to Fastify.

import { argument, type Call } from "../../../interpreter/call.js";
import type { Value } from "../../../values/heap.js";
import { stringOf, UNKNOWN } from "../../../values/value.js";
import type { Api } from "../../kit/api.js";
import { gives } from "../../kit/common.js";
import { note, VIEWS } from "../../kit/views/settings.js";
import { share } from "../../kit/views/shared.js";
import { expressViews } from "../express.js";
import { AUTOESCAPE, registersViews, setUpViews, viewPlugin } from "../fastify/view.js";

export const setBaseViewsDir: Api = {
  behaviour: (call) => (note(call.scope, VIEWS, "folders", argument(call, 0)), UNKNOWN),
};

/** On Express it takes an extension, and on Fastify the settings of @fastify/view. */
export const setViewEngine: Api = {
  escaping: [...AUTOESCAPE, ...viewPlugin.escaping!].map((option) => ({ ...option, argument: 0 })),
  behaviour(call) {
    const given = argument(call, 0);
    if (given.objects.length > 0) return setUpViews(call, UNKNOWN, given);
    note(call.scope, VIEWS, "extension", given);
    return UNKNOWN;
  },
};

function setLocal(call: Call): Value {
  const name = stringOf(call.args[0]);
  if (name !== undefined) share(call, name, 1);
  return UNKNOWN;
}

const server: Api = { members: { ...expressViews, register: registersViews } };

export const nestApplication: Api = {
  members: {
    ...server.members,
    setBaseViewsDir,
    setViewEngine,
    setLocal: { behaviour: setLocal },
    getHttpAdapter: gives({ members: { getInstance: gives(server) } }),
  },
};
