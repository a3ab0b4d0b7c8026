import { expect, test } from "vitest";
import { terminal } from "../../support/terminal.ts";
import { workspace } from "../../support/workspace.ts";

const FILES = {
  "test.erln": "-module(test)\n-export([f/0])\nf() -> 1\n",
  "bad.erln": "-module(bad)\nf() ->\n  X\n",
  "out/.keep": "",
};

function valueOf(expression, folder = workspace(FILES)) {
  return folder.erl(expression, ["-pa", folder.neaterl(["ebin"]).stdout.trimEnd()]);
}

test.each([
  [
    '{neaterl:string("[\\n  1\\n  2"), neaterl:string(<<"-x">>, [{kind, expressions}])}',
    '{{ok,"[\\n  1,\\n  2]."},{ok,"-x."}}',
  ],
  ["neaterl:file(test)", '{ok,"-module(test).\\n-export([f/0]).\\nf() -> 1.\\n"}'],
  ['{neaterl:load_file("test.erln"), test:f()}', "{{module,test},1}"],
  ['{neaterl:load_string("-module(s)\\nf() -> 2"), s:f()}', "{{module,s},2}"],
  [
    `{neaterl:eval("B = A + 1", #{'A' => 1}) =:= {ok, 2, #{'A' => 1, 'B' => 2}}, neaterl:eval("C = 1", [])}`,
    "{true,{ok,1,[{'C',1}]}}",
  ],
  ['catch neaterl:eval("throw(up)", [])', "up"],
  ["neaterl:compile(bad)", `{error,[{"bad.erln",[{{3,3},neaterl,"variable 'X' is unbound"}]}]}`],
  ['{error, [{_, [{Where, _, _}]}]} = neaterl:string("a\\n  b"), Where', "{2,4}"],
  ["element(1, neaterl:file(gone))", "error"],
])("%s", (expression, expected) => expect(valueOf(expression)).toBe(expected));

test("compile takes outdir and keep_temp, and make_all an Emakefile", () => {
  const folder = workspace({ ...FILES, Emakefile: "test." });
  expect(
    valueOf('{neaterl:compile(test, [keep_temp, {outdir, "out"}]), neaterl:make_all()}', folder),
  ).toBe("Compiled test.erln\n{{ok,test},up_to_date}");
  expect(folder.list().filter((name) => name.includes("test."))).toEqual([
    "out/test.beam",
    "out/test.erl",
    "test.beam",
    "test.erln",
  ]);
});

test("shell/0 runs inside Erlang's own shell", async () => {
  const user = terminal(workspace(), 'erl -pa "$(neaterl ebin)"');
  await user.endsWith("1>");
  await user.enter("put(a, b), register(outer, self()), neaterl:shell().", "N1>");
  await user.enter("wrong", "N2>");
  await user.enter("oops", "oops\nN1>");
  await user.enter('{is_pid(whereis(outer)), io:get_line("? ")}', "N2>");
  await user.enter("", "\n?");
  await user.enter("yes", '{true,"yes\\n"}\nN1>');
  await user.enter("quit", "ok\n2>");
});
