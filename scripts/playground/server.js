import path from "node:path";
import { context } from "esbuild";

export const BUILT_PAGE = path.join(import.meta.dirname, "../../playground/dist");

/** Serves a folder on loopback. With no `port`, it takes the first free one from 8000. */
export async function serveFolder(servedir, port) {
  const server = await context({});
  const address = await server.serve({ host: "127.0.0.1", port, servedir });
  return { url: `http://127.0.0.1:${address.port}/`, close: () => server.dispose() };
}
