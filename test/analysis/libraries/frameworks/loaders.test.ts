import { cases, dependsOn } from "../../support.js";

const RAW = "no-raw-untrusted-input";

const raw = (value) => `<p dangerouslySetInnerHTML={{ __html: ${value} }} />`;
const inPages = (source) => `\n// file: pages/a.tsx\n${source}${dependsOn("next")}`;
const remix = (source) =>
  `import { json, redirect } from "@remix-run/node";\nimport { useLoaderData, useActionData } from "@remix-run/react";\n${source}${dependsOn("@remix-run/node")}`;

cases("what a loader returns reaches its component", RAW, [
  inPages(`export const getServerSideProps = ({ query }) => ({ props: { a: query.a, b: "b" } });
    export default ({ a, b }) => <>${raw("»a")}${raw("b")}{a}</>;`),
  inPages(`export const getServerSideProps = ({ query }) => /^\\d+$/.test(query.a) ? { props: { a: query.a } } : { notFound: true };
    export default ({ a }) => ${raw("a")};`),
  inPages(
    `const Page = ({ a }) => ${raw("»a")};\nPage.getInitialProps = ({ query }) => ({ a: query.a });\nexport default Page;`,
  ),
  `import { useSearchParams } from "next/navigation";\nexport default () => ${raw('»useSearchParams().get("a")')};`,
  `import { useRouter } from "next/router";\nexport default () => ${raw("»useRouter().query.a")};`,
  remix(`export const loader = ({ params }) => params.a ? json({ a: params.a, b: 1 }) : redirect("/");
    export default function Page() { const { a, b } = useLoaderData(); return <>${raw("»a")}${raw("b")}</>; }`),
  remix(`export const action = async ({ request }) => Response.json({ a: (await request.formData()).get("a") });
    export default () => ${raw("»useActionData()?.a")};`),
  remix(`export default () => ${raw("useLoaderData().a")};`),
  `export const loader = ({ params }) => ({ a: params.a });\nexport default ({ loaderData }) => ${raw("»loaderData.a")};` +
    dependsOn("react-router"),
]);
