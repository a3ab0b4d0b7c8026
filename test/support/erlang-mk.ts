import fs from "node:fs";

/**
 * No package has erlang.mk, so this stands in. It has the variables and targets that neaterl.mk relies on,
 * and acts as the real one does: it compiles in a second make, and visits the applications first.
 */
const STAND_IN = `ERLANG_MK_TMP ?= $(CURDIR)/.erlang.mk
APPS_DIR ?= $(CURDIR)/apps
ERL_LIBS = $(APPS_DIR)
export ERLANG_MK_TMP APPS_DIR ERL_LIBS
ERLC_OPTS ?= -Werror +debug_info
TEST_DIR ?= $(CURDIR)/test
HEX_TARBALL_FILES ?= $(wildcard Makefile erlang.mk rebar.config include/*.hrl src/*)
verbose = @
gen_verbose = @
modules := $(wildcard src/*.erl)
others := $(if $(IS_APP),,$(if $(ROOT_DIR),$(filter-out ../$(notdir $(CURDIR)),$(wildcard ../*)),$(wildcard apps/*)))

.PHONY: all deps app apps app-build clean rebar.config
all:: deps app
deps:: apps
app::
	@$(MAKE) -s app-build
apps::
	@$(foreach app,$(others),mkdir -p '$(app)/ebin' &&) :
	@$(foreach app,$(others),$(MAKE) -s -C '$(app)' IS_APP=1 &&) :
app-build:
	@$(if $(modules),mkdir -p ebin && erlc $(ERLC_OPTS) -I include -o ebin $(modules),:)
rebar.config:
	@echo "% $(foreach option,$(ERLC_OPTS),$(if $(findstring +,$(option)),$(option)))" > $@
clean::
	@rm -rf ebin
`;

export const ERLANG_MK = process.env.ERLANG_MK ? fs.readFileSync(process.env.ERLANG_MK) : STAND_IN;
