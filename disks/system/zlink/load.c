#include "load.h"

#include "console.h"
#include "layout.h"
#include "postfix.h"
#include "runtime.h"
#include "store.h"
#include "survey.h"

/* What must wait for the module's end, when its chains are resolved. The store's list holds them.
 */
typedef struct {
    uint8_t size; /* of what `given` replaces; 0 if it is added to a word */
    uint16_t address;
    value given;
} patch;

static const module *current;
static const area *segment; /* that is being loaded; NULL for the absolute one */
static uint16_t location;
static area run;          /* the absolute bytes since the location was set */
static bool run_overlays; /* other bytes */
static patch noted;
static uint16_t list_size;

/* Stores `result`. */
static void put_result(uint16_t address, uint8_t size, byte_state resting) {
    uint16_t growth = size == 1 ? result.growth << 8 : result.growth;
    if (growth && growth != ONE_PAGE && output_moves()) {
        begin_fault(current);
        say("the value at %4xh cannot be relocated by pages\n", address);
    }
    if (size == 2)
        store_put(address++, (uint8_t)result.number, resting);
    store_put(address, size == 2 ? result.number >> 8 : (uint8_t)result.number,
              growth ? MOVES : resting);
}

/* Sets `result`. Returns the state of the low byte, or EMPTY if either has no code. */
static byte_state get_word(uint16_t address) {
    result.number = store_get(address + 1) << 8;
    byte_state high = fetched_state;
    result.growth = high == MOVES ? ONE_PAGE : 0;
    result.number |= store_get(address);
    return high == EMPTY ? EMPTY : fetched_state;
}

static void end_run(void) {
    if (!run.size)
        return;
    if (output_moves()) {
        begin_fault(current);
        say("absolute code at %4xh cannot be relocated\n", run.base);
        return;
    }
    check_apart(current, &run);
    for (const module *each = modules; run_overlays && each != current; each = each->next)
        check_pair(current, &run, each, each->areas + REL_ABSOLUTE);
}

static void set_location(const area *within, uint16_t offset) {
    end_run();
    segment = within;
    run.base = location = offset + (within ? within->base : 0);
    run.size = 0;
    run_overlays = false;
}

static void load_byte(uint8_t byte, byte_state state) {
    if (!segment) {
        if (run.size++ && !location)
            rel_damaged("code goes beyond FFFFh");
        store_get(location);
        run_overlays |= fetched_state != EMPTY;
    } else if ((uint16_t)(location - segment->base) >= segment->size) {
        rel_damaged("code lies outside its segment");
    }
    store_put(location++, byte, state);
}

/* Gives `result` to each word of the chain that the item starts. */
static void resolve_chain(void) {
    static value wanted;
    wanted = result;
    value_of_item(current);
    while (result.number || result.growth) {
        static value link;
        uint16_t address = result.number;
        if (get_word(address) != FIXED)
            rel_damaged("a chain of references is broken");
        link = result;
        result = wanted;
        put_result(address, 2, SETTLED);
        result = link;
    }
}

static void note_patch(uint8_t size) {
    noted.size = size;
    noted.address = location;
    noted.given = result;
    if (list_size > UINT16_MAX - sizeof noted)
        fail("%f: a module has too many expressions", input_file(current->source));
    store_uses_list = true;
    for (const uint8_t *byte = &noted.size; byte != (uint8_t *)(&noted + 1); byte++)
        store_put(list_size++, *byte, FIXED);
    store_uses_list = false;
}

static void apply_patch(void) {
    byte_state state = get_word(noted.address);
    if ((noted.size == 1 ? fetched_state : state) == EMPTY)
        rel_damaged("an expression has no place");
    if (!noted.size) {
        result.number += noted.given.number;
        result.growth += noted.given.growth;
        noted.size = 2;
    } else {
        result = noted.given;
    }
    uint8_t high = result.number >> 8;
    if (noted.size == 1 && high && high != 0xFF) {
        say_module(current); /* L80 is silent, and sources rely on the low byte */
        say(": warning: %4xh does not fit the byte at %4xh\n", result.number, noted.address);
    }
    put_result(noted.address, noted.size, SETTLED);
}

static void apply_patches(void) {
    for (uint16_t at = 0; at != list_size;) {
        store_uses_list = true;
        for (uint8_t *byte = &noted.size; byte != (uint8_t *)(&noted + 1); byte++)
            *byte = store_get(at++);
        store_uses_list = false;
        apply_patch();
    }
    list_size = 0;
}

static void take_item(void) {
    switch (item.kind) {
    case REL_WORD:
        value_of_item(current);
        load_byte((uint8_t)result.number, FIXED);
        load_byte(result.number >> 8, MOVES);
        break;
    case REL_COMMON_SIZE:
    case REL_SELECT_COMMON: select_common(); break;
    case REL_LOCATION: set_location(item_area(current), item.value); break;
    case REL_CHAIN_EXTERNAL:
        value_of_symbol(item.name);
        resolve_chain();
        break;
    case REL_CHAIN_ADDRESS:
        result.number = location;
        result.growth = segment ? ONE_PAGE : 0;
        resolve_chain();
        break;
    case REL_PLUS_OFFSET:
    case REL_MINUS_OFFSET:
        value_of_item(current);
        if (item.kind == REL_MINUS_OFFSET) {
            result.number = -result.number;
            result.growth = -result.growth;
        }
        note_patch(0);
        break;
    case REL_EXTENSION: {
        uint8_t size = postfix_take(current);
        if (size)
            note_patch(size);
        break;
    }
    default: break;
    }
}

static void load_module(void) {
    rel_seek(&current->start);
    selected = NULL;
    set_location(current->areas + REL_CODE, 0);
    while (rel_read() != REL_END_MODULE) {
        if (item.kind == REL_BYTE)
            load_byte((uint8_t)item.value, FIXED);
        else
            take_item();
    }
    set_location(NULL, 0);
    postfix_check_empty();
    apply_patches();
}

static void fill_in(const char *name, uint8_t size) {
    const symbol *place = symbol_find(name);
    if (!place || place->state != DEFINED)
        return;
    uint16_t address = symbol_value(place);
    if (address >= lowest && address < highest)
        put_result(address, size, SETTLED);
}

/* Run-time libraries expect these from the linker. */
static void fill_in_symbols(void) {
    result.number = data_end;
    result.growth = ONE_PAGE;
    fill_in("$MEMRY", 2);
    fill_in("?MEMRY", 2);
    if (!runtime_origin)
        return;
    result.number = runtime_origin;
    fill_in("$$PROG", 2);
    result.number = runtime_drive;
    fill_in("$COMNM", 1);
}

void load(void) {
    const input *open = NULL;
    for (current = modules; current; current = current->next) {
        if (current->source != open)
            rel_open(input_file(open = current->source));
        load_module();
    }
    fail_if_faults();
    fill_in_symbols();
    if (has_jump) {
        store_put(lowest, JUMP, FIXED);
        result.number = symbol_value(start);
        result.growth = start->within ? ONE_PAGE : 0;
        put_result(lowest + 1, 2, SETTLED);
    }
}
