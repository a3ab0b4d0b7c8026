import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import {
  CORPUS_TIMEOUT,
  corpusIn,
  HELLO,
  homeWith,
  kindsIn,
  outputOf,
  SCRIPT,
} from "../../support/editor-files.ts";
import { TYPING } from "../../support/enter-cases.ts";
import { terminal } from "../../support/terminal.ts";
import { ROOT } from "../../support/folder.ts";
import { OTP, workspace } from "../../support/workspace.ts";
import { PROJECT } from "./projects.ts";
import { EXAMPLES, keysOf, meaningOf } from "./tour.ts";

// Debian has these tools new enough only where it has OTP 29. There the tests never skip.
const RUNS_HELIX = OTP >= 29 || outputOf("hx", "--version") >= "helix 25.07";
const RUNS_TREE_SITTER =
  OTP >= 29 || outputOf("tree-sitter", "parse", "--help").includes("--lib-path");

const GRAMMAR = path.join(ROOT, "editors/tree-sitter");
const WAIT = { timeout: 60_000, interval: 50 };
/** The theme gives each scope a colour whose red component is its index here. */
const SCOPES = [
  "keyword",
  "function",
  "variable",
  "namespace",
  "type",
  "constant",
  "string",
  "comment",
];
const THEME =
  SCOPES.map((scope, index) => `"${scope}" = "#0${index}0102"\n`).join("") + '"ui.selection" = {}';
// Escape and the next key could arrive as one chord.
const CONFIG = `theme = "scopes"\n[keys.insert]\nF2 = "normal_mode"\n[editor]\ntrue-color = true\n`;
const NO_SERVER = "lsp.enable = false\n";

async function open(file, text, config = NO_SERVER, { files, command = "hx" } = {}) {
  const home = homeWith("Helix", {
    ...files,
    [file]: text,
    ".config/helix/config.toml": CONFIG + config,
    ".config/helix/themes/scopes.toml": THEME,
  });
  const helix = terminal(home, `${command} ${file}`, {
    HOME: home.root,
    XDG_CONFIG_HOME: home.at(".config"),
  });
  const shows = (text) => expect.poll(helix.screen, WAIT).toContain(text);
  await shows("NOR");
  return { ...helix, home, shows };
}

describe.runIf(RUNS_HELIX)("Helix", () => {
  test("knows a script, and what its words are", async () => {
    const code = `-spec f\nfac(N) when N -> m:g(?M, #r{}, $%, "s") % c\n  maybe\n`;
    const helix = await open("script", SCRIPT + code);
    const coloured = () =>
      [...helix.colouredScreen().matchAll(/\[38;2;(\d);1;2m *([^\s\p{Cc}]+)/gu)]
        .map(([, index, word]) => `${word}=${SCOPES[index]}`)
        .join(" ");
    await expect
      .poll(coloured, WAIT)
      .toContain(
        "-spec=keyword f=function fac=function N=variable when=keyword N=variable m=namespace " +
          'g=function ?M=function #r=type $%=constant "s"=string %=comment maybe=keyword',
      );
  });

  test("indents on Enter", async () => {
    // Otherwise Helix would continue a comment on the next line.
    const helix = await open("a.erln", TYPING.text, `continue-comments = false\n${NO_SERVER}`);
    for (const [line, column] of TYPING.places)
      helix.press(...`${line}gggh${column}li`, "Enter", "x", "F2");
    helix.type(":wq\r");
    await helix.shows("exit 0");
    expect(helix.home.read("a.erln")).toBe(TYPING.typed);
  });

  test("gives spaces for Tab, and lays out a pair of brackets", async () => {
    const helix = await open("a.erln", "\n");
    helix.press("i", "Tab", "[", "Enter", "a", "F2", ...":wq", "Enter");
    await helix.shows("exit 0");
    expect(helix.home.read("a.erln")).toBe("  [\n    a\n  ]\n");
  });

  test("indents the new lines of a draft with its tabs", async () => {
    const command = "env VISUAL=hx neaterl edit";
    const helix = await open("tabs.erl", "f() ->\n\ta.\n", NO_SERVER, { command });
    helix.press(..."oif", "Enter", ..."true -> x", "F2");
    helix.press(...":wq", "Enter");
    await helix.shows("exit 0");
    expect(helix.home.read("tabs.erl")).toBe("f() ->\n\tif\n\t\ttrue -> x\n\tend,\n\ta.\n");
  });

  test("takes the tour key by key, with the brackets that it closes by itself", async () => {
    const helix = await open("0.erln", "\n", "");
    for (const [index, example] of EXAMPLES.entries()) {
      const keys = keysOf(example, {
        enter: "\r",
        out: (from, to) => "\x7f".repeat((from - to) / 2),
        pastCloser: (isBelow) => `${isBelow ? "\x1b[B" : ""}\x1b[F`,
      });
      helix.type(`:open ${index}.erln\ri${keys.join("")}`);
      helix.press("F2", ...":w", "Enter");
      await helix.shows(`${index}.erln' written`);
      const typed = helix.home.read(`${index}.erln`);
      expect(meaningOf(typed), typed).toBe(meaningOf(example) ?? "valid");
    }
  });

  test("renames twice from a draft, in Erlang that is not saved", async () => {
    const cart = "-module(cart).\n-export([net/0, tax/0]).\nnet() -> 100.\ntax() -> 20.\n";
    const files = {
      "shop/rebar.config": "",
      "shop/src/report.erl": PROJECT["shop/src/report.erl"],
    };
    const helix = await open("shop/src/cart.erl", cart, "", {
      files,
      command: "VISUAL=hx neaterl edit",
    });
    for (const [line, name] of [
      [3, "net_price"],
      [4, "vat"],
    ]) {
      await expect
        .poll(
          () => {
            // The prompt opens only once the server has started.
            if (!helix.screen().includes("rename-to:")) helix.type(`${line}gg r`);
            return helix.screen();
          },
          { ...WAIT, interval: 1000 },
        )
        .toContain("rename-to:");
      helix.type(`\x15${name}\r`);
      await helix.shows(`${name}()`);
    }
    helix.type(":wqa\r");
    await helix.shows("exit 0");
    expect(helix.home.read("shop/src/report.erl")).toContain("cart:net_price() + cart:vat().");
    expect(helix.home.read("shop/src/cart.erl")).toContain("vat() -> 20.");
  });

  test("attaches, shows an error and jumps to a definition", async () => {
    const helix = await open("hello.erln", `${HELLO}broken() -> 1 != 2\n`, "");
    // An error puts a mark in the gutter.
    await expect.poll(helix.screen, WAIT).toMatch(/^● +\d+ +broken/m);
    helix.type("/~b~n\rf[lgd");
    await helix.shows(` ${HELLO.split("\n").indexOf("fac") + 1}:`);
  });
});

describe.runIf(RUNS_TREE_SITTER)("the tree-sitter grammar", () => {
  /** Compiles the parser in `source`. The result prints the trees of files, and fails on an error node. */
  function parser(folder, source) {
    const library = folder.at(`${path.basename(source)}.so`);
    folder.succeed("cc", ["-shared", "-fPIC", `${source}/src/parser.c`, "-o", library]);
    return (files) =>
      folder.succeed("tree-sitter", ["parse", "-l", library, "--lang-name", "neaterl", ...files]);
  }

  test(
    "reads real code with no error node, into the lexer's strings and comments",
    () => {
      const folder = workspace();
      const parse = parser(folder, GRAMMAR);
      const wrong = Object.entries(corpusIn(folder)).filter(([file, text]) => {
        const found = [...parse([file]).matchAll(/\((string|quoted_atom|comment|ERROR|MISSING)/g)];
        const kinds = found.map(
          ([, node]) => ({ string: "q", quoted_atom: "q", comment: "c" })[node] ?? node,
        );
        const wanted = kindsIn(text).filter(([, kind]) => kind !== "-");
        return kinds.join("") !== wanted.map(([, kind]) => kind).join("");
      });
      expect(wrong.map(([file]) => file)).toEqual([]);
    },
    CORPUS_TIMEOUT,
  );

  // Each release of tree-sitter writes other C, so the parsers are compared by what they do.
  test("is generated from the present grammar.js", () => {
    const folder = workspace({
      "fresh/grammar.js": fs.readFileSync(`${GRAMMAR}/grammar.js`),
      "fresh/package.json": '{ "type": "module" }',
      "a.erln": HELLO + TYPING.text,
    });
    folder.succeed("tree-sitter", ["generate", "--abi", "14"], { cwd: folder.at("fresh") });
    const rulesIn = (at) => JSON.parse(fs.readFileSync(`${at}/src/grammar.json`, "utf8")).rules;
    expect(rulesIn(GRAMMAR)).toEqual(rulesIn(folder.at("fresh")));
    expect(parser(folder, GRAMMAR)(["a.erln"])).toBe(
      parser(folder, folder.at("fresh"))(["a.erln"]),
    );
  });
});
