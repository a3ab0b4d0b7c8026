# The neaterl plugin starts here. `neaterl plugin erlang.mk` writes it, and leaves an edited one alone.
# Include it after erlang.mk. It has each .erln and .hrln translated beside itself, and leaves the rest to erlang.mk.

ifndef neaterl_mk
neaterl_mk := $(lastword $(MAKEFILE_LIST))
neaterl_root := $(dir $(neaterl_mk))
$(if $(ERLANG_MK_TMP),,$(error include neaterl.mk after erlang.mk))

# Paths are relative where they can be, as make gives a meaning to many characters, and are quoted for the shell.
neaterl_relative = $(subst <>,,$(subst <>$(abspath $(neaterl_root))/,$(neaterl_root),$(subst <>$(CURDIR)/,,<>$1)))
neaterl_quote = $(foreach path,$1,'$(subst ','\'',$(path))')
neaterl_except_here = $(foreach path,$1,$(if $(subst <$(CURDIR)>,,<$(abspath $(path))>),$(path)))

neaterl_test_dir := $(call neaterl_relative,$(TEST_DIR))
NEATERL ?= $(firstword $(wildcard node_modules/.bin/neaterl $(neaterl_root)node_modules/.bin/neaterl) neaterl)
NEATERL_DIRS ?= $(wildcard src include $(neaterl_test_dir))

# A package may lack the Erlang of its tests, which these goals do not need.
neaterl_tests := $(filter-out all app app-build apps deps rel $(PROJECT).d,$(MAKECMDGOALS))
neaterl_tests := $(or $(neaterl_tests),$(if $(IS_DEP),,$(shell command -v $(firstword $(NEATERL)); :)))
neaterl_own_dirs := $(filter-out $(if $(neaterl_tests),,$(neaterl_test_dir)),$(NEATERL_DIRS))

# The folder where a build starts translates for every application, since any may include another's headers.
neaterl_top := $(call neaterl_except_here,$(neaterl_root))
ifeq ($(IS_APP)$(IS_DEP),)
neaterl_apps_dir := $(firstword $(wildcard $(call neaterl_relative,$(APPS_DIR))) $(neaterl_root)apps)
neaterl_apps := $(call neaterl_except_here,$(wildcard $(neaterl_apps_dir)/*))
neaterl_top_headers := $(wildcard $(addsuffix include,$(neaterl_top)))
endif
neaterl_app_dirs = $(wildcard $(addprefix $1/,src include $(if $(neaterl_tests),test)))
neaterl_dirs := $(strip $(neaterl_own_dirs) $(neaterl_top_headers) $(foreach app,$(neaterl_apps),$(call neaterl_app_dirs,$(app))))

neaterl_version := $(firstword $(shell cksum < $(call neaterl_quote,$(neaterl_mk))))
neaterl_tmp := $(call neaterl_relative,$(ERLANG_MK_TMP))/neaterl/$(neaterl_version)
neaterl_mode = $(if $(IS_DEP),lax,$(if $(filter -Werror +warnings_as_errors,$(ERLC_OPTS)),strict,lax))

neaterl_find = find -L $(call neaterl_quote,$1) -name '[!.]*.[eh]$2' 2>/dev/null
neaterl_sum = $(call neaterl_find,$(neaterl_dirs),$1) -exec cksum {} + | sort | cksum | tr ' ' -

# erlang.mk keeps .beam files aside between builds and tests, under the folder where each was started.
neaterl_caches = $(call neaterl_relative,$(BEAM_CACHE_DIR)) $(addsuffix .erlang.mk/beam-cache,$(neaterl_root) $1/)
neaterl_ebins = $1/ebin $(sort $(wildcard $(addsuffix /$2/ebin-*,$(call neaterl_caches,$1))))

# Translates the folders $1 of the application $4, which has its root at $2 and its tests in $3.
# Node starts only if there is work for it. Status 4 means that the build can do without that work.
# erlang.mk's list of dependencies must go with any file that it may name.
define neaterl_generate
$(if $1,erl -noinput -pa $(call neaterl_quote,$(neaterl_tmp)) -run neaterl_build status $(neaterl_mode) $(call neaterl_quote,$1); status=$$?; \
$(if $(IS_DEP),test -n "$$($(call neaterl_find,$1,rln))" || status=0;) \
if [ $$status = 4 ] && ! command -v $(firstword $(NEATERL)) >/dev/null; then status=0; fi; \
if [ $$status != 0 ]; then \
	before=$$($(call neaterl_find,$1,rl)); \
	$(NEATERL) generate $(filter --strict,--$(neaterl_mode)) \
		$(addprefix --ebin ,$(call neaterl_quote,$(call neaterl_ebins,$2,$4) $3)) $(call neaterl_quote,$1); status=$$?; \
	printf '%s\n' "$$before" | while read -r file; do [ -e "$${file:-.}" ] || rm -f $(call neaterl_quote,$2/$4.d); done; \
	[ $$status = 0 ] || exit 1; \
fi;)
endef

ifneq ($(and $(neaterl_dirs),$(filter-out clean distclean help,$(or $(MAKECMDGOALS),all))),)

# Generated files use this macro to have messages name their sources. Only the targets that compile get
# it, so it is never defined twice, and never reaches the configuration that erlang.mk writes for other tools.
neaterl_options := -DNEATERL -pa $(call neaterl_quote,$(neaterl_tmp))
app-build: override ERLC_OPTS += $(neaterl_options)
test-dir: override TEST_ERLC_OPTS += $(neaterl_options)

# The record is a makefile, so make starts again after a translation, and erlang.mk sees the new files.
neaterl_record := $(neaterl_tmp)/$(PROJECT)-$(if $(neaterl_tests),tests,app).mk
include $(neaterl_record)

# Files are compared by content, as times would miss a file that has gone, and an edit that is saved during a build.
neaterl_sources := $(neaterl_mode) $(shell $(call neaterl_sum,rln))
ifneq ($(neaterl_recorded),$(neaterl_sources) $(shell $(call neaterl_sum,rl)))
neaterl_force := $(if $(MAKE_RESTARTS),,neaterl-force)
endif

$(neaterl_record): $(neaterl_force) | $(neaterl_tmp)/compiled
	$(or $(verbose),@)$(call neaterl_generate,$(strip $(neaterl_own_dirs) $(neaterl_top_headers)),.,$(neaterl_test_dir),$(PROJECT)) \
	$(foreach app,$(neaterl_apps),$(call neaterl_generate,$(call neaterl_app_dirs,$(app)),$(app),$(app)/test,$(notdir $(app)))) \
	echo "neaterl_recorded := $(neaterl_sources) $$($(call neaterl_sum,rl))" > $(call neaterl_quote,$@)

# The plugin's modules are the comments at the end of this file.
$(neaterl_tmp)/compiled:
	@mkdir -p $(call neaterl_quote,$(@D))
	@(cd $(call neaterl_quote,$(@D)) && \
		awk -F '[()]' 'sub(/^#[|]/, "") { if ($$1 == "-module") file = $$2 ".erl"; if (file) print > file }' && \
		ERL_COMPILER_OPTIONS=[] erlc *.erl && touch compiled) < $(call neaterl_quote,$(neaterl_mk))

# A Hex package needs this file, and the source of each generated header.
neaterl_unlisted := $(filter-out $(HEX_TARBALL_FILES),$(wildcard neaterl.mk $(addsuffix n,$(filter %.hrl,$(HEX_TARBALL_FILES)))))
HEX_TARBALL_FILES += $(neaterl_unlisted)

endif

.PHONY: neaterl-force neaterl-clean

clean:: neaterl-clean

# Without neaterl the generated files stay, as nothing could make them again.
neaterl_cleaned := $(call neaterl_quote,$(if $(neaterl_top),$(neaterl_own_dirs),$(neaterl_dirs)))
neaterl-clean:
	$(gen_verbose) rm -rf $(call neaterl_quote,$(neaterl_tmp))
	$(verbose) $(if $(neaterl_cleaned),! command -v $(firstword $(NEATERL)) >/dev/null || $(NEATERL) generate --clean $(neaterl_cleaned),:)

endif
