import { defineConfig, type Plugin } from "vite";

/** Lists in the page the scripts that a room needs, with their sizes, for client/net/api/download.ts to show progress. */
function listPlayScripts(): Plugin {
  return {
    name: "list-play-scripts",
    transformIndexHtml: {
      order: "post",
      handler(_html, { bundle = {} }) {
        const scripts = Object.values(bundle)
          .filter((file) => file.type === "chunk")
          .filter((chunk) => !chunk.isEntry && !/(\.json|editor\.tsx)$/.test(chunk.facadeModuleId ?? ""))
          .map((chunk) => ({ url: chunk.fileName, bytes: Buffer.byteLength(chunk.code) }));
        return [{ tag: "meta", attrs: { name: "play-scripts", content: JSON.stringify(scripts) }, injectTo: "head" }];
      },
    },
  };
}

export default defineConfig({
  root: "client",
  // Relative, so that the page works under any path prefix.
  base: "./",
  plugins: [listPlayScripts()],
  build: {
    outDir: "../dist/client",
    emptyOutDir: true,
    // Phaser is one large chunk, loaded behind the library.
    chunkSizeWarningLimit: 2500,
    modulePreload: { polyfill: false },
  },
});
