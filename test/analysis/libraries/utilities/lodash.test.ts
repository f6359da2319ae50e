import { cases, inHandler } from "../../support.js";

const check = (title: string, sources: string[]) =>
  cases(title, "no-raw-untrusted-input", sources, {
    wrap: (source) => inHandler(`import _ from "lodash";\nconst rows = [{ id: 1, name: x }];\n${source}`),
  });

check("Collections", [
  'res.send(»_.map(rows, "name").join()); res.send(_.map(rows, "id").join());',
  "res.send(_.map([x], _.escape).join()); res.send(»_.map([x], _.trim).join());",
  'res.send(»Object.keys(_.groupBy(rows, "name")).join()); res.send(Object.keys(_.groupBy(rows, "id")).join());',
  'res.send(»_.keyBy(rows, "id")[1].name); res.send(`<p>${_.keyBy(rows, "id")[1].id}`);',
  "res.send(»_.chunk(rows, 2)[0][0].name); res.send(»_.partition(rows, 'name')[1][0].name); res.send(»_.reject(rows, (row) => row.name.length > 9)[0].name);",
  "res.send(»_.first(_.sortBy(rows, 'id')).name); res.send(`<p>${_.first(rows).id}`);",
  'res.send(_.intersection([x], ["a", "b"]).join()); res.send(»_.union([x], ["a"]).join());',
]);

check("Objects", [
  'const o = _.zipObject(["a", "b"], [x, "ok"]); res.send(»o.a); res.send(o.b);',
  'res.send(Object.values(_.omit(rows[0], "name")).join()); res.send(»_.omit(rows[0], "id").name);',
  "res.send(»_.pickBy(rows[0], Boolean).name); res.send(_.mapValues(rows[0], _.escape).name);",
  'const o = {}; _.set(o, "a.b", x); _.set(o, "a.c", "ok"); res.send(»o.a.b); res.send(o.a.c);',
  "if (_.has({ a: 1, b: 2 }, x)) res.send(x); else res.send(»x);",
  "const copy = _.cloneDeep(rows[0]); copy.name = 'ok'; res.send(copy.name); res.send(»rows[0].name);",
]);

check("Functions and chains", [
  "const second = _.curry((a, b) => b); res.send(»second('a')(x)); res.send(second(x)('b'));",
  "const second = (a, b) => b; res.send(»_.partial(second, 'a')(x)); res.send(_.partialRight(second, 'b')(x));",
  "res.send(_.flow(_.trim, _.escape)(x)); res.send(»_.flow([_.escape, _.unescape])(x)); res.send(_.flowRight(_.escape, _.unescape)(x));",
  'res.send(»_.chain(rows).map("name").uniq().join("").value()); res.send(_.chain(rows).map("name").map(_.escape).join("").value());',
  'res.send(»_(rows).map("name").join("")); res.send(_(rows).map("id").join(""));',
  'import fp from "lodash/fp";\nres.send(»fp.flow(fp.map("name"), fp.join(""))(rows)); res.send(fp.pipe(fp.map("name"), fp.map(fp.escape), fp.join(""))(rows));',
  'import { uniq, escape } from "es-toolkit";\nres.send(»uniq([x]).join()); res.send(escape(x));',
]);
