# Drive P: under CP/M 3: the programs here, and those of disks/system that have no namesake.

SYSTEM3_DISK := $(GUEST)/system3
GUEST_INCLUDES += -Idisks/system3
SDCC_FLAGS += -Idisks/system3

# A source of CP/M 2.2's that tests CPM3 is compiled once more, under the name that this returns.
CPM3_AWARE := $(shell grep -l CPM3 disks/lib/*.c disks/system/*/*.c)
for_cpm3 = $(foreach source,$(1),$(if $(filter $(source),$(CPM3_AWARE)),cpm3/)$(source))

$(GUEST_OBJECTS)/cpm3/%.rel: %.c $(wildcard disks/lib/*.h disks/system/*/*.h)
	@mkdir -p $(@D)
	@echo "  sdcc $< for CP/M 3"
	@sdcc -c $(SDCC_FLAGS) -DCPM3 $< -o $@
	@$(check_start)

# $(call sources3,NAME): those of disks/system3/NAME, and those of disks/system/NAME that have no
# namesake there.
sources3 = $(wildcard disks/system3/$(1)/*.c) $(call for_cpm3,$(filter-out $(patsubst \
	disks/system3/%,disks/system/%,$(wildcard disks/system3/$(1)/*.c)),$(wildcard \
	disks/system/$(1)/*.c)))
file3 = $(SYSTEM3_DISK)/$(call upper_case,$(1)).COM

# $(call program3,NAME,MORE SOURCES)
define program3
SYSTEM3_FILES += $(call file3,$(1))
$(call c_program,$(1)3,$(call file3,$(1)),$(call sources3,$(1)) $(2),$(or $($(1)3_LIMIT),$($(1)_LIMIT),$(USUAL_LIMIT)))
endef

# $(call resident3,NAME,EXTENSION): the same, with disks/system3/resident/EXTENSION.asm attached.
define resident3
SYSTEM3_FILES += $(call file3,$(1))
$(call c_program,$(1)3,$(GUEST_OBJECTS)/$(1)3.com,$(call sources3,$(1)) $(MODULE_SOURCE),$(USUAL_LIMIT))
$(call file3,$(1)): tools/attach_extension.py $(GUEST_OBJECTS)/$(1)3.com $(GUEST_OBJECTS)/$(2).prl
	@mkdir -p $$(@D)
	@$(PYTHON) $$^ $$@
endef

MODULE_SOURCE := disks/system3/resident/module.c
$(GUEST_OBJECTS)/%.prl: disks/system3/resident/%.asm $(wildcard disks/system3/resident/module*.asm) \
		tools/prl.py disks/lib/cpm.inc ccp/cpm3/scb.inc
	@echo "  pasmo $<"
	@$(PYTHON) tools/prl.py -I disks/lib -I ccp/cpm3 $< $@

# A later page takes the place of an earlier one. The CCP of CP/M 3 has no SAVE.
HELP3_PAGES := $(filter-out %/save.txt,$(HELP_PAGES)) \
	$(wildcard disks/system3/*/help.txt disks/system3/help/topics/*.txt)
help3_NEEDS := $(GUEST_OBJECTS)/pages3.h
$(help3_NEEDS): tools/help_pages.py $(HELP3_PAGES)
	@mkdir -p $(@D)
	@$(PYTHON) tools/help_pages.py $(HELP3_PAGES) >$@

stat3_NEEDS := disks/system/stat/stat.h
stat3_LIMIT := 10240
submit3_NEEDS := disks/system/submit/script.h
SYSTEM3_FILES :=
$(foreach name,date erase help pip rename setdef type xmodem,$(eval $(call program3,$(name))))
$(foreach name,ed stat,$(eval $(call program3,$(name),$(call for_cpm3,disks/lib/drive.c))))
$(eval $(call program3,xsub,$(MODULE_SOURCE)))
$(eval $(call resident3,get,input))
$(eval $(call resident3,submit,input))
$(eval $(call resident3,put,output))
SYSTEM3_FILES += $(filter-out $(addprefix %/,$(notdir $(SYSTEM3_FILES))),$(SYSTEM_FILES))
$(eval $(call embed,system3,$(SYSTEM3_FILES)))
$(GEN)/system3.c $(GEN)/system3.h: disks/system3/rules.mk

lint: $(CPM3_AWARE:%=tidy3/%)
tidy3/%: $(help3_NEEDS)
	@clang-tidy --quiet $* -- -std=c11 -funsigned-char -DCPM3 $(GUEST_INCLUDES) 2>/dev/null
