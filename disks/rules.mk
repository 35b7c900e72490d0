# The programs of drive P:. Each folder disks/system/NAME with a help.txt becomes NAME.COM. Its
# program.mk, if it has one, may set NAME_LIMIT, NAME_SOURCES (more sources), NAME_NEEDS (more
# prerequisites) and NAME_FLAGS (for sdcc), and add other files for the drive to SYSTEM_EXTRAS.

SYSTEM_DISK := $(GUEST)/system
GUEST_OBJECTS := $(GUEST)/obj
GUEST_LIBRARY := $(GUEST_OBJECTS)/library.lib
GUEST_INCLUDES := -Idisks/lib -Idisks/system -I$(GUEST_OBJECTS)
# With its generalized constant propagation, sdcc 4.5 drops a read of a volatile byte.
SDCC_FLAGS := -mz80 --std-c11 --opt-code-size $(if $(WERROR),--Werror) $(GUEST_INCLUDES) \
	$(filter --nogenconstprop,$(shell sdcc --help 2>/dev/null))
USUAL_LIMIT := 8192

upper_case = $(shell echo $(1) | tr a-z A-Z)
guest_objects = $(patsubst %,$(GUEST_OBJECTS)/%.rel,$(basename $(filter %.c %.s,$(1))))

# sdcc gives a static variable inside a function its first value by code that start.s does not run.
check_start = ! grep -q '^A _GSINIT size [^0]' $@ || \
	{ echo "$<: move static variables that have a first value out of their functions" >&2; false; }

$(GUEST_OBJECTS)/%.rel: %.c $(wildcard disks/lib/*.h)
	@mkdir -p $(@D)
	@echo "  sdcc $<"
	@sdcc -c $(SDCC_FLAGS) $(PROGRAM_FLAGS) $< -o $@
	@$(check_start)

$(GUEST_OBJECTS)/%.rel: %.s
	@mkdir -p $(@D)
	@sdasz80 -o $@ $<

GUEST_START := $(call guest_objects,disks/lib/start.s)
$(GUEST_LIBRARY): $(filter-out $(GUEST_START),$(call guest_objects,$(wildcard disks/lib/*)))
	@rm -f $@
	@sdar rcs $@ $^

# $(call check_size,NAME,LIMIT), in the recipe of a program.
check_size = size=$$(wc -c <$@); \
	printf '%-20s%6d of %5d bytes, %5d left\n' $(@F) $$size $(2) $$(($(2) - size)) >$(GUEST)/$(1).size; \
	test $$size -le $(2) || { cat $(GUEST)/$(1).size >&2; false; }

# $(call c_program,NAME,OUTPUT,SOURCES,LIMIT): the .c and .s files among SOURCES, and what they use of
# disks/lib, become the COM file OUTPUT of at most LIMIT bytes.
define c_program
GUEST_PARTS += $(1)
$(call guest_objects,$(3)): $(wildcard $(addsuffix *.h,$(sort $(dir $(3))))) $($(1)_NEEDS)
$(call guest_objects,$(3)): PROGRAM_FLAGS = $($(1)_FLAGS)
$(2): $(GUEST_START) $(call guest_objects,$(3)) $(GUEST_LIBRARY)
	@mkdir -p $$(@D)
	@sdcc -mz80 --no-std-crt0 --code-loc 0x100 --data-loc 0 -o $(GUEST_OBJECTS)/$(1).ihx $$^
	@makebin -s 65536 -p $(GUEST_OBJECTS)/$(1).ihx | tail -c +257 >$$@
	@$$(call check_size,$(1),$(4))
endef

# $(call asm_program,NAME,OUTPUT,SOURCE,LIMIT): the same, from a source for pasmo.
define asm_program
GUEST_PARTS += $(1)
$(2): $(wildcard $(dir $(3))*.asm $(dir $(3))*.inc disks/lib/*.inc) $($(1)_NEEDS)
	@mkdir -p $$(@D)
	@echo "  pasmo $(3)"
	@pasmo --bin -I $(dir $(3)) -I disks/lib -I $(GUEST_OBJECTS) $(3) $$@
	@$$(call check_size,$(1),$(4))
endef

SYSTEM_PROGRAMS := $(patsubst disks/system/%/help.txt,%,$(wildcard disks/system/*/help.txt))
include $(wildcard disks/system/*/program.mk)

# $(call system_program,NAME,OUTPUT,C SOURCES,LIMIT)
define system_program
SYSTEM_FILES += $(2)
$(if $(3),$(call c_program,$(1),$(2),$(3),$(4)),$(call asm_program,$(1),$(2),disks/system/$(1)/$(1).asm,$(4)))
endef

SYSTEM_FILES := $(SYSTEM_EXTRAS)
$(foreach name,$(SYSTEM_PROGRAMS),$(eval $(call system_program,$(name),$(SYSTEM_DISK)/$(call \
	upper_case,$(name)).COM,$(strip $(wildcard disks/system/$(name)/*.[cs]) $($(name)_SOURCES)),$(or \
	$($(name)_LIMIT),$(USUAL_LIMIT)))))
$(eval $(call embed,system_disk,$(SYSTEM_FILES)))

# sdcc's char has no sign.
GUEST_TIDY := $(addprefix tidy/,$(shell find disks -name '*.c'))
$(GUEST_TIDY): TIDY_FLAGS = -std=c11 -funsigned-char $(GUEST_INCLUDES)
lint: $(GUEST_TIDY)
