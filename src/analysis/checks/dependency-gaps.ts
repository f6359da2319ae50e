// The server frameworks and template engines that a package depends on, and that lintel has no model of.

import { CONFIG_NAME } from "../../project/config/load.js";
import { asRecord, type Disk } from "../../project/disk.js";
import type { Gap } from "../../project/findings.js";
import type { Run } from "../interpreter/run.js";

const words = (list: string): ReadonlySet<string> => new Set(list.split(/\s+/));

/** A name stays here once it has a model, which then takes its place. */
const FRAMEWORKS = words(`@adonisjs/core @adonisjs/framework @hapi/hapi hapi restify h3 elysia sails egg
  @eggjs/core @midwayjs/core @feathersjs/feathers feathers @loopback/rest loopback @tsed/common @tsed/platform-http @foal/core
  routing-controllers tsoa actionhero total.js total4 total5 meteor-node-stubs moleculer-web micro restana 0http
  hyper-express ultimate-express uWebSockets.js @tinyhttp/app itty-router @whatwg-node/server @oak/oak @oakserver/oak
  @marblejs/http @deepkit/http @effect/platform-node encore.dev thinkjs keystone @keystone-6/core @strapi/strapi apostrophe
  @redwoodjs/api @solidjs/start @builder.io/qwik-city @tanstack/react-start @angular/ssr vike @architect/functions
  lambda-api @azure/functions firebase-functions @google-cloud/functions-framework @netlify/functions
  @vercel/node socket.io @trpc/server @apollo/server apollo-server graphql-yoga`);

const ENGINES = words(`twing marko squirrelly dustjs-linkedin dustjs-helpers adaro
  hogan.js hogan-express hjs art-template express-art-template vash haml hamljs haml-coffee ect eco templayed whiskers
  velocityjs jsrender ventojs @11ty/eleventy templatejs benchpressjs express-es6-template-engine express-react-views
  ractive slm teacup bracket-template tempura yeahjs sprightly xtemplate nodemailer-express-handlebars mjml email-templates`);

export function dependencyGaps({ file, project: { disk }, libraries }: Run): Gap[] {
  const manifest = disk.nearest(file.directory, "package.json");
  if (manifest === undefined) return [];
  return disk
    .keep("frameworks and engines", manifest, () => namedIn(disk, manifest))
    .filter(({ subject }) => !libraries.describes(subject));
}

function namedIn(disk: Disk, manifest: string): Gap[] {
  const { dependencies, devDependencies } = disk.json(manifest);
  // These are bundled with the app, so many list them for development only.
  const bundled = Object.keys(asRecord(devDependencies)).filter((name) =>
    /^(vike|@solidjs|@builder)/.test(name),
  );
  return [...Object.keys(asRecord(dependencies)), ...bundled].flatMap((subject): Gap[] => {
    const kind = FRAMEWORKS.has(subject) ? "framework" : ENGINES.has(subject) ? "engine" : undefined;
    if (kind === undefined) return [];
    const lines = (disk.read(manifest).text ?? "").split("\n");
    const line = lines.findIndex((text) => text.includes(`"${subject}":`)) + 1 || 1;
    const message =
      kind === "framework"
        ? `lintel has no model of ${subject}, so the input that it hands to the project's code is not followed. Declare its sources and sinks in ${CONFIG_NAME}.`
        : `lintel has no model of ${subject}, so its templates are not read. Review their raw output by other means.`;
    return [{ kind, subject, file: manifest, line, message }];
  });
}
