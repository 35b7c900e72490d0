#include "dialect.h"

#include "assembly/report.h"
#include "assembly/symbols.h"
#include "console.h"

/* These are in mnemonics.s. For the modules of disks/system/assembly, the first is a constant. */
extern bool asm_rules, slr_rules;
void use_mnemonics(bool intel);
void use_maps(void);

bool trial_is_hasty, trial_given_up, prefers_m80, prefers_slr;

static void (*run)(void);
static dialect current, best;
static uint16_t fewest_faults;
static bool is_quiet;

/* Returns true if the source is sound in this dialect. */
static bool succeeds(dialect which) {
    current = which;
    asm_rules = which == DIGITAL_RESEARCH;
    slr_rules = which == ZILOG && !prefers_m80;
    bool stripped;
    do {
        stripped = strips_bit_7;
        trial_given_up = false;
        fault_count = 0;
        run();
    } while (strips_bit_7 != stripped);
    trial_is_hasty = false;
    if (trial_given_up)
        return false;
    if (fault_count < fewest_faults) {
        fewest_faults = fault_count;
        best = which;
    }
    return !fault_count;
}

static bool intel_succeeds(void) {
    bool untried = true;
    if (!prefers_m80) {
        trial_is_hasty = true;
        if (succeeds(DIGITAL_RESEARCH))
            return true;
        untried = trial_given_up;
    }
    if (succeeds(INTEL))
        return true;
    if (!untried)
        return false;
    trial_is_hasty = prefers_m80;
    return succeeds(DIGITAL_RESEARCH);
}

void dialect_try(dialect first, void (*assemble)(void)) {
    run = assemble;
    if (first != INTEL) {
        trial_is_hasty = true;
        succeeds(first);
        if (!trial_given_up)
            return;
    }
    is_quiet = true;
    fewest_faults = UINT16_MAX;
    if (intel_succeeds() || (first == ZILOG && succeeds(ZILOG)))
        return;
    is_quiet = false;
    succeeds(best);
}

void dialect_begin_pass(void) {
    use_mnemonics(current != ZILOG);
    if (current == MAPS)
        use_maps();
}

void dialect_fault(void) {
    if (trial_is_hasty && current == ZILOG && !prefers_m80 && !prefers_slr)
        trial_given_up = true;
    if (is_quiet || trial_given_up)
        fault_count++;
    else
        report_fault();
}

void dialect_message(const char *text) {
    if (final_pass && !(is_quiet && fault_count))
        say("%s\n", text);
}
