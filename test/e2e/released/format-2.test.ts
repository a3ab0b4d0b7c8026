// Commit da6b1b8 wrote the files under fixtures/released/2.
import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { ERLANG_MK } from "../../support/erlang-mk.ts";
import { usePlayground, visit } from "../../support/playground.ts";
import { app, COMMIT, site, valued } from "../../support/projects.ts";
import { expectExports, expectSameErlang, releasedFiles } from "../../support/released.ts";
import { terminal } from "../../support/terminal.ts";

const released = releasedFiles(2);

describe("format 2's sources", () => {
  test("translate to the same Erlang, and give the same values", () => {
    const folder = released.copy(".");
    expectSameErlang(folder);
    folder.ok("rm sources/*.[eh]rl; neaterl compile sources/till.erln -o ebin");
    expect(folder.erl("till:main()", ["-pa", "ebin"])).toBe("{60,{error,empty},{ok,3},error,last}");
  });

  test("have stamps that tell a generated file from an edited one", () => {
    const folder = released.copy("sources");
    folder.ok("sed -i s/20/10/ till.hrln; neaterl till.hrln till.erln; erlc till.erl");
    expect(folder.erl("element(1, till:main())")).toBe("55");
    const edited = released.copy("sources");
    expect(edited.fails("sed -i s/jam/ham/ till.erl; neaterl till.erln")).toContain("edited");
    expect(edited.read("till.erl")).toBe(released.read("sources/till.erl").replace("jam", "ham"));
  });
});

describe.each([
  ["rebar3", "rebar3 compile", "_build/default/lib/shop/ebin"],
  ["erlang.mk", "make", "ebin"],
  ["mix", "mix compile", "_build/dev/lib/shop/ebin"],
])("format 2's project for %s", (tool, build, ebin) => {
  function project() {
    const folder = released.copy(tool);
    if (tool === "erlang.mk") folder.write("erlang.mk", ERLANG_MK);
    return folder;
  }
  const greeting = (folder) => folder.erl('shop:greet("you")', ["-pa", ebin]);
  const EDIT = "sed -i s/Hello/Howdy/ include/shop.hrln; rm src/spare.erln";

  test("follows an edit and a deletion with the plugin that it has", () => {
    const folder = project();
    folder.ok(`${COMMIT}; ${EDIT}; ${build}`);
    expect(greeting(folder)).toBe('"Howdy you"');
    expect(folder.has("src/spare.erl")).toBe(false);
    expect(folder.read("src/.gitignore")).not.toContain("spare");
    expect(folder.ok("git ls-files -oi --exclude-standard src include")).toBe(
      "include/.gitignore\ninclude/shop.hrl\nsrc/.gitignore\nsrc/shop.erl\n",
    );
  });

  test("has its plugin upgraded, which takes its generated files as current", () => {
    const folder = project();
    folder.ok(`neaterl plugin ${tool}`);
    folder.sealed.ok(build);
    expect(greeting(folder)).toBe('"Hello you"');
    folder.ok("neaterl generate --clean src include");
    expect(folder.list("include")).toEqual(["shop.hrln"]);
    expect(folder.has("src/shop.erl")).toBe(false);
  });
});

describe("format 2", () => {
  // Mix runs the dependency's script first, so the project's plugin calls that script's modules.
  test.each(["neaterl plugin mix", "cd p; neaterl plugin rebar3"])(
    "its plugins share a VM with today's, after `%s`",
    (upgrade) => {
      const folder = released.copy("mix");
      folder.write("p/rebar.config", "");
      folder.write("p/rebar.config.script", released.read("rebar3/rebar.config.script"));
      folder.write("p/src/p.app.src", app("p"));
      folder.write("p/src/m.erln", valued("m", 42));
      const deps = 'deps: [{:p, path: "p"}], app:';
      folder.write("mix.exs", folder.read("mix.exs").replace("app:", deps));
      folder.ok(`sed -i s/Hello/Howdy/ include/shop.hrln; ${upgrade}`);
      const output = folder.ok(`mix run -e 'IO.write [:shop.greet(~c"you"), " #{:m.v()}"]'`);
      expect(output).toMatch(/Howdy you 42$/);
    },
  );

  test("a project that it migrated is ejected to the original bytes", () => {
    const folder = site();
    folder.succeed("git", ["init", "-q", "-b", "main"]);
    folder.succeed("git", ["fast-import", "--quiet"], {
      input: released.read("migrated.fast-export"),
    });
    folder.ok("git reset -q --hard");
    expect(folder.list("src")).toEqual(["shop.app.src", "shop.erln"]);
    expect(folder.ok("neaterl eject; git add -A")).toContain("rebar.config.script");
    expect(folder.ok("git diff --cached main~")).toBe("");
    expect(folder.read("src/shop.erl")).toContain("price(Net)  ->\n\tNet + Net*?VAT div 100 .\n");
  });

  test("a draft that it kept is reopened and written back", () => {
    const folder = released.copy("draft");
    const [name] = fs.readdirSync(folder.at("state/neaterl/drafts"));
    const kept = `state/neaterl/drafts/${name}`;
    // A draft names its file by an absolute path, which must point at this copy of the project.
    const origin = `${kept}/neaterl-origin`;
    folder.write(origin, folder.read(origin).replace("/tmp/shop", folder.root));
    const edit = (editor, file) =>
      folder.ok(`XDG_STATE_HOME=$PWD/state VISUAL="${editor}" neaterl edit ${file}`);
    expect(edit("true", "src/shop.erl")).toContain(`still kept: ${folder.at(kept, "shop.erln")}`);
    // An earlier save changed the price. Undoing that brings back the spacing of the draft's base.
    const mend = "sed -i -e 's/div/div 5/' -e s/12/10/";
    expect(edit(mend, `${kept}/shop.erln`)).toBe("Wrote src/shop.erl.\n");
    expect(folder.read("src/shop.erl")).toBe(
      released
        .read(`draft/${kept}/neaterl-base.erl`)
        .replace("tax()  ->  1.", "tax()  -> price() div 5."),
    );
    expect(folder.has(kept)).toBe(false);
    folder.ok("erlc src/shop.erl");
    expect(folder.erl("shop:tax()")).toBe("2");
  });

  test("its shell history is recalled, an entry at a time", async () => {
    const folder = site({ history: released.read("history") });
    const user = terminal(folder, "neaterl shell", { NEATERL_HISTORY: folder.at("history") });
    await user.endsWith("N1>");
    user.press("Up");
    await user.endsWith("N1> case 6 * 7 of\nN2>   42 -> yes\nN3>   _ -> no");
    await user.enter("\r", "\nyes\nN1>");
    user.press("C-r", "λ");
    await user.endsWith('N1> "a ↵ λ"\nsearch: λ');
    await user.enter("\r", "[97,32,8629,32,955]\nN1>");
    expect(folder.read("history").startsWith(released.read("history"))).toBe(true);
  });

  const { exports, commands } = JSON.parse(released.read("names.json"));

  test.each(Object.entries(exports))("%s exports the names that it did", expectExports);

  test("its commands and their flags are still there", () => {
    const folder = site();
    for (const [command, flags] of Object.entries(commands)) {
      const help = folder.ok(`neaterl ${command} --help`);
      expect(help).toMatch(new RegExp(`^neaterl ${command}\\s`));
      const now = help.match(/(?<=^ +(-\w, )?)-[\w-]+/gm);
      expect(now, command).toEqual(expect.arrayContaining(flags.split(" ")));
    }
  });
});

describe.skipIf(process.env.NEATERL_WITHOUT_BROWSER)("format 2's playground", () => {
  usePlayground();

  test("links open with the text that was shared", async () => {
    const [neat, plain] = released.read("links").split("\n");
    const first = await visit(neat);
    await first.neaterl.shows('greet(Name) ->\n  ["héllo λ ", Name] |> lists:flatten()\n');
    const second = await visit(plain);
    await second.erlang.shows('sign(0) -> zero;\nsign(_) -> "λ".\n');
    await second.neaterl.shows('sign\n  (0) -> zero\n  (_) -> "λ"\n');
  });
});
