import type { ClientCapabilities } from "vscode-languageserver";

export interface ServerState {
  /** An `untrusted` server runs none of the project's code, including Prettier's configuration. */
  settings: { runParseTransforms?: boolean; untrusted?: boolean };
  client: ClientCapabilities;
  /** This settles once the server has looked for Erlang, and located OTP's sources. */
  hasErlang: Promise<boolean>;
}

export function mayRunCode({ settings }: ServerState): boolean {
  return settings.runParseTransforms === true && !settings.untrusted;
}
