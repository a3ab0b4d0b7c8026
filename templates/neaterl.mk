# The erlang.mk plugin: include it after erlang.mk. `neaterl plugin erlang.mk` writes this file.
# It has each .erln and .hrln translated beside itself, and leaves all the rest to erlang.mk.

NEATERL ?= $(firstword $(wildcard node_modules/.bin/neaterl) neaterl)
NEATERL_DIRS ?= $(wildcard src include $(patsubst $(CURDIR)/%,%,$(TEST_DIR)))

neaterl_sources := $(if $(NEATERL_DIRS),$(sort $(shell find $(NEATERL_DIRS) -name '[!.]*.[eh]rln')))
neaterl_outputs := $(neaterl_sources:%rln=%rl)
neaterl_record := $(ERLANG_MK_TMP)/neaterl.d

ifneq ($(filter-out clean distclean help,$(or $(MAKECMDGOALS),all)),)

# The record is a makefile, so make starts again after a translation, and erlang.mk sees the new files.
-include $(neaterl_record)

# A source that has come or gone, or an output that is missing, changes no file's time.
ifneq ($(neaterl_recorded) $(neaterl_outputs),$(neaterl_sources) $(wildcard $(neaterl_outputs)))
neaterl_force := $(if $(MAKE_RESTARTS),,neaterl-force)
endif

# With a plain include, a failure here fails the build.
include $(ERLANG_MK_TMP)/neaterl.ok

$(ERLANG_MK_TMP)/neaterl.ok: $(neaterl_sources) $(neaterl_force)
	$(gen_verbose) $(if $(NEATERL_DIRS),$(NEATERL) generate --ebin ebin --ebin $(TEST_DIR) $(NEATERL_DIRS),:)
	$(verbose) mkdir -p $(@D)
	$(verbose) echo 'neaterl_recorded := $(neaterl_sources)' > $(neaterl_record)
	$(verbose) $(if $(neaterl_force),rm -f $(PROJECT).d,:)
	$(verbose) touch $@

# erlang.mk's hook for generated sources.
$(PROJECT).d:: $(ERLANG_MK_TMP)/neaterl.ok

endif

.PHONY: neaterl-force neaterl-clean

clean:: neaterl-clean

neaterl-clean:
	$(gen_verbose) $(if $(NEATERL_DIRS),$(NEATERL) generate --clean $(NEATERL_DIRS),:)
