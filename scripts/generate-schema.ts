// `npm run generate`: rewrites the JSON schema of lintel.config.json.

import { writeFile } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { format, resolveConfig } from "prettier";
import { CONFIG_SCHEMA } from "../src/project/config/format.js";

const filepath = fileURLToPath(new URL("../lintel.schema.json", import.meta.url));
const options = { ...(await resolveConfig(filepath)), filepath };
await writeFile(filepath, await format(JSON.stringify(CONFIG_SCHEMA), options));
