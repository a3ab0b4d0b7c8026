import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { workspace } from "../../support/workspace.ts";
import { buffersIn } from "./buffers.ts";

const SENDS = { sendsErlang: true };
const VIEWS = { sendsErlang: true, viewErlang: true };
const TWO_WAYS = { ...VIEWS, viewScheme: "neaterl-view" };

const CART = "-module(cart)\n-export([net/0, tax/0])\n\nnet() -> 100\n\ntax() -> 20\n";
const REPORT = "-module(report).\n-export([gross/0]).\n\ngross() -> cart:net() + cart:tax().\n";
const SHOP = { "rebar.config": "", "src/cart.erln": CART, "src/report.erl": REPORT };
const PRICE = "-module(cart).\n-export([net/0, tax/0]).\n\nnet() -> 100.\n\ntax() -> 20.\n";
/** The view of this module differs from it in columns, and in lines after the form that cannot be read. */
const AWKWARD = [
  "-module(odd).",
  "-export([f/1, g/0]).",
  "-define(OPEN, begin).",
  "g() -> ?OPEN erlang:self() end.",
  "f(X) ->",
  "\tcase X of 1 -> a end, Y = cart:net()",
  "\t, cart:net() + case cart:net() of Y -> 1;",
  "\t                                  _ -> 2 end.",
  "",
].join("\r\n");
const ERLANG = {
  "rebar.config": "",
  "src/cart.erl": PRICE,
  "src/report.erl": REPORT,
  "src/odd.erl": AWKWARD,
};
const WITH_DEFINITION = { context: { includeDeclaration: true } };

describe("an Erlang buffer", () => {
  test("is renamed in twice with no save, and below a line that was typed", async () => {
    const user = await buffersIn(workspace(SHOP), SENDS);
    const cart = user.open("src/cart.erln");
    await cart.rename("¦net()", "net_price");
    const report = user.open("src/report.erl");
    report.type(`% New.\n${report.text()}`);
    await cart.rename("¦tax()", "vat");
    await report.rename(":¦vat", "duty");
    expect(report.text()).toBe(
      `% New.\n${REPORT}`.replace("net", "net_price").replace("tax", "duty"),
    );
    expect(cart.text()).toBe(CART.replaceAll("net", "net_price").replaceAll("tax", "duty"));
  });

  test("has definitions and references, and nothing that Erlang's own server gives", async () => {
    const user = await buffersIn(workspace(SHOP), SENDS);
    const report = user.open("src/report.erl");
    expect(user.follow(await report.at(":¦net", "definition"))).toEqual(["cart.erln net"]);
    expect(await report.at(":¦net", "references", WITH_DEFINITION)).toHaveLength(3);
    for (const method of ["hover", "completion", "formatting", "documentSymbol"])
      expect(await report.at(":¦net", method), method).toBeNull();
    report.type(`${REPORT}broken( ->`);
    await user.open("src/cart.erln").marks().toEqual([]);
    expect(user.published.has(report.uri)).toBe(false);
  });

  test("stops a rename if an unclosed string hides the name, or if it is generated", async () => {
    const user = await buffersIn(workspace({ ...SHOP, "src/cart.erl": PRICE }), SENDS);
    user.open("src/report.erl").type(REPORT.replace("-> ", '-> "'));
    await expect(user.open("src/cart.erln").rename("¦net()", "n")).rejects.toThrow("has an error");
    await expect(user.open("src/cart.erl").rename("¦net()", "n")).rejects.toThrow("is generated");
  });

  test("that the client does not send stops a rename", async () => {
    const user = await buffersIn(workspace(SHOP), {});
    await expect(user.open("src/cart.erln").rename("¦net()", "n")).rejects.toThrow(
      /report\.erl may have unsaved changes.*sendsErlang/,
    );
  });

  test("that holds the last rename stops the next, until it is sent", async () => {
    const user = await buffersIn(workspace(SHOP), SENDS);
    const cart = user.open("src/cart.erln");
    // The user cancels the first of these.
    for (const newName of ["n", "cost"]) await cart.at("¦net()", "rename", { newName });
    cart.type(CART.replaceAll("net", "cost"));
    await expect(cart.rename("¦cost()", "sum")).rejects.toThrow("from the last rename");
    user.open("src/report.erl").type(REPORT.replace("net", "cost"));
    expect(await cart.rename("¦cost()", "sum")).toHaveLength(2);
  });
});

describe("a view", () => {
  test("has the compiler's messages, with an unsaved header's view, and is never formatted", async () => {
    const folder = workspace({
      "rebar.config": "",
      "include/h.hrl": "-define(OLD, 1).\n",
      "src/m.erl": '-module(m).\n-export([f/0]).\n-include("h.hrl").\nf()->{ ?NEW, Free }.\n',
    });
    const user = await buffersIn(folder, TWO_WAYS);
    const header = user.view("include/h.hrl");
    header.type("-define(NEW, 1)\n-record(r, {a, a})\n");
    const module = user.view("src/m.erl");
    await module.marks().toContain("erlc Free");
    await header.marks().toEqual(["erlc a"]);
    expect(user.follow(await module.at("?¦NEW", "definition"))).toEqual(["h.hrl NEW"]);
    expect(await module.ask("formatting")).toEqual([]);
    const range = { start: { line: 3, character: 0 }, end: { line: 4, character: 0 } };
    expect(await module.ask("rangeFormatting", { range })).toEqual([]);
  });

  test.each([VIEWS, TWO_WAYS])(
    "jumps to views of the project, a dependency and OTP: %j",
    async (settings) => {
      const folder = workspace({
        ...ERLANG,
        "_build/default/lib/one/rebar.config": "",
        "_build/default/lib/one/src/one.erl": "-module(one).\na() -> ok. b() -> two:c().\n",
        "_build/default/lib/two/src/two.erl": "-module(two).\nc() -> ok.\n",
        "src/m.erl":
          '-module(m).\n-include_lib("kernel/include/file.hrl").\nf() -> {one:b(), ordsets:new(), #file_info.mtime}.\n',
      });
      const user = await buffersIn(folder, settings);
      const module = user.view("src/m.erl");
      const jump = async (from, piece) => {
        const locations = await from.at(piece, "definition");
        expect(locations[0].uri.split(":")[0]).toBe(settings.viewScheme ?? "file");
        return user.follow(locations);
      };
      expect(await jump(module, ":¦b(")).toEqual(["one.erl b"]);
      expect(await jump(module, ":¦new")).toEqual(["ordsets.erl new"]);
      expect(await jump(module, ".¦mtime")).toEqual(["file.hrl mtime"]);
      expect(await jump(module, '"¦kernel')).toEqual(["file.hrl "]);
      const dependency = user.view("_build/default/lib/one/src/one.erl");
      expect(await jump(dependency, ":¦c(")).toEqual(["two.erl c"]);
      await expect(dependency.rename("¦a()", "z")).rejects.toThrow("outside the workspace");
      const symbols = await user.connection.sendRequest("workspace/symbol", { query: "f/1" });
      const uses = await user.view("src/cart.erl").at("¦net()", "references", { context: {} });
      expect(user.follow(symbols.map(({ location }) => location))).toEqual(["odd.erl f"]);
      expect(user.follow(uses)).toEqual(
        ["cart", "odd", "odd", "odd", "report"].map((name) => `${name}.erl net`),
      );
    },
  );

  test.each([SENDS, VIEWS, TWO_WAYS])(
    "renames twice, and the saved Erlang runs: %j",
    async (settings) => {
      const folder = workspace(ERLANG);
      const user = await buffersIn(folder, settings);
      await user.view("src/cart.erl").rename("¦net()", "net_price");
      await user.view("src/cart.erl").rename("¦tax()", "t");
      user.saveAll();
      expect(folder.read("src/report.erl")).toBe(
        REPORT.replace("net", "net_price").replace("tax", "t"),
      );
      folder.succeed("erlc", ["src/cart.erl", "src/report.erl", "src/odd.erl"]);
      expect(folder.erl("{report:gross(), odd:f(1)}")).toBe("{120,101}");
    },
  );

  test("of an escript renames its own functions", async () => {
    const script = "#!/usr/bin/env escript\nmain(_) -> go().\ngo() -> ok.\n";
    const user = await buffersIn(workspace({ "rebar.config": "", "a.escript": script }), VIEWS);
    const view = user.view("a.escript");
    await view.rename("\n¦go", "run");
    expect(view.text()).toContain("main(_) -> run()\nrun() -> ok");
  });

  test("and an Erlang buffer of one file are renamed in just one, unless both have changed", async () => {
    const folder = workspace(ERLANG);
    const user = await buffersIn(folder, TWO_WAYS);
    const cart = user.view("src/cart.erl");
    const [view, erlang] = [user.view("src/report.erl"), user.open("src/report.erl")];
    erlang.type(`${REPORT}more() -> cart:tax().\n`);
    await expect(view.rename(":¦tax", "t")).rejects.toThrow("in another buffer");
    expect(await cart.rename("¦tax()", "vat")).toEqual([cart.uri, erlang.uri]);
    view.type(`${view.text()}other() -> ok\n`);
    await expect(cart.rename("¦vat()", "t")).rejects.toThrow("in two buffers");
    fs.rmSync(folder.at("src/report.erl"));
    expect(await cart.rename("¦vat()", "t")).toContain(cart.uri);
  });
});

test("a rename moves the lines that are aligned with the name", async () => {
  const text = "-module(m)\nf(A) -> case A of 1 -> a\n% Two.\n                  2 -> b\n";
  const module = (await buffersIn(workspace({ "m.erln": text }), {})).open("m.erln");
  await module.rename("f(¦A", "Abc");
  expect(module.text()).toBe(text.replaceAll("A", "Abc").replace("2 ->", "    2 ->"));
});

describe("the project is found from the file", () => {
  test.each(["apps/a", "apps/a/src", "elsewhere", null])(
    "in an umbrella, with the root %s",
    async (root) => {
      const folder = workspace({
        "rebar.config": "",
        "apps/a/rebar.config": "",
        "apps/a/src/a.erln": "-module(a)\n-export([net/0])\nnet() -> 1\n",
        "apps/b/src/b.erln": "-module(b)\nf() -> a:net()\n",
      });
      const user = await buffersIn(folder, {}, root);
      await user.open("apps/a/src/a.erln").rename("¦net()", "cost");
      expect(user.open("apps/b/src/b.erln").text()).toContain("a:cost()");
    },
  );

  test("for a draft, which takes its file's place", async () => {
    const folder = workspace({
      "shop/rebar.config": "",
      "shop/src/cart.erl": PRICE,
      "shop/src/report.erl": REPORT,
      "draft/cart.erln": CART,
    });
    folder.write("draft/neaterl-origin", folder.at("shop/src/cart.erl"));
    const user = await buffersIn(folder, SENDS, "draft");
    const draft = user.open("draft/cart.erln");
    const edited = await draft.rename("¦net()", "cost");
    const report = user.open("shop/src/report.erl");
    expect(edited.sort()).toEqual([draft.uri, report.uri]);
    expect((await report.at(":¦cost", "definition"))[0].uri).toBe(draft.uri);
    expect(await draft.ask("formatting")).toEqual([]);
  });

  test("beside a copy of itself, and through a link", async () => {
    const copies = ["one", "two"].flatMap((copy) =>
      Object.entries(SHOP).map(([name, text]) => [`${copy}/${name}`, text]),
    );
    const folder = workspace(Object.fromEntries(copies));
    fs.symlinkSync("one", folder.at("link"));
    const user = await buffersIn(folder, SENDS);
    user.open("two/src/cart.erln");
    const [cart, report] = [user.open("link/src/cart.erln"), user.open("one/src/report.erl")];
    expect((await cart.rename("¦net()", "cost")).sort()).toEqual([cart.uri, report.uri]);
  });
});
