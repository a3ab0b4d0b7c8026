import { describe, expect, test } from "vitest";
import { ERLANG_MK } from "../../support/erlang-mk.ts";
import { app, COMMIT, site } from "../../support/projects.ts";

const module = (name) =>
  `-module(${name}).\n-export([v/0]).\n\nv()  ->\n\tcase 1 of\n\t\tX ->\n\t\t\tX*2\n\tend.\n`;
const REBAR3 = { "rebar.config": "", "src/p.app.src": app("p"), "src/m.erl": module("m") };
const SAVE = "git add -A; git commit -qm Next";
const STATE = "git rev-parse HEAD; git ls-files -s; git status --porcelain --ignored; cat src/*";
const under = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));

function committed(files = REBAR3) {
  const folder = site(files);
  folder.ok(`${COMMIT}; git tag original`);
  return folder;
}

describe("--commit", () => {
  test.each(["", "neaterl migrate;"])("keeps the log and the blame, after `%s`", (before) => {
    const folder = committed({ ...REBAR3, ".git-blame-ignore-revs": "# Ours" });
    const first = folder.ok("git rev-parse HEAD").trim();
    expect(folder.ok(`${before} neaterl migrate --commit`)).toContain("neaterl merge");
    expect(
      folder.ok("git status --porcelain; git log --follow --format=%H src/m.erln | tail -1"),
    ).toBe(`${first}\n`);
    const blame = "git blame -s -l --root --ignore-revs-file .git-blame-ignore-revs src/m.erln";
    expect(folder.ok(`${blame} | cut -d' ' -f1 | sort -u`)).toBe(`${first}\n`);
    expect(folder.ok("neaterl migrate --commit")).toBe("Nothing to migrate.\n");
    expect(folder.ok("neaterl eject >/dev/null; git diff --cached original; git diff")).toBe("");
  });

  test("leaves the user's edits as they were, also in a file that it changes", () => {
    const Makefile = "PROJECT = p\nA = 1\n\n\nB = 1\n\n\ninclude erlang.mk\n";
    const folder = committed({ "src/m.erl": module("m"), Makefile, "erlang.mk": ERLANG_MK });
    folder.ok(
      "sed -i 's/A = 1/A = 2/' Makefile; touch new; git add -A; sed -i 's/B = 1/B = 2/' Makefile",
    );
    folder.ok("neaterl migrate --commit");
    expect(folder.ok("git show HEAD:Makefile")).toBe(`${Makefile}include neaterl.mk\n`);
    expect(folder.ok("git status --porcelain")).toBe("MM Makefile\nA  new\n");
    expect(folder.ok("git diff --cached | grep '^+[A-Z]'; git diff | grep '^+[A-Z]'")).toBe(
      "+A = 2\n+B = 2\n",
    );
  });

  test.each([
    [
      "printf '#!/bin/sh\\necho No; exit 1' > .git/hooks/pre-commit; chmod +x .git/hooks/*",
      "hook failed: No",
    ],
    ["git rev-parse HEAD > .git/MERGE_HEAD", "a merge is in progress"],
    ["git config user.useConfigOnly true; unset GIT_AUTHOR_EMAIL", "user.email"],
    ["touch .git/refs/heads/main.lock", "git cannot commit"],
  ])("changes nothing after %s", (script, message) => {
    const folder = committed();
    const before = folder.ok(STATE);
    expect(folder.fails(`${script}; neaterl migrate --commit`)).toContain(message);
    expect(folder.ok(STATE)).toBe(before);
  });
});

test.each([
  "neaterl convert src; neaterl plugin rebar3",
  "neaterl migrate; git reset -q",
  "neaterl migrate; git show HEAD:src/m.erl > src/m.erl",
])("the commit has every source and the plugin, after %s", (script) => {
  const folder = committed();
  folder.ok(`${script}; neaterl migrate; git commit -qm In`);
  expect(folder.ok("git status --porcelain; git ls-files")).toBe(
    "rebar.config\nrebar.config.script\nsrc/.gitignore\nsrc/m.erln\nsrc/p.app.src\n",
  );
});

describe("the ignore list that migrate writes", () => {
  const ADD = "echo '-module(n)' > src/n.erln; neaterl generate src";

  test("follows the sources, and leaves with its branch", () => {
    const folder = committed();
    const status = (script) => folder.ok(`${script}; git status --porcelain`);
    folder.ok("neaterl migrate --commit; git branch migrated");
    expect(status("neaterl generate src")).toBe("");
    expect(status("neaterl generate --clean src")).toBe("");
    expect(status(ADD)).toBe(" M src/.gitignore\n?? src/n.erln\n");
    expect(status(`${SAVE}; git checkout -q original`)).toBe("?? src/n.erl\n");
    expect(status("git checkout -q migrated; neaterl generate src")).toBe("");
    expect(folder.has("src/n.erl")).toBe(false);
  });

  test("is no edit of the user's when a build has changed it", () => {
    const folder = committed({ ...REBAR3, "src/o.erl": module("o") });
    folder.ok(`neaterl migrate --commit src/m.erl; ${ADD}; neaterl migrate --commit`);
    expect(folder.ok("git status --porcelain")).toBe("?? src/n.erln\n");
  });

  test("does not keep an orphan in a dependency that changes its branch", () => {
    const folder = site(under("_checkouts/p", REBAR3));
    folder.ok(`cd _checkouts/p; ${COMMIT}; neaterl migrate --commit; ${ADD}; ${SAVE}
      git checkout -q HEAD~; neaterl generate src`);
    expect(folder.has("_checkouts/p/src/n.erl")).toBe(false);
  });
});

test("an edit that cannot be kept out of the index stops migrate, or stays unstaged with --force", () => {
  const folder = committed({ ...REBAR3, "rebar.config.script": "CONFIG.\n" });
  folder.write("rebar.config.script", "[mine | CONFIG].\n");
  expect(folder.fails("neaterl migrate")).toContain("rebar.config.script has edits of your own");
  expect(folder.ok("neaterl migrate --force")).toContain("is not staged");
  expect(folder.ok("git show :rebar.config.script")).toBe("CONFIG.\n");
});

test("no setting of git changes the way in and out, for odd names in a moved sub-folder", () => {
  const odd = {
    'src/é "[a]*\\.hrl': "-define( A, 1 ).\n",
    "src/crlf.erl": module("crlf").replaceAll("\n", "\r\n"),
  };
  const folder = site(under("a b", { ...REBAR3, ...odd }));
  folder.ok(`git init -q --object-format=sha256; ${SAVE}; echo '* text=auto' > .gitattributes; git add .gitattributes
    git commit -qm Attributes; git tag original
    for each in color.ui=always diff.relative=true diff.renames=false log.follow=true log.showRoot=false core.safecrlf=true
    do git config \${each%=*} \${each#*=}; done`);
  const env =
    "GIT_DIR=../../.git GIT_WORK_TREE=../.. GIT_INDEX_FILE=.git/index GIT_LITERAL_PATHSPECS=1";
  folder.ok(`cd 'a b/src'; ${env} neaterl migrate --commit`);
  folder.ok(`git mv 'a b' c; git commit -qm Move; cd c/src; ${env} neaterl eject`);
  expect(folder.ok("git mv c 'a b'; git diff --cached original; git diff")).toBe("");
});

test("eject names the files whose originals a shallow clone lacks", () => {
  const folder = site(under("p", REBAR3));
  folder.ok(`cd p; ${COMMIT}; neaterl migrate --commit; echo '-module(n)' > src/n.erln; ${SAVE}`);
  const said = folder.ok("git clone -q --depth 2 file://$PWD/p q; cd q; neaterl eject");
  expect(said).toMatch(/no original of src\/m\.erln.*\n.*git fetch --unshallow/);
  const again = folder.ok("cd q; git stash -q; git fetch -q --unshallow; neaterl eject");
  expect(again).not.toContain("original");
  expect(folder.read("q/src/m.erl")).toBe(module("m"));
});

test("a sparse checkout keeps the plugin for the sources that it leaves out", () => {
  const folder = committed({
    "rebar.config": "",
    ...under("apps/a", REBAR3),
    ...under("apps/b", REBAR3),
  });
  const said = folder.ok("neaterl migrate --commit; git sparse-checkout set apps/a; neaterl eject");
  expect(said).toContain("skipped apps/b/src/m.erln");
  expect(folder.has("rebar.config.script")).toBe(true);
  expect(
    folder.ok(
      "git commit -qm Out; git sparse-checkout disable; neaterl eject >/dev/null; git diff original",
    ),
  ).toBe("");
});

test("a submodule is migrated by itself, and its umbrella still builds", () => {
  const folder = site({
    ...under("p", REBAR3),
    "u/rebar.config": "",
    "u/.gitignore": "_build\n*.lock\n",
  });
  folder.ok(
    `cd p; ${COMMIT}; cd ../u; ${COMMIT}; git -c protocol.file.allow=always submodule add -q ../p apps/p; ${SAVE}`,
  );
  folder.ok("cd u/apps/p; neaterl migrate --commit; cd ../..; rebar3 compile");
  expect(folder.ok("cd u; git status --porcelain")).toBe(" M apps/p\n");
  expect(folder.erl("m:v()", ["-pa", "u/_build/default/lib/p/ebin"])).toBe("2");
  folder.ok("cd u; neaterl eject apps/p");
  expect(folder.read("u/apps/p/src/m.erl")).toBe(module("m"));
});

test("migrate names the scripts that read what it converts", () => {
  const folder = committed({
    ...under("shop", {
      ...REBAR3,
      Makefile: "# Not src/m.erl\nall: $(wildcard src/*.erl)\n",
      "bin/check": "#!/bin/sh\nerlc src/m.erl\n",
      "other.sh": "erlc tools/*.erl other.erl\n",
      "README.md": "See src/m.erl.\n",
    }),
    "ci.yml": "run: erlc shop/src/*.erl\n",
  });
  expect(folder.ok("neaterl migrate --dry-run shop").match(/\S+(?= reads Erlang)/g)).toEqual([
    "shop/Makefile:2",
    "shop/bin/check:2",
    "ci.yml:1",
  ]);
});
