// An exported component, bundled for a page with the code that uses it.

import { build, type Plugin } from "esbuild";

/** `contents` is JSX, which finds `code` as the module "component". */
export async function bundledWith(code: string, contents: string): Promise<string> {
  const provide: Plugin = {
    name: "component",
    setup(bundler) {
      bundler.onResolve({ filter: /^component$/ }, () => ({ path: "component", namespace: "export" }));
      bundler.onLoad({ filter: /./, namespace: "export" }, () => ({ contents: code, loader: "jsx", resolveDir: "." }));
    },
  };
  const { outputFiles } = await build({ stdin: { contents, loader: "jsx", resolveDir: "." }, bundle: true, write: false, jsx: "automatic", plugins: [provide] });
  return outputFiles[0].text;
}
