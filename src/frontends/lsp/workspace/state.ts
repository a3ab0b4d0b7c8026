import type { ClientCapabilities } from "vscode-languageserver";

export interface Settings {
  runParseTransforms?: boolean;
  /** An untrusted server runs none of the project's code, including Prettier's configuration. */
  untrusted?: boolean;
  /** The client sends all its Erlang buffers, so a file that is not open is as it is on disk. */
  sendsErlang?: boolean;
  /** The client opens each Erlang file as a view. */
  viewErlang?: boolean;
  /** The client's views have this scheme in place of `file`. */
  viewScheme?: string;
}

export interface ServerState {
  readonly settings: Settings;
  client: ClientCapabilities;
  /** This settles once the server has looked for Erlang, and located OTP's sources. */
  hasErlang: Promise<boolean>;
}

export function mayRunCode({ settings }: ServerState): boolean {
  return settings.runParseTransforms === true && !settings.untrusted;
}
