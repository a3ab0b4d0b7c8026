// What is wrong shows while it is typed, in a source and in the view of an Erlang file alike.
import { describe, expect, test } from "vitest";
import { editor } from "../../support/editor.ts";
import { ENV, workspace } from "../../support/workspace.ts";

const PROJECT = { "rebar.config": "{erl_opts, []}.\n" };
const PATIENT = { timeout: 60_000 };
const UNCLOSED =
  "-export([ask/1])\nask(Server) ->\n  Server ! {ping, self()\n  receive\n    pong -> ok\n";

function actionsOn(user, line) {
  const start = { line, character: 0 };
  return user.ask("codeAction", { range: { start, end: start }, context: { diagnostics: [] } });
}

describe.each(["src/m.erln", "src/m.erl"])("in %s", (name) => {
  async function open(text, files = {}, options = {}) {
    const onDisk = name.endsWith(".erl") ? "-module(m).\n" : "-module(m)\n";
    const user = await editor({ ...PROJECT, ...files, [name]: onDisk }, name, options);
    await user.type(text);
    return user;
  }

  test("the compiler's messages come with no save, and stay while other lines are edited", async () => {
    const text = "-module(m)\n-export([f/1])\nf(Idle) -> ok\ng() -> lists:nosuch()\n";
    const user = await open(text);
    await user.marks().toEqual(["erlc Idle", "erlc g", "neaterl nosuch"]);
    // The syntax error keeps the compiler away, so these messages can only be the old ones.
    const broken = text.replace("f(Idle)", "h() -> = 1\n\nf(Idle)");
    await user.type(broken);
    await user.marks().toEqual(["neaterl ->", "erlc Idle", "erlc g", "neaterl nosuch"]);
    await user.type(broken.replace("-> ok", "-> Idle"));
    await user.marks().toEqual(["neaterl ->", "erlc g", "neaterl nosuch"]);
    await user.type("-module(m)\n");
    await user.marks().toEqual([]);
  });

  test("a module's wrong name is an error with a fix, even with no Erlang", async () => {
    const env = { ...ENV, NEATERL_EMULATOR: "/nonexistent" };
    const user = await open("-module(other)\n", {}, { env });
    await expect
      .poll(user.diagnostics, PATIENT)
      .toMatchObject([{ code: "module-name", severity: 1 }]);
    const [{ edit }] = await actionsOn(user, 0);
    expect(user.applied(edit)).toBe("-module(m)\n");
  });

  test.each([
    ["{neaterl_opts, [strict]}.", "", 1],
    ["{erl_opts, [warnings_as_errors]}.", "", 1],
    ["", "-compile(warnings_as_errors)\n", 1],
    ["{neaterl_opts, []}.", "", 2],
  ])("with %j and %j, misleading layout has severity %i", async (config, attribute, severity) => {
    const user = await open(`-module(m)\n${attribute}${UNCLOSED}`, { "rebar.config": config });
    await expect
      .poll(() => user.diagnostics()?.[0], PATIENT)
      .toMatchObject({ source: "neaterl", severity });
  });

  test("a call that cannot succeed gets a warning, with the nearest name", async () => {
    const text = `-module(m)
-export([f/1])
-import(maps, [kyes/1])
f(L) -> {lists:revrese(L), lists:reverse(L, L, L), nowhere:f(), lsits:sum(L), kyes(L)}
g(L) -> {L |> lists:sum(), L |> lists:max(1), fun shop:hidden/0, ?MODULE:g(L), shop:open()}
`;
    const shop = "-module(shop).\n-export([open/0]).\nopen() -> hidden().\nhidden() -> 1.\n";
    const user = await open(text, { "src/shop.erl": shop });
    const warnings = () => user.diagnostics()?.filter(({ code }) => code === "undefined-call");
    await expect
      .poll(() => warnings()?.map(({ message }) => message), PATIENT)
      .toEqual([
        "`maps` does not export `kyes/1`\nDid you mean `keys`?",
        "`lists` does not export `revrese/1`\nDid you mean `reverse`?",
        "`lists` does not export `reverse/3`, only `reverse/1`, `reverse/2`",
        "there is no module `nowhere` in the project, its dependencies or OTP",
        "there is no module `lsits` in the project, its dependencies or OTP\nDid you mean `lists`?",
        "`lists` does not export `max/2`, only `max/1`",
        "`shop` does not export `hidden/0`",
        "`m` does not export `g/1`",
      ]);
    expect(warnings().every(({ severity }) => severity === 2)).toBe(true);
    const [{ edit }] = await actionsOn(user, 3);
    expect(user.applied(edit)).toBe(text.replace("revrese", "reverse"));
  });

  test("a variable is marked unused, and never made to match another", async () => {
    const text = "-module(m)\n-export([f/1, g/2])\nf(Idle) -> ok\ng(_Two, Two) -> ok\n";
    const user = await open(text);
    await user.marks().toEqual(["erlc Idle", "erlc Two"]);
    expect(user.applied((await actionsOn(user, 2))[0].edit)).toContain("f(_Idle)");
    expect(user.applied((await actionsOn(user, 3))[0].edit)).toContain("g(_Two, _)");
  });

  test.each(["\n", "\r\n"])("the callbacks that are added compile, with %j", async (lineBreak) => {
    const kind = `-module(kind).\n-callback 'Go'(A, A, B :: atom()) -> A.\n-callback rest() -> ok.
      -optional_callbacks([rest/0]).\n`;
    const text = "-module(m)\n-behaviour(gen_server) % Why.\n-behavior(kind)\n\ninit(_) -> {ok, 1}";
    const user = await open(text.replaceAll("\n", lineBreak), { "src/kind.erl": kind });
    let mended;
    for (const line of [2, 1]) {
      mended = user.applied((await actionsOn(user, line))[0].edit);
      await user.type(mended);
    }
    expect(mended.split(lineBreak)).toContain("-export([init/1, handle_call/3, handle_cast/2])");
    expect(mended.split(lineBreak)).toContain("'Go'(_A1, _A2, _B) ->");
    expect(mended).not.toMatch(/rest|terminate/);
    expect(await actionsOn(user, 1)).toEqual([]);
    const built = workspace({ "kind.erl": kind, "m.erln": mended });
    built.succeed("erlc", ["kind.erl"]);
    built.succeed("neaterl", ["compile", "-Werror", "-pa", ".", "m.erln"]);
  });
});

test("the warning for a call follows the module that is called", async () => {
  const files = {
    ...PROJECT,
    "src/m.erln": "-module(m)\n-export([f/0])\nf() -> shop:open()\n",
    "src/shop.erln": "-module(shop)\n",
  };
  const user = await editor(files, "src/m.erln");
  await user.marks().toEqual(["neaterl open"]);
  await (await user.open("src/shop.erln")).type("-module(shop)\n-export([open/0])\nopen() -> 1\n");
  await user.marks().toEqual([]);
});
