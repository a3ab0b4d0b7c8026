// The tests of the files under editors/ share these helpers.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, inject } from "vitest";
import { tokenize } from "../../grammar/lexer/tokenize.ts";
import * as T from "../../grammar/lexer/tokens.ts";
import { FIXTURES } from "./cases.ts";
import { ROOT } from "./folder.ts";
import { ENV, PACKAGE, succeed, workspace } from "./workspace.ts";

export const HELLO = fs.readFileSync(path.join(ROOT, "samples/hello.erln"), "utf8");
export const SCRIPT = "#!/usr/bin/env neaterlscript\nmain(_) -> ok\n";

/** With ALL_OTP=1 the corpus is all of OTP. */
export const CORPUS_TIMEOUT = process.env.ALL_OTP ? 3_600_000 : undefined;

/** Gives what a program prints, or nothing if it is not installed. */
export const outputOf = (program, ...args) =>
  spawnSync(program, args, { encoding: "utf8" }).stdout ?? "";

/** Copies into `to` a folder that is filled once for the whole run. */
function copyShared(name, to, fill) {
  const shared = path.join(inject("installed"), `editors-${name}`);
  if (!fs.existsSync(shared)) {
    const own = fs.mkdtempSync(`${shared}-`);
    fill(own);
    try {
      fs.renameSync(own, shared);
    } catch (error) {
      // Another worker may have been faster.
      if (!fs.existsSync(shared)) throw error;
    }
  }
  fs.cpSync(shared, to, { recursive: true, verbatimSymlinks: true });
}

/** Gives the code block in that language under that heading of docs/editors.md. */
export function documented(heading, language) {
  const page = fs.readFileSync(path.join(ROOT, "docs/editors.md"), "utf8");
  const section = page.split(/^## /m).find((text) => text.startsWith(`${heading}\n`));
  return section.match(new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``))[1];
}

/** Makes a home folder where the docs' commands have installed an editor's files from the package. */
export function homeWith(heading, files = {}) {
  const folder = workspace(files);
  const inherited = Object.entries(ENV).filter(([name]) => !name.startsWith("XDG_"));
  const cache = { XDG_CACHE_HOME: ENV.XDG_CACHE_HOME };
  const env = { ...Object.fromEntries(inherited), ...cache, HOME: folder.root, LC_ALL: "C.UTF-8" };
  const editors = path.join(PACKAGE, "editors");
  copyShared(heading, folder.root, (HOME) =>
    succeed("sh", ["-ec", documented(heading, "sh")], {
      cwd: HOME,
      env: { ...env, HOME, editors },
    }),
  );
  return { ...folder, env };
}

const BLANK_IN_STRING = 'f() ->\n  """\n  a\n     \n  """\ng() -> "a\n  \nb"\n';

/** Puts converted fixtures and code of OTP into `corpus`. Returns each file's text by its name. */
export function corpusIn(folder) {
  copyShared("corpus", folder.at("corpus"), (out) => {
    const otp = JSON.parse(folder.erl(`code:lib_dir(${process.env.ALL_OTP ? "" : "eunit"})`));
    for (const [name, from] of Object.entries({ otp, fixtures: path.join(FIXTURES, "erlang") }))
      expect(folder.neaterl(["convert", from, "-o", `${out}/${name}`]).status).toBe(0);
  });
  folder.write("corpus/blank.erln", BLANK_IN_STRING);
  folder.write("corpus/script.erln", SCRIPT);
  const entries = folder.list("corpus").map((name) => {
    const file = `corpus/${name}`;
    // An editor decodes a file before it reads it, and the tests count characters in one encoding.
    const isLatin1 = /^(.*\n)?%.*coding: *latin-1/.test(folder.read(file));
    if (isLatin1) folder.write(file, folder.read(file, "latin1").replace("latin-1", "utf-8"));
    return [file, folder.read(file)];
  });
  expect(entries.length).toBeGreaterThan(40);
  return Object.fromEntries(entries);
}

/** Gives where each token and comment starts by neaterl's own lexer, and whether it is quoted. */
export function kindsIn(text) {
  const { tokens, comments } = tokenize(text, text.startsWith("#!") ? text.indexOf("\n") : 0);
  const quoted = [T.Str, T.Sigil, T.QuotedAtom];
  return [
    ...tokens.map((token) => [token.startOffset, quoted.includes(token.tokenType) ? "q" : "-"]),
    ...comments.map((comment) => [comment.startOffset, "c"]),
  ].sort(([a], [b]) => a - b);
}

/** Gives the last token and the comment of each line, since a misread quote or `%` shows there. */
export function probesIn(text) {
  const kinds = kindsIn(text);
  let line = 1;
  let start = 0;
  return kinds.flatMap(([offset, kind], index) => {
    const [next = Infinity, nextKind] = kinds[index + 1] ?? [];
    for (let end; (end = text.indexOf("\n", start)) >= 0 && end < offset; start = end + 1) line++;
    if (nextKind !== "c" && next < text.indexOf("\n", offset)) return [];
    const before = text.slice(start, offset);
    return [{ line, column: [...before].length, byte: Buffer.byteLength(before), kind }];
  });
}

export const probesOf = (corpus) =>
  JSON.stringify(Object.entries(corpus).map(([file, text]) => ({ file, probes: probesIn(text) })));

export function expectUnchanged(folder, corpus) {
  const changed = Object.keys(corpus).filter((file) => folder.read(`${file}.out`) !== corpus[file]);
  expect(changed).toEqual([]);
}
