import path from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/folder.ts";
import { workspace } from "../support/workspace.ts";

function build(sample) {
  const folder = workspace();
  expect(folder.neaterl([path.join(ROOT, "samples", sample), "-o", "."]).stderr).toBe("");
  folder.succeed("erlc", ["-Werror", ...folder.list().filter((name) => name.endsWith(".erl"))]);
  return folder;
}

test("hello greets and multiplies", () => {
  expect(build("hello.erln").erl("hello:main()")).toBe(
    "Hello, World!\n20! = 2432902008176640000\nok",
  );
});

test("the counter counts, and its supervisor restarts it", () => {
  const story = `
    logger:set_primary_config(level, none),
    {ok, Sup} = counter_sup:start_link(),
    counter:bump(a), counter:bump(b, 5), counter:bump(a),
    Before = {counter:read(a), counter:top(1)},
    Old = whereis(counter), exit(Old, kill),
    (fun Wait() -> case supervisor:which_children(Sup) of [{_, Old, _, _}] -> Wait(); _ -> ok end end)(),
    {Before, counter:read(a)}`;
  expect(build("counter").erl(story)).toBe("{{{ok,2},[{b,5}]},error}");
});

test("the codec passes its EUnit tests", () => {
  expect(build("codec").erl("eunit:test(frame_tests)")).toMatch(/All 6 tests passed\.\nok$/);
});
