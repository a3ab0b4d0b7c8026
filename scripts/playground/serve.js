import { BUILT_PAGE, serveFolder } from "./server.js";

const { url } = await serveFolder(BUILT_PAGE);
console.log(`The playground is at ${url}`);
