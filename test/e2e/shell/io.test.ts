import { expect, test } from "vitest";
import { expectTalk } from "../../support/talk.ts";
import { OTP, workspace } from "../../support/workspace.ts";

const evaluate = (source, input, options = {}) =>
  workspace().neaterl(["eval", source], { input, timeout: 60_000, ...options });

test("every byte passes through a Latin-1 device, in and out", () => {
  const bytes = Buffer.from(Array.from({ length: 200_000 }, (_, at) => (at * 7) % 256));
  const copy =
    "io:setopts([{encoding, latin1}, binary])\n{ok, B} = file:read(standard_io, 1000000)\nfile:write(standard_io, B)\nhalt()";
  expect(evaluate(copy, bytes, { encoding: "buffer" }).stdout.equals(bytes)).toBe(true);
});

test.each([
  ['[io:get_line("") || _ <- [1, 2, 3]]', "a\rb\r\nlast", '["a\\rb\\n","last",eof]'],
  ['{io:get_chars("", 2), io:get_line(user, "")}', "λxy\n", '{[955,120],"y\\n"}'],
  ['io:setopts([binary]), io:get_line("")', "λ\n", "<<206,187,10>>"],
  ["file:read_line(standard_io)", "λ\n", "{error,{no_translation,unicode,latin1}}"],
  ['{io:fread("", "~d"), io:read(""), io:read("")}', "1 a. b.", "{{ok,[1]},{ok,a},{ok,b}}"],
  ['io:setopts([{encoding, latin1}]), io:format("~ts", [[955]])', "", "\\x{3BB}ok"],
  ["{io:setopts([bogus]), io:columns()}", "", "{{error,enotsup},{error,enotsup}}"],
  [
    "io:setopts([binary]), io:setopts([list]), proplists:get_value(binary, io:getopts())",
    "",
    "false",
  ],
  [
    'io:requests([{put_chars, unicode, "a"}, {setopts, [binary]}, {get_line, unicode, "b"}])',
    "c\n",
    'ab<<"c\\n">>',
  ],
  ['io:requests([nonsense, {put_chars, unicode, "a"}])', "", "{error,request}"],
  ["io:get_password()", "secret\n", '"secret"'],
])("%s", (source, input, printed) => {
  expect(evaluate(source, input).stdout).toBe(`${printed}\n`);
});

test("a background process gets the next line", () =>
  expectTalk([
    ['S = self()\nspawn(fun() -> S ! io:get_line(""))\nok\n\nfor it', "ok"],
    ["receive Line -> Line", '"for it\\n"'],
  ]));

test("the session outlives its devices", () =>
  expectTalk([
    ["exit(group_leader(), kill), exit(whereis(user), kill)", "true"],
    ['io:format("a"), io:format(user, "b", [])', "abok"],
  ]));

test("a blank line or a command inside a string is part of it", () =>
  expectTalk([
    ['"a  \n\n \noops\nquit\nb"', '"a  \\n\\n \\noops\\nquit\\nb"'],
    ['$" % "', "34"],
    ['length("a\rb\u2028") + $ ', "36"],
    ...(OTP >= 27 ? [['"""\n  a "\n\n  b\n  """', '"a \\"\\n\\nb"']] : []),
  ]));

test("source that is not UTF-8 is refused, unless it says that it is Latin-1", () => {
  const shell = (text) => workspace().neaterl(["shell"], { input: Buffer.from(text, "latin1") });
  expect(shell('1\n"é"\n2\n\n3')).toMatchObject({
    status: 1,
    stdout: "3\n",
    stderr: expect.stringContaining("line 2 of the input is not valid UTF-8"),
  });
  expect(shell('%% coding: latin-1\nhd("é")').stdout).toBe("233\n");
  expect(shell('%% coding: latin-1\n\nhd("é")').stdout).toBe("233\n");
});

test("a term of any depth is shown", () => {
  const deep = "lists:foldl(fun(X, A) -> {X, [A]}, nil, lists:seq(1, 50000))";
  expectTalk([
    [`ok = ${deep}`, "** exception error: no match…"],
    [`-record(r, {a})\n#r{a = ${deep}}`, "#r{a = {50000,…}"],
  ]);
});

test("the logger's last words are printed", () => {
  expect(evaluate('logger:error("last")').stdout).toContain("\nlast\n");
});

test("it ends when nobody reads its output", () => {
  const endless = `neaterl eval '(fun L() -> io:format("y~n"), L() end)()' | head -1`;
  expect(workspace().run("bash", ["-c", endless], { timeout: 60_000 })).toMatchObject({
    stdout: "y\n",
    stderr: "",
  });
});

test("flags reach erl", () =>
  expectTalk(
    [["{application:get_env(kernel, a), init:get_argument(mine)}", '{{ok,1},{ok,[["x"]]}}']],
    { "sys.config": "[{kernel, [{a, 1}]}]." },
    ["-config", "sys", "--", "-mine", "x", "+S", "1"],
  ));
