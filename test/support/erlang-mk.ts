import fs from "node:fs";

/** No package has erlang.mk, so this stands in. It sets what neaterl.mk reads, and runs the compiler once. */
const STAND_IN = `ERLANG_MK_TMP ?= $(CURDIR)/.erlang.mk
export ERLANG_MK_TMP
TEST_DIR = $(CURDIR)/test
ERL_FILES := $(wildcard src/*.erl)
all:
	@for app in $(wildcard apps/*); do $(MAKE) -s -C $$app IS_APP=1 || exit 1; done
	@mkdir -p ebin && erlc $(ERLC_OPTS) -o ebin $(ERL_FILES)
`;

export const ERLANG_MK = process.env.ERLANG_MK ? fs.readFileSync(process.env.ERLANG_MK) : STAND_IN;
