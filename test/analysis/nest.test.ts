import { cases } from "./support.js";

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
