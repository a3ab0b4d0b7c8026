import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { ENV, workspace } from "../../support/workspace.ts";

const ERLANG = "-module( m ).\r\n\r\nf(0)  ->  1;\r\nf(N)  ->  N.\r\n";
const EDITED = ERLANG.replace("->  1", "-> 2");
const FUNCTIONS = "-module(m).\n\nf() -> one.\n\ng() -> two.\nh() -> three.\n";
const TABBED = "-module(shop).\n\ntax(X) ->\n\tcase X of\n\t\t0 -> 0\n\tend.\n";

/** Editors' scripts wait with this, so that a fault fails a test and does not hang it. */
const AWAIT = `await() { for try in $(seq 200); do "$@" && return; sleep .1; done; exit 9; }`;

/** The editor is a shell script, which has the draft as $1. Messages are also in the file $SAID. */
function edit(script, files = { "m.erl": ERLANG }, args = ["m.erl"]) {
  const state = workspace();
  const folder = files.root ? files : workspace(files);
  const again = (script, args) => {
    state.write("editor", `${AWAIT}\n${script}`);
    const [VISUAL, SAID] = [`sh '${state.at("editor")}'`, state.at("said")];
    const env = { ...ENV, XDG_STATE_HOME: state.root, VISUAL, SAID };
    const command = ["-c", 'neaterl edit "$@" 2> "$SAID"', "sh", ...args];
    const { status, stdout } = folder.run("sh", command, { env });
    const drafts = state.list().filter((file) => file.endsWith("rln"));
    const stderr = state.read("said");
    return { status, stdout, stderr, folder, again, drafts: drafts.map((file) => state.at(file)) };
  };
  return again(script, args);
}

describe("saving", () => {
  test("each save is written, and an edit that is undone leaves no trace", () => {
    const { status, stdout, folder, drafts } = edit(
      `cp "$1" opened; sed -i 's/  1/ 2/' "$1"; await grep -q 2 m.erl; cp m.erl saved; cp opened "$1"`,
    );
    expect([status, stdout, drafts]).toEqual([0, "No change to m.erl.\n", []]);
    expect(folder.read("opened")).toBe("-module( m )\n\nf(0)  ->  1\nf(N)  ->  N\n");
    expect([folder.read("saved"), folder.read("m.erl")]).toEqual([EDITED, ERLANG]);
    expect(folder.list()).toEqual(["m.erl", "opened", "saved"]);
  });

  test("the other lines of an edited clause keep their bytes", () => {
    const erlang = `loop(State=#state{parent=Parent,
                  limit=Limit}, Count) ->
    receive
        {add, N} when Count+N =< Limit ->
            loop(State, Count+N);
        stop ->
            Parent ! stopped
    after 1000 ->
        timeout
    end.
`;
    const { folder } = edit(`sed -i s/stopped/finished/ "$1"`, { "m.erl": erlang });
    expect(folder.read("m.erl")).toBe(erlang.replace("stopped", "finished"));
  });

  test("a moved comment and a long line are written as they were typed", () => {
    const long = `g(Files) when is_list(Files) -> lists:foldl(fun expand_one_file/2, Files, lists:reverse(Files), more)`;
    const { folder } = edit(`sed -i -e '3{h;d}' -e 4G "$1"; printf '\\n${long}\\n' >> "$1"`, {
      "m.erl": "f() ->\n    a(),\n    %% Locked.\n    b(),\n    c().\n",
    });
    expect(folder.read("m.erl")).toBe(
      `f() ->\n    a(),\n    b(),\n    %% Locked.\n    c().\n\n${long}.\n`,
    );
  });

  test("a header keeps its encoding", () => {
    const header = (end) => Buffer.from(`%% coding: latin-1\n-define(A, "é${end}").\n`, "latin1");
    const { folder } = edit(`LC_ALL=C sed -i 's/x"/y"/' "$1"`, { "h.hrl": header("x") }, ["h.hrl"]);
    expect(fs.readFileSync(folder.at("h.hrl"))).toEqual(header("y"));
  });

  test("hard links, symbolic links and modes stay", () => {
    const folder = workspace({ "a.erl": ERLANG, "real/b.erl": ERLANG });
    folder.succeed("sh", ["-c", "ln a.erl twin.erl; ln -s real/b.erl; chmod 640 a.erl real/b.erl"]);
    edit(`sed -i 's/  1/ 2/' "$@"`, folder, ["a.erl", "b.erl"]);
    for (const file of ["twin.erl", "real/b.erl"])
      expect([folder.read(file), fs.statSync(folder.at(file)).mode & 0o777]).toEqual([
        EDITED,
        0o640,
      ]);
    expect(fs.readlinkSync(folder.at("b.erl"))).toBe("real/b.erl");
  });

  test("a warning is given at once, and the file is still written", () => {
    const { status, stderr, folder } = edit(
      `printf 'f(X) when X > 1, X < 3 or X > 9 -> g(X)\\n' > "$1"; await grep -q warning "$SAID"`,
    );
    expect([status, folder.read("m.erl")]).toEqual([0, expect.stringContaining("g(X)")]);
    expect(stderr).toContain("m.erl was written, with a warning: line 1:");
  });

  test("a save that cannot be written is reported at once, and the next one is tried", () => {
    const { status, stderr, folder } = edit(
      `mv m.erl away; mkdir m.erl; sed -i 's/  1/ 2/' "$1"
       await grep -q 'not written' "$SAID"; rmdir m.erl; mv away m.erl
       touch "$1"; await grep -q 'up to date' "$SAID"`,
    );
    expect([status, folder.read("m.erl")]).toEqual([0, EDITED]);
    expect(stderr).toContain("m.erl was not written, as cannot read m.erl");
  });
});

describe("opening", () => {
  test("a file that is named twice is opened once, and lines reach the editor", () => {
    const files = { "a.erl": ERLANG, "b.erl": ERLANG };
    const { folder } = edit('for each; do echo "${each##*/}"; done > arguments', files, [
      "a.erl",
      "b.erl:3:7:",
      "./a.erl",
    ]);
    expect(folder.read("arguments")).toBe("+3\nb.erln\na.erln\n");
  });

  test.each(["run.escript", "run"])("the script %s still runs", (name) => {
    const script = `#!/usr/bin/env escript\n%%! -noinput\nmain(_) ->\n    io:format("old").\n`;
    const folder = workspace({ [name]: script });
    fs.chmodSync(folder.at(name), 0o755);
    edit(`sed -i '$a %% theirs' ${name}; sed -i 's/main(_)/main([])/' "$1"`, folder, [name]);
    expect(folder.read(name)).toBe(`${script.replace("(_)", "([])")}%% theirs\n`);
    expect(folder.succeed(`./${name}`, [])).toBe("old");
  });

  const type = `printf -- '-module(fresh)\\nf() ->\\n  a()\\n  b()\\n' > "$1"`;
  test.each([
    ["its folder", { "src/shop.erl": TABBED }, "-module(fresh).\nf() ->\n\ta(),\n\tb().\n"],
    [
      ".editorconfig",
      { ".editorconfig": "[*.erl]\nindent_style = tab\nend_of_line = crlf\n" },
      "-module(fresh).\r\nf() ->\r\n\ta(),\r\n\tb().\r\n",
    ],
    ["what was typed", {}, "-module(fresh).\nf() ->\n  a(),\n  b().\n"],
  ])("a new file follows %s", (_, files, expected) => {
    const { stdout, folder } = edit(type, files, ["src/fresh.erl"]);
    expect([stdout, folder.read("src/fresh.erl")]).toEqual(["Wrote src/fresh.erl.\n", expected]);
  });

  test("a new file that gets no text is not made", () => {
    const { status, folder, drafts } = edit(":", {}, ["src/fresh.erl"]);
    expect([status, folder.list(), drafts]).toEqual([0, [], []]);
  });

  test("a generated file is refused, whether or not it is there, and so is any other kind", () => {
    const { status, stderr, folder, drafts, again } = edit(
      "touch opened",
      { "a.erl": ERLANG, "m.erln": "-module(m)\n" },
      ["a.erl", "m.erl"],
    );
    expect([status, drafts]).toEqual([1, []]);
    expect(stderr).toContain("Edit its source, m.erln");
    folder.neaterl(["m.erln"]);
    expect(again("touch opened", ["m.erl"])).toMatchObject({ status: 1, stderr });
    expect(again("touch opened", ["m.erln"]).status).toBe(2);
    expect(folder.list()).not.toContain("opened");
  });
});

describe("a kept draft", () => {
  test.each([
    ["echo 'g(' >> \"$1\"", "the draft has errors"],
    [': > "$1"', "the draft is empty"],
  ])("is left by %s, and can be reopened", (script, reason) => {
    const { status, stderr, folder, again, drafts } = edit(script);
    expect([status, folder.read("m.erl")]).toEqual([1, ERLANG]);
    expect(stderr).toContain(`${reason}\nThe draft is kept: ${drafts[0]}`);
    const mend = `printf -- '-module( m )\\n\\nf(0)  -> 2\\nf(N)  ->  N\\n' > "$1"`;
    expect(again(mend, drafts)).toMatchObject({ status: 0, drafts: [] });
    expect(folder.read("m.erl")).toBe(EDITED);
  });

  test("is named before the editor opens, and stays", () => {
    const { folder, again, drafts } = edit(`echo 'g(' >> "$1"`);
    expect(again('cp "$SAID" before', ["m.erl"])).toMatchObject({ status: 0, drafts });
    expect(folder.read("before")).toContain(`is still kept: ${drafts[0]}`);
  });

  test("cannot be opened twice at once", () => {
    const { folder } = edit('VISUAL=true neaterl edit "$1" 2> second');
    expect(folder.read("second")).toContain("another `neaterl edit` has");
  });
});

describe("a file that changes on disk", () => {
  const files = { "m.erl": FUNCTIONS };

  test("keeps that change through every later save, even one that undoes an edit", () => {
    const { status, stdout, folder, drafts } = edit(
      `sed -i s/three/theirs/ m.erl; sed -i s/one/mine/ "$1"; await grep -q mine m.erl
       sed -i -e s/mine/one/ -e s/two/beside/ "$1"`,
      files,
    );
    expect([status, stdout, drafts]).toEqual([
      0,
      "Wrote m.erl. It has also changed on disk.\n",
      [],
    ]);
    expect(folder.read("m.erl")).toBe(
      FUNCTIONS.replace("three", "theirs").replace("two", "beside"),
    );
  });

  test("is left alone if it changes after the last save, as by a switch of branch", () => {
    const { status, folder, drafts } = edit(
      `cp m.erl other; sed -i s/one/mine/ "$1"; await grep -q mine m.erl; cp other m.erl`,
      files,
    );
    expect([status, drafts, folder.read("m.erl")]).toEqual([0, [], FUNCTIONS]);
  });

  test("is left alone if the changes overlap, and the command shown gives both", () => {
    const name = "it's my app/m.erl";
    const { status, stderr, folder, drafts } = edit(
      `sed -i s/one/theirs/ "${name}"; sed -i s/one/mine/ "$1"`,
      { [name]: FUNCTIONS },
      [name],
    );
    expect([status, drafts.length]).toEqual([1, 1]);
    expect(folder.read(name)).toBe(FUNCTIONS.replace("one", "theirs"));
    folder.run("sh", ["-c", /git merge-file.*/.exec(stderr)[0]]);
    expect(folder.read(name)).toContain("f() -> theirs.\n=======\nf() -> mine.\n");
  });

  test("is not made again once it was removed", () => {
    const { status, stderr, folder, drafts } = edit(`rm m.erl; sed -i s/one/mine/ "$1"`, files);
    expect([status, drafts.length, folder.list()]).toEqual([1, 1, []]);
    expect(stderr).toContain("it was removed meanwhile");
  });
});

test("eject writes a new module in the style of those that were migrated", () => {
  const folder = workspace({ "rebar.config": "", "src/shop.erl": TABBED });
  const commit = "git add . && git -c user.name=me -c user.email=me@example.com commit -qm Step";
  folder.succeed("sh", ["-c", `git init -q && ${commit} && neaterl migrate`]);
  folder.write("src/cart.erln", "-module(cart)\nf() ->\n  a()\n  b()\n");
  folder.succeed("sh", ["-c", `${commit} && neaterl eject`]);
  expect(folder.read("src/cart.erl")).toBe("-module(cart).\nf() ->\n\ta(),\n\tb().\n");
});
