// A neaterl library must build for users who have neaterl and for those who do not.
import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { app, COMMIT, rebar3Site } from "../../support/projects.ts";

const LIBRARY = {
  "src/m.erln": '-module(m)\n-export([v/0])\n-include("m.hrl")\nv() -> ?V\n',
  "include/m.hrln": "-define(V, 42)\n",
  "test/m_tests.erln": "-module(m_tests)\n",
  ".gitignore": "_build\n",
};
const MIX = `defmodule U.MixProject do
  use Mix.Project
  def project, do: [app: :u, version: "0.1.0", deps: [{:p, path: "../p"}]]
end
`;
const PRINT = "erl -noshell -eval 'io:write(m:v()), halt().' -pa";

const USERS = {
  rebar3: `cd user; rebar3 compile; ${PRINT} _build/default/lib/p/ebin`,
  "rebar3 in the package": `cd p; rebar3 compile; ${PRINT} _build/default/lib/p/ebin`,
  "rebar3 bare compile": `cd p; rebar3 bare compile --paths .; ${PRINT} ebin`,
  Mix: "cd mix; mix run -e 'IO.write :m.v()'",
};

function published({ hasErlang, config = "", files = {} }) {
  const folder = rebar3Site({ ...LIBRARY, ...files }, config, "p");
  if (hasErlang) folder.ok("cd p; echo '!*.erl' >> .gitignore; neaterl generate src include");
  folder.ok(`cd p; ${COMMIT}`);
  folder.write("mix/mix.exs", MIX);
  folder.write("user/src/user.app.src", app("user", ", p"));
  folder.write(
    "user/rebar.config",
    `{deps, [{p, {git, "file://${folder.at("p")}", {branch, "main"}}}]}.\n`,
  );
  return folder;
}

describe.each(Object.entries(USERS))("with %s", (_, build) => {
  test("a package with its Erlang needs no neaterl and no home, and gets no warning", () => {
    const output = published({ hasErlang: true }).sealed.ok(build);
    expect(output).toMatch(/42$/);
    expect(output).not.toMatch(/warn|error|plugin/i);
  });

  test("one without it fails until neaterl is there", () => {
    const folder = published({ hasErlang: false });
    expect(folder.sealed.fails(build)).toContain("neaterl is neither on the PATH");
    expect(folder.ok(build)).toMatch(/42$/);
  });
});

test.each(["rebar3", "rebar3 bare compile", "Mix"])(
  "with %s, a package that lacks its sources keeps its Erlang",
  (user) => {
    const folder = published({ hasErlang: true });
    expect(folder.ok(`(cd p; git rm -q '*rln'; git commit -qm Less); ${USERS[user]}`)).toMatch(
      /42$/,
    );
  },
);

test("a source that a dependency's hook writes is built", () => {
  const folder = published({
    hasErlang: true,
    config: '{pre_hooks, [{compile, "cp draft include/m.hrln"}]}.',
    files: { draft: "-define(V, 43)\n" },
  });
  expect(folder.ok(USERS.rebar3)).toMatch(/43$/);
});

test("a dependency that was built empty is built again once the user has the plugin", () => {
  const folder = published({ hasErlang: false });
  folder.ok("cd p; git rm -q rebar.config.script; git commit -qm Less");
  folder.ok("cd user; rebar3 compile; neaterl plugin rebar3");
  // The first release told libraries to name the plugin this way.
  fs.appendFileSync(
    folder.at("user/_build/default/lib/p/rebar.config"),
    "{plugins, [rebar3_neaterl]}.",
  );
  const output = folder.ok(USERS.rebar3);
  expect(output).toMatch(/42$/);
  expect(output).not.toContain("rebar3_neaterl");
});

test("cleaning without neaterl keeps the Erlang", () => {
  const folder = published({ hasErlang: true });
  expect(folder.sealed.ok(`(cd p; rebar3 clean); ${USERS["rebar3 in the package"]}`)).toMatch(
    /42$/,
  );
});

test.each(["rebar3", "rebar3 bare compile", "Mix"])(
  "with %s, a package keeps a header whose source it lacks, while its modules are translated",
  (user) => {
    const folder = published({ hasErlang: false });
    folder.ok(
      "cd p; neaterl generate include; rm include/{*.hrln,.gitignore}; git add -A; git commit -qm Less",
    );
    expect(folder.ok(USERS[user])).toMatch(/42$/);
  },
);

test("a dependency's path stays text in its hook", () => {
  const at = "a $b `c` 'd' \"e\"/_checkouts/p";
  const folder = published({ hasErlang: false });
  fs.cpSync(folder.at("p"), folder.at(at), { recursive: true });
  folder.write(`${at}/../../rebar.config`, "{deps, [p]}.");
  folder.write(`${at}/../../src/user.app.src`, app("user"));
  expect(folder.ok(`cd a*; rebar3 compile; ${PRINT} _build/default/checkouts/p/ebin`)).toMatch(
    /42$/,
  );
});
