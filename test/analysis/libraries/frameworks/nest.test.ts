import { cases } from "../../support.js";

const RAW = "no-raw-untrusted-input";
const ON_FASTIFY = '\n// file: package.json\n{ "dependencies": { "@nestjs/platform-fastify": "^12.0.0" } }';

cases(
  "NestJS decorators",
  RAW,
  [
    "@N.Get() a(@N.Cookies('a') a) { return »a; } @N.Get() b(@N.SignedCookies() b) { return b; }",
    "@N.Get() a(@N.HostParam('a') a) { return »a; } @N.Get() b(@N.Headers('from') b) { return »b; } @N.Get() c(@N.Ip() c) { return c; }",
    "@N.Post() a(@N.RawBody() a) { return »`<p>${a}`; } @N.Post() b(@N.RawBody() b) { return b; }",
    "@N.Post() a(@N.UploadedFile() a: Express.Multer.File) { return »a.originalname; } @N.Post() b(@N.UploadedFile() b) { return b.filename; }",
    "@N.Post() a(@N.UploadedFiles() a) { return »a.map((f) => f.originalname).join(); } @N.Post() b(@N.UploadedFiles() b) { return b.photo[0].path; }",
    "@N.Post() a(@N.Session() s, @N.Body('a') a) { s.name = a; } @N.Get() b(@N.Session() s) { return »s.name; } @N.Get() c(@N.Session() s) { return s.id; }",
    "@N.Search() a(@N.Query('q') q) { return »q; } @N.Sse() b(@N.Query('q') q) { return q; }",
    "@N.Get() a(@N.Query('q') q, @N.Res() r) { r.end(); return q; } @N.Get() b(@N.Query('q') q, @N.Res({ passthrough: true }) r) { return »q; }",
    "@N.Get() a(@N.Query('q') q, @N.Res({ passthrough: true }) r) { r.type('text'); return q; }",
    "@N.Get() @N.Redirect() a(@N.Query('q') q) { return q; } @N.Get() @N.Render('a') b(@N.Query('q') q) { return { q }; }",
    "@N.Get() a(@N.Query('q', new N.ParseArrayPipe({ items: Number })) q) { return q.join(); } @N.Get() b(@N.Query('q', new N.ParseArrayPipe({ items: String })) q) { return »q.join(); }",
    "@N.Get() a(@N.Query('q', N.ParseArrayPipe) q) { return »q.join(); }",
    "@N.Get() a(@N.Query('q', { pipes: [N.ParseIntPipe] }) q) { return q; } @N.Get() b(@N.Query('q', { pipes: [new N.DefaultValuePipe('')] }) q) { return »q; }",
    "@N.Post() a(@N.Body({ schema }) d) { return d.id; } @N.Post() b(@N.Body({ schema }) d) { return »d.name; }",
    "@N.Get() a(@Cookie('n', N.ParseIntPipe) n) { return n; } @N.Get() b(@Cookie('n') n) { return »n; }",
    "@N.Post() a(@N.Body() d: Dto) { return `${d.n}`; } @N.Post() b(@N.Body() d: Dto) { return »d.s; }",
    `@N.Get() a(@N.Query('q') q) { return q; } @N.Get() @N.Header('Content-Type', 'text/html') b(@N.Query('q') q) { return »q; }${ON_FASTIFY}`,
  ],
  {
    file: "app.ts",
    wrap: (source) => `import * as N from "@nestjs/common"; import { z } from "zod";
      import { Min, MinLength } from "class-validator";
      const schema = z.object({ id: z.uuid(), name: z.string() });
      const Cookie = N.createParamDecorator((name, c) => c.switchToHttp().getRequest().cookies[name]);
      class Dto { @Min(0) n; @MinLength(1) s }
      @N.Controller() export class C { ${source} }`,
  },
);

const strategy = (base: string, members: string): string =>
  `import { PassportStrategy } from "@nestjs/passport"; import { Strategy } from "passport-jwt";
  import { Strategy as Local } from "passport-local";
  export class Own extends PassportStrategy(${base}) { ${members} }`;

const AUTH_FILES = `
// file: auth/guards/jwt.guard.ts
import { AuthGuard } from "@nestjs/passport"; export class JwtGuard extends AuthGuard("jwt") {}
// file: auth/strategies/jwt.strategy.ts
${strategy("Strategy", "constructor(private users: Users) { super({}); } async validate(claims) { return { id: Number(claims.sub), name: claims.name, role: await this.users.role(claims.sub) }; }")}
// file: auth/refresh.strategy.ts
${strategy('Strategy, "refresh"', "constructor() { super({ passReqToCallback: true }); } validate(request, claims) { return [{ id: request.id, nick: claims.nick }, {}]; }")}
// file: auth/local.strategy.ts
${strategy("Local", "validate(name) { const user = find(name); if (!user) throw new Error(); return user; }")}`;

const controller = (members: string, guards = ""): string =>
  `import { Controller, createParamDecorator, Get, Req, UseGuards } from "@nestjs/common";
  import { AuthGuard } from "@nestjs/passport"; import { JwtGuard } from "../auth/guards/jwt.guard";
  import type { FastifyRequest } from "fastify";
  const User = createParamDecorator((_, c) => c.switchToHttp().getRequest().user);
  @Controller() ${guards} export class C { ${members} }`;

cases(
  "The user that a Passport strategy's validate returns",
  RAW,
  [
    controller(
      "@UseGuards(JwtGuard) @Get() a(@Req() r) { return »r.user.name; } @Get() b(@Req() r) { return §r.user.name; }",
    ),
    controller(
      "@Get() a(@User() u) { return »u.name; } @Get() b(@User() u) { return `${u.id}`; }",
      "@UseGuards(Other, JwtGuard)",
    ),
    controller("@UseGuards(JwtGuard) @Get() a(@Req() r: FastifyRequest) { return »r.user.name; }"),
    controller(
      "@UseGuards(AuthGuard(['other', 'refresh'])) @Get() a(@Req() r) { return r.user.id + r.user.name; } @UseGuards(AuthGuard('refresh')) @Get() b(@Req() r) { return »r.user.nick; }",
    ),
    controller(
      "@UseGuards(AuthGuard('local')) @Get() a(@Req() r) { return §r.user.name; }",
      "@UseGuards(JwtGuard)",
    ),
    `${controller("@UseGuards(AuthGuard('own')) @Get() a(@Req() r) { return »r.user.name; }")}
    ${strategy("Local, 'own'", "validate(name) { return { name }; }")}`,
  ].map((source) => source + AUTH_FILES),
  { file: "users/users.controller.ts" },
);

cases(
  "@nestjs/config",
  "no-secret-in-template",
  [
    "@Get() a() { return »this.config.get('JWT_SECRET'); } @Get() b() { return this.config.get('SITE_NAME', 'Shop'); }",
    "@Get() a() { return »this.config.getOrThrow('jwt.secret'); } @Get() b() { return this.config.get('auth.token.expiresIn', { infer: true }); }",
    "@Get() a() { return »this.config.get('mail.apiKey'); } @Get() b() { return this.config.get('stripe.publishableKey'); }",
    "@Get() a() { return this.config.get(Keys.Title); } @Get() b() { return »this.config.get('TITLE', process.env.API_KEY); }",
    "@Get() a() { return »mail().key; } @Get() b() { return mail().from; }",
  ],
  {
    file: "app.ts",
    wrap: (source) => `import { Controller, Get } from "@nestjs/common"; import { Keys } from "settings";
      import { ConfigService, registerAs } from "@nestjs/config";
      const mail = registerAs("mail", () => ({ key: process.env.MAIL_KEY, from: process.env.MAIL_FROM }));
      @Controller() export class C { constructor(private config: ConfigService) {} ${source} }`,
  },
);

cases(
  "Classes of checked fields",
  RAW,
  [
    "@N.Post() a(@N.Body() d: Order) { return d.item.id; } @N.Post() b(@N.Body() d: Order) { return »d.item.note; }",
    "@N.Post() a(@N.Body() d: Order) { return d.items.map((i) => i.id).join(); } @N.Post() b(@N.Body() d: Order) { return »d.items.map((i) => i.note).join(); }",
    "@N.Post() a(@N.Body() d: Order) { return d.ids.join() + d.code; }",
    "@N.Post() a(@N.Body() d: Patch) { return d.id; } @N.Post() b(@N.Body() d: Patch) { return »d.note; }",
    "@N.Post() a(@N.Body() d: Rest) { return »d.id; }",
    "@Page() a(@N.Query('q') q) { return »q; } @Plain() b(@N.Query('q') q) { return q; }",
  ],
  {
    file: "app.ts",
    wrap: (source) => `import * as N from "@nestjs/common"; import * as V from "class-validator";
      import { OmitType, PartialType } from "@nestjs/mapped-types";
      class Item { @V.IsUUID() id: string; @V.IsString() note: string }
      class Order {
        @V.ValidateNested() item: Item;
        @V.IsArray() @V.ValidateNested({ each: true }) items: Item[];
        @V.IsArray() @V.IsInt({ each: true }) ids: number[];
        @V.Matches(/^[A-Z]+$/) code: string;
      }
      class Patch extends PartialType(Item) {}
      class Rest extends OmitType(Item, ["id"]) {}
      const Page = () => N.applyDecorators(N.Get());
      const Plain = () => N.applyDecorators(N.Get(), N.Header("Content-Type", "text/plain"));
      @N.Controller() export class C { ${source} }`,
  },
);

cases("A class that implements NestMiddleware", RAW, [
  'import type { NestMiddleware } from "@nestjs/common";\nexport class M implements NestMiddleware { use(a, b) { b.send(»a.query.q); } }',
  "export class M { use(a, b) { b.send(a.query.q); } }",
]);

cases(
  "Of two content types, the one that is applied last stays",
  RAW,
  [
    "@html @text @Get() a(@Query('q') q) { return »q; } @text @html @Get() b(@Query('q') q) { return q; }",
    "@applyDecorators(text, html) @Get() a(@Query('q') q) { return »q; }",
  ],
  {
    file: "app.ts",
    wrap: (source) => `import { applyDecorators, Get, Header, Query } from "@nestjs/common";
      const [html, text] = [Header("Content-Type", "text/html"), Header("Content-Type", "text/plain")];
      export class C { ${source} }`,
  },
);
