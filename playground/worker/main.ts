import { format } from "neaterl/browser";
import { derive } from "./derive.js";
import { withProblems } from "./problems.js";
import type { Jobs, Request } from "./protocol.js";

const JOBS: Jobs = {
  derive: (source) =>
    withProblems(source.text, (options) => ({ derived: derive(source, options) })),
  format: ({ text }) => withProblems(text, (options) => ({ text: format(text, options) })),
};

// Whatever else is thrown reaches the page as the worker's `error` event.
self.onmessage = ({ data }: MessageEvent<Request>) => self.postMessage(JOBS[data.job](data.source));
