/** Each has the text before the cursor, the indentation that Enter gives, and any text after the cursor. */
export const ENTER = [
  ["f() ->", 2],
  ["fac", 2],
  ["fac/1 % why", 2],
  ["'a b'", 2],
  ["été", 2],
  ["-spec f", 2],
  ["-callback f", 2],
  ["-erlang", 2],
  ["-type t() ::", 2],
  ["-module(m)", 0],
  ["-else", 0],
  ["f() -> ok % of", 0],
  ["% case X of", 0],
  ...["case X of % why", 'g("%", [', "g($%, $\", '%', #{", "<<", "[X ||", "X =", "f(X) when"]
    .concat(["if", "receive", "begin", "try", "catch", "after", "maybe", "else"])
    .concat(["F = fun", "F = fun Loop", "fun Loop % why", '~S/\\/ -> % "'])
    .map((line) => [`  ${line}`, 4]),
  ...["ok", "proof", "a@of", "?if", '"->"', "'of'", "X = $(", "X = $=", "~s[[]", "A =:=", "X % ->"]
    .concat(['"% ->"', "fun f/1", "f()"])
    .map((line) => [`  ${line}`, 2]),
  ["     aligned()", 5],
  ["     X ->", 7],
  ["f() ->", 2, "ok"],
  ["  a(),", 2, "b()"],
];

/** All the cases as one file, the places to press Enter and type `x` (last first), and the result. */
export const TYPING = {
  text: ENTER.map(([before, , after = ""]) => `${before}${after}\n`).join(""),
  places: ENTER.map(([before], index) => [index + 1, before.length]).reverse(),
  typed: ENTER.map(
    ([before, width, after = ""]) => `${before}\n${" ".repeat(width)}x${after}\n`,
  ).join(""),
};
