# The neaterl plugin starts here. `neaterl plugin erlang.mk` writes it, and leaves an edited one alone.
# Include it after erlang.mk. It has each .erln and .hrln translated beside itself, and leaves the rest to erlang.mk.

ifndef neaterl_mk
neaterl_mk := $(abspath $(lastword $(MAKEFILE_LIST)))
$(if $(ERLANG_MK_TMP),,$(error include neaterl.mk after erlang.mk))

NEATERL ?= $(firstword $(wildcard node_modules/.bin/neaterl $(dir $(neaterl_mk))node_modules/.bin/neaterl) neaterl)
NEATERL_DIRS ?= $(wildcard src include $(patsubst $(CURDIR)/%,%,$(TEST_DIR)))

# The top project translates for its applications, whose Makefiles need not know.
neaterl_apps := $(if $(IS_APP)$(IS_DEP)$(ROOT_DIR),,$(patsubst $(CURDIR)/%,%,$(wildcard $(or $(APPS_DIR),apps)/*)))
neaterl_app_dirs = $(wildcard $(addprefix $1/,src include $(if $(neaterl_tests),test)))
# A package may lack the Erlang of its tests, which these goals do not need.
neaterl_tests := $(filter-out all app app-build apps deps rel $(PROJECT).d,$(MAKECMDGOALS))
neaterl_tests := $(or $(neaterl_tests),$(if $(IS_DEP),,$(shell command -v $(firstword $(NEATERL)); :)))
neaterl_own_dirs := $(filter-out $(if $(neaterl_tests),,$(patsubst $(CURDIR)/%,%,$(TEST_DIR))),$(NEATERL_DIRS))
neaterl_dirs := $(strip $(neaterl_own_dirs) $(foreach app,$(neaterl_apps),$(call neaterl_app_dirs,$(app))))
neaterl_tmp := $(abspath $(ERLANG_MK_TMP))/neaterl/$(PROJECT)-$(firstword $(shell cksum < '$(neaterl_mk)'))

neaterl_transform := -pa $(neaterl_tmp) +'{parse_transform,neaterl_build}'
ERLC_OPTS += $(neaterl_transform)
TEST_ERLC_OPTS += $(neaterl_transform)

neaterl_mode = $(if $(IS_DEP),lax,$(if $(filter -Werror +warnings_as_errors,$(ERLC_OPTS)),strict,lax))

neaterl_find = find -L $1 -name '[!.]*.[eh]$2' 2>/dev/null
neaterl_sum = find -L $(neaterl_dirs) -name '[!.]*.[eh]$1' -exec cksum {} + 2>/dev/null | sort | cksum | tr ' ' -

# Translates the folders $1 of the application $4, which has its root at $2 and its tests in $3.
# Node starts only if there is work for it. Status 4 means that the build can do without that work.
define neaterl_generate
$(if $1,erl -noinput -pa $(neaterl_tmp) -run neaterl_build status $(neaterl_mode) $1; status=$$?; \
$(if $(IS_DEP),test -n "$$($(call neaterl_find,$1,rln))" || status=0;) \
if [ $$status = 4 ] && ! command -v $(firstword $(NEATERL)) >/dev/null; then status=0; fi; \
if [ $$status != 0 ]; then \
	before=$$($(call neaterl_find,$1,rl)); \
	$(NEATERL) generate $(filter --strict,--$(neaterl_mode)) $(addprefix --ebin ,$2/ebin $3) $1; status=$$?; \
	ls $$before >/dev/null 2>&1 || rm -f $2/$4.d; \
	[ $$status = 0 ] || exit 1; \
fi;)
endef

ifneq ($(and $(neaterl_dirs),$(filter-out clean distclean help,$(or $(MAKECMDGOALS),all))),)

neaterl_record := $(if $(neaterl_tests),tests,app).mk

# The record is a makefile, so make starts again after a translation, and erlang.mk sees the new files.
include $(neaterl_tmp)/$(neaterl_record)

# Files are compared by content, as times would miss a file that has gone, and an edit that is saved during a build.
neaterl_sources := $(neaterl_mode) $(shell $(call neaterl_sum,rln))
ifneq ($(neaterl_recorded),$(neaterl_sources) $(shell $(call neaterl_sum,rl)))
neaterl_force := $(if $(MAKE_RESTARTS),,neaterl-force)
endif

$(neaterl_tmp)/$(neaterl_record): $(neaterl_force) | $(neaterl_tmp)/neaterl_build.beam
	$(or $(verbose),@)$(call neaterl_generate,$(neaterl_own_dirs),.,$(TEST_DIR),$(PROJECT)) \
	$(foreach app,$(neaterl_apps),$(call neaterl_generate,$(call neaterl_app_dirs,$(app)),$(app),$(app)/test,$(notdir $(app)))) \
	echo "neaterl_recorded := $(neaterl_sources) $$($(call neaterl_sum,rl))" > $@

# The plugin's modules are the comments at the end of this file. The target is compiled last.
$(neaterl_tmp)/neaterl_build.beam:
	@mkdir -p $(@D)
	@awk -F '[()]' 'sub(/^#[|]/, "") { if ($$1 == "-module") file = "$(@D)/" $$2 ".erl"; if (file) print > file }' '$(neaterl_mk)'
	@ERL_COMPILER_OPTIONS=[] erlc -o $(@D) $(patsubst %,$(@D)/neaterl_%.erl,freshness transform build)

endif

.PHONY: neaterl-force neaterl-clean

clean:: neaterl-clean

# Without neaterl the generated files stay, as nothing could make them again.
neaterl-clean:
	$(gen_verbose) rm -rf $(neaterl_tmp)
	$(verbose) $(if $(neaterl_dirs),! command -v $(firstword $(NEATERL)) >/dev/null || $(NEATERL) generate --clean $(neaterl_dirs),:)

endif
