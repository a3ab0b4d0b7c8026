import fs from "node:fs";
import { expect, test } from "vitest";
import { OpenViews } from "../../../src/jobs/edit/open-views.ts";
import { temporaryFolder } from "../../support/folder.ts";

const ERLANG = "a() ->  1.\n\nb() ->  2.\n\nc() ->  3.\n";

function opened(erlang = ERLANG) {
  const folder = temporaryFolder({ "m.erl": erlang });
  const file = folder.at("m.erl");
  const start = () => new OpenViews(folder.at("storage"));
  const views = start();
  const holds = (text, isDirty) => views.notice(file, { isDirty, getText: () => text });
  const view = views.read(file);
  holds(view, false);
  return { folder, file, start, views, view, holds };
}

test("a reading that no buffer took does not make a save overwrite the disk", async () => {
  const { folder, file, views, view, holds } = opened();
  folder.write("m.erl", ERLANG.replace("3", "30"));
  views.read(file);
  holds(view.replace("1", "10"), true);
  expect(await views.save(file, view.replace("1", "10"))).toEqual({ isMerged: true });
  await views.save(file, view);
  expect(folder.read("m.erl")).toBe(ERLANG.replace("3", "30"));
});

test("a reloaded buffer can take back what others changed", async () => {
  const { folder, file, views, view, holds } = opened();
  folder.write("m.erl", ERLANG.replace("3", "30"));
  holds(views.read(file), false);
  expect(await views.save(file, view)).toEqual({ isMerged: false });
  expect(folder.read("m.erl")).toBe(ERLANG);
});

test("a restored buffer merges, and is refused if its origin is lost", async () => {
  const { folder, file, start, views, view, holds } = opened();
  const edited = view.replace("1", "10");
  holds(edited, true);
  views.close(file, edited);
  folder.write("m.erl", ERLANG.replace("3", "30"));
  await start().save(file, edited);
  fs.rmSync(folder.at("storage"), { recursive: true });
  await expect(start().save(file, view)).rejects.toThrow("no longer known");
  expect(folder.read("m.erl")).toBe(ERLANG.replace("3", "30").replace("1", "10"));
});

test("a saved view keeps its pipes while it is open, and leaves nothing when it closes", async () => {
  const { folder, file, views, view } = opened();
  const edited = view.replace("1", "1 |> abs()");
  await views.save(file, edited);
  expect(views.read(file)).toBe(edited);
  views.close(file, edited);
  expect(views.read(file)).toBe(view.replace("1", "abs(1)"));
  expect(folder.list("storage")).toEqual([]);
});

test.each([
  ["Latin-1 with CRLF", '%% coding: latin-1\r\nf() -> "é".\r\n', "latin1"],
  ["UTF-8", 'f() -> "é".\n', "utf8"],
])("a file in %s stays so", async (_, erlang, encoding) => {
  const { folder, file, views, view } = opened(Buffer.from(erlang, encoding));
  await views.save(file, view.replace("é", "éü"));
  expect(folder.read("m.erl", encoding)).toBe(erlang.replace("é", "éü"));
});

test("a new file gets no byte-order mark", async () => {
  const { folder, file, views } = opened("");
  await views.save(file, "f() -> 1\n");
  expect(folder.read("m.erl")).toBe("f() -> 1.\n");
});
