// Puts the components' TypeScript through tsc, each with a use of it.

import { spawnSync } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { transformSync } from "esbuild";
import { fail } from "../springlab.ts";
import { app, exported, nameOf, type Sample } from "./page.ts";

const FOLDER: string = "node_modules/.cache/components";
const compilerOptions: object = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  verbatimModuleSyntax: true,
  jsx: "react-jsx",
  target: "es2022",
  module: "preserve",
  types: [],
};

const program = (code: string, loader: "jsx" | "tsx"): string => transformSync(code, { loader, minifyWhitespace: true }).code;

/** With a spring and with an easing. Less its types each is the JavaScript, so what is checked of that holds for both. */
export function checkTypes(samples: Sample[]): number {
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(FOLDER, { recursive: true });
  const timings: object[] = [{}, { timing: { driver: "easing", easing: "cubic-out" } }];
  samples.forEach((sample, place) => {
    timings.forEach((fields, timing) => {
      const [name, code] = [`${sample.stage}-${place}-${timing}`, exported(sample, fields, "--typescript")];
      if (program(code, "tsx") !== program(exported(sample, fields), "jsx")) fail(`${nameOf(sample)}: the two languages differ`);
      writeFileSync(`${FOLDER}/${name}.tsx`, code);
      writeFileSync(`${FOLDER}/${name}-use.tsx`, app(sample, code, `./${name}`));
    });
  });
  writeFileSync(`${FOLDER}/tsconfig.json`, JSON.stringify({ compilerOptions }));
  const { status, stdout, stderr } = spawnSync("npx", ["tsc", "--project", FOLDER], { encoding: "utf8" });
  if (status !== 0) fail(stdout + stderr);
  return samples.length * timings.length;
}
