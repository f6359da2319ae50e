// Queues. A job's data was written by an earlier request. Their callbacks are known by name (see `kit/unseen/callbacks.ts`).

import { UNKNOWN } from "../../values/value.js";
import type { Api } from "../kit/api.js";
import { packages, stored } from "../kit/common.js";
import type { Library } from "../kit/library.js";
import { callBackWithRows } from "../kit/unseen/callbacks.js";

const job: Api = { instance: { members: { "data returnvalue": stored } } };

const worker: Api = { behaviour: (call) => (callBackWithRows(call, true, "bullmq"), UNKNOWN) };

export const queues: Library = {
  packages: packages("bull bullmq", { members: { "Job SandboxedJob": job, Worker: worker } }),
};
