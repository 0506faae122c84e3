// Rewrites springs under a running Vite app, and checks that Chromium then plays them without losing its state.

import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import react from "@vitejs/plugin-react";
import { type Browser, chromium, type Page } from "playwright-core";
import { createServer, type ViteDevServer } from "vite";
import { fail, type Physics, springlab } from "./springlab.ts";

interface Found extends Physics {
  file: string;
  line: number;
  dialect: string;
}

const files: Record<string, string> = {
  "package.json": JSON.stringify({ type: "module", dependencies: { "@react-spring/web": "10", motion: "15" } }),
  "index.html": `<body style="margin: 0"><main></main><script type="module" src="/src/main.jsx"></script></body>`,
  "src/main.jsx": `import { createRoot } from "react-dom/client";
    import { App } from "./App.jsx";
    createRoot(document.querySelector("main")).render(<App />);`,
  "src/springs.js": `export const slide = { tension: 170, friction: 26 };
    export const pop = { type: "spring", visualDuration: 0.3, bounce: 0 };`,
  "src/App.jsx": `import { animated, useSpring } from "@react-spring/web";
    import { motion } from "motion/react";
    import { useState } from "react";
    import { pop, slide } from "./springs.js";
    export function App() {
      const [clicks, setClicks] = useState(0);
      const style = useSpring({ x: 300 * clicks, config: slide });
      return (
        <>
          <animated.div id="react-spring" style={style} />
          <motion.div id="motion" animate={{ x: 300 * clicks }} transition={pop} />
          <button title={JSON.stringify([slide, pop])} onClick={() => setClicks(clicks + 1)}>{clicks}</button>
        </>
      );
    }`,
};

/** How far past its target one more move goes, as a share of the distance. */
function overshoot(page: Page, id: string): Promise<number> {
  return page.evaluate(async (id: string): Promise<number> => {
    const button: HTMLButtonElement = document.querySelector("button")!;
    const target: number = 300 * (Number(button.textContent) + 1);
    button.click();
    let furthest: number = 0;
    for (const start: number = performance.now(); performance.now() - start < 2500; await new Promise(requestAnimationFrame)) {
      furthest = Math.max(furthest, document.getElementById(id)!.getBoundingClientRect().x);
    }
    return (furthest - target) / 300;
  }, id);
}

// Beside node_modules, so that the app finds the packages, and not inside it, where Vite watches nothing.
const root: string = mkdtempSync(resolve(".live-"));
mkdirSync(join(root, "src"));
for (const [name, text] of Object.entries(files)) writeFileSync(join(root, name), text);
const server: ViteDevServer = await createServer({ root, configFile: false, logLevel: "error", plugins: [react()], server: { host: "127.0.0.1", port: 0 } });
const browser: Browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
try {
  await server.listen();
  const page: Page = await browser.newPage();
  await page.goto(server.resolvedUrls!.local[0]);
  await page.waitForSelector("button");
  const { springs } = springlab<{ springs: Found[] }>("scan", root);
  if (springs.map(({ dialect }) => dialect).join() !== "react-spring,motion") fail(`live: found ${JSON.stringify(springs)}`);
  for (const { file, line, dialect } of springs) {
    const [before, shown]: [number, string | null] = [await overshoot(page, dialect), await page.getAttribute("button", "title")];
    springlab("set", `${file}:${line}`, "{ tension: 100, friction: 8 }");
    await page.waitForFunction((old) => document.querySelector("button")!.title !== old, shown);
    const [after, zeta]: [number, number] = [await overshoot(page, dialect), 0.4];
    const expected: number = Math.exp((-Math.PI * zeta) / Math.sqrt(1 - zeta * zeta));
    if (Math.abs(before) > 0.005 || Math.abs(after - expected) > 0.01) fail(`live: ${dialect} overshot by ${before} and then ${after}, not 0 and ${expected}`);
  }
  if ((await page.textContent("button")) !== "4") fail("live: the page was reloaded");
  console.log(`live: ${springs.length} springs rewritten under Vite, and played in Chromium ${browser.version()}`);
} finally {
  await browser.close();
  await server.close();
  rmSync(root, { recursive: true });
}
