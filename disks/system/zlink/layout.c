#include "layout.h"

#include "console.h"
#include "survey.h"

enum {
    PAGE_MASK = 0xFF
};

typedef struct {
    uint16_t at;
    bool is_past_end; /* `at` has reached 10000h */
} cursor;

uint16_t lowest, lowest_area, highest, code_end, data_end;
bool has_jump;

static cursor code, apart;
static cursor *data; /* the same as for code, until data gets an origin */
static module *current;
static bool has_origins;

static void include(const area *part) {
    if (!part->size)
        return;
    uint16_t last = part->base + part->size - 1;
    if (lowest > part->base)
        lowest = part->base;
    if (highest < last)
        highest = last;
}

static void move_to(cursor *next, uint16_t address) {
    next->at = address;
    next->is_past_end = false;
}

static void place(cursor *next, area *part) {
    part->base = next->at;
    if (!part->size)
        return;
    next->at += part->size;
    if (next->is_past_end || (next->at && next->at < part->size)) {
        begin_fault(current);
        say("the program goes beyond FFFFh\n");
        fail_if_faults();
    }
    next->is_past_end = !next->at;
    include(part);
}

static void follow(cursor *next, const origin *given) {
    if (!given->is_set)
        return;
    if (output_moves())
        fail("%f can be loaded anywhere, and takes no origin", &output_name);
    has_origins = true;
    move_to(next, given->address);
    if (next == &apart)
        data = next;
}

static void place_commons(void) {
    for (common *each = commons; each; each = each->next)
        if (each->owner == current)
            place(data, &each->block);
}

/* As L80 does. */
static void place_by_module(uint16_t first) {
    move_to(&code, first + JUMP_SIZE);
    for (current = modules; current; current = current->next) {
        area *absolute = current->areas + REL_ABSOLUTE;
        follow(&code, &current->from.code);
        follow(&apart, &current->from.data);
        place_commons();
        place(data, current->areas + REL_DATA);
        place(&code, current->areas + REL_CODE);
        if (data == &code && absolute->size && !code.is_past_end &&
            absolute->base + absolute->size - 1 >= code.at) {
            move_to(&code, absolute->base);
            place(&code, absolute);
        }
    }
    code_end = code.at;
}

/* As LINK does. */
static void place_by_segment(uint16_t first) {
    move_to(&code, first);
    for (current = modules; current; current = current->next) {
        follow(&code, &current->from.code);
        place(&code, current->areas + REL_CODE);
    }
    code_end = code.at;
    if (wants_banks)
        code.at = (code.at + PAGE_MASK) & ~PAGE_MASK;
    for (current = modules; current; current = current->next) {
        if (current == modules)
            follow(&apart, &current->from.data);
        place_commons();
    }
    for (current = modules; current; current = current->next) {
        if (current != modules)
            follow(&apart, &current->from.data);
        place(data, current->areas + REL_DATA);
    }
}

static void place_all(void (*how)(uint16_t), uint16_t first) {
    lowest = UINT16_MAX;
    highest = 0;
    data = &code;
    how(first);
    data_end = data->at;
    for (current = modules; current; current = current->next)
        include(current->areas + REL_ABSOLUTE);
}

static bool areas_overlap(const area *one, const area *other) {
    if (one == other || !one->size || !other->size)
        return false;
    return (uint16_t)(one->base - other->base) < other->size ||
           (uint16_t)(other->base - one->base) < one->size;
}

void check_pair(const module *in, const area *checked, const module *owner, const area *other) {
    if (!areas_overlap(checked, other))
        return;
    begin_fault(in);
    say("%4xh overlaps ", checked->base > other->base ? checked->base : other->base);
    say_module(owner);
    say("\n");
    fail_if_faults();
}

void check_apart(const module *in, const area *checked) {
    for (const module *each = modules; each; each = each->next) {
        check_pair(in, checked, each, each->areas + REL_CODE);
        check_pair(in, checked, each, each->areas + REL_DATA);
    }
    for (const common *each = commons; each; each = each->next)
        check_pair(in, checked, each->owner, &each->block);
}

void layout(void) {
    /* Digital Research's run-time libraries have this symbol, and rely on LINK's layout. */
    bool groups_segments = wants_groups || output_moves() || symbol_find("?MEMRY");
    uint16_t first = output_is == OUTPUT_SPR ? 0 : PROGRAM_START;
    void (*how)(uint16_t) = groups_segments ? place_by_segment : place_by_module;
    place_all(how, first);
    if (lowest > highest)
        fail("the modules hold no code");
    bool starts_at_first = output_is != OUTPUT_HEX && output_is != OUTPUT_IMAGE;
    bool takes_jump = start && starts_at_first;
    if (takes_jump && groups_segments && symbol_value(start) != first)
        place_all(how, first + JUMP_SIZE);
    has_jump = takes_jump && lowest >= first + JUMP_SIZE;
    lowest_area = lowest;
    if (starts_at_first) {
        if (lowest < first)
            fail("%4xh lies below a program's start; write HEX, or a type such as BIN", lowest);
        lowest = first;
    }
    for (current = modules; current && has_origins; current = current->next) {
        check_apart(current, current->areas + REL_CODE);
        check_apart(current, current->areas + REL_DATA);
    }
}
