// An exported component, bundled for a page with the code that uses it.

import { transformSync } from "@babel/core";
import { build, type BuildOptions, type Plugin } from "esbuild";

const REACT_NATIVE_WEB: BuildOptions = {
  alias: { "react-native": "react-native-web" },
  resolveExtensions: [".web.js", ".js", ".json"],
  loader: { ".js": "jsx" },
  define: { __DEV__: "false", global: "window" },
  banner: { js: "var process = { env: {} };" },
};

/** As Metro would compile it. The plugin is what tells Reanimated which values a worklet reads. */
function withWorklets(code: string): string {
  const plugins: string[] = ["@babel/plugin-syntax-jsx", "react-native-worklets/plugin"];
  return transformSync(code, { filename: "component.jsx", envName: "production", plugins })!.code!;
}

/** `contents` is JSX, which finds `code` as the module "component". React Native's runs on react-native-web. */
export async function bundledWith(code: string, contents: string): Promise<string> {
  const isNative: boolean = code.includes(`from "react-native-reanimated"`);
  const provide: Plugin = {
    name: "component",
    setup(bundler) {
      bundler.onResolve({ filter: /^component$/ }, () => ({ path: "component", namespace: "export" }));
      bundler.onLoad({ filter: /./, namespace: "export" }, () => ({ contents: isNative ? withWorklets(code) : code, loader: "jsx", resolveDir: "." }));
    },
  };
  const { outputFiles } = await build({
    stdin: { contents, loader: "tsx", resolveDir: "." },
    bundle: true,
    write: false,
    jsx: "automatic",
    plugins: [provide],
    ...(isNative && REACT_NATIVE_WEB),
  });
  return outputFiles![0].text;
}
