#include "survey.h"

#include <string.h>

#include "console.h"
#include "rel/command.h"
#include "runtime.h"

symbol *start;

static input *source;
static module *current;
static origins pending;
static bool is_absolute, has_absolute;
static uint16_t location;

static void define_common(void) {
    common **place = &commons;
    common *found = common_find(item.name);
    if (!found) {
        while (*place)
            place = &(*place)->next;
        found = *place = new_record(sizeof *found);
        memcpy(found->name, item.name, sizeof found->name);
        found->owner = current;
    }
    if (found->block.size < item.value)
        found->block.size = item.value;
    selected = found;
}

static void set_address(symbol *target) {
    target->owner = current;
    target->within = item_area(current);
    target->offset = item.value;
}

static void define_public(void) {
    symbol *public = symbol_enter(item.name, current);
    if (public->state == DEFINED) {
        begin_fault(current);
        say("%s is already defined in ", item.name);
        say_module(public->owner);
        say("\n");
        return;
    }
    public->state = DEFINED;
    undefined_count--;
    set_address(public);
}

static void want(const char *name) {
    symbol *external = symbol_enter(name, current);
    if (external->state == DECLARED) {
        external->state = WANTED;
        external->owner = current;
    }
}

static void request_library(void) {
    static file named;
    bool is_there = find_beside(source, &named, item.name, rel_find_file);
    for (const input *in = inputs; in; in = in->next)
        if (!memcmp(in->name, named.name, NAME_LENGTH) && (in->is_library || !is_there))
            return;
    input *library = input_add(&named);
    library->is_library = true;
    library->is_missing = !is_there;
}

static void take_extension(void) {
    if (item.name[0] == REL_SYMBOL)
        want(item.name + 1);
    else if (item.name[0] == REL_ORIGIN_FILE)
        runtime_read_origin(current);
    else if (item.name[0] == REL_OVERLAY)
        fail("%f has COBOL overlays, which ZLINK does not make", input_file(source));
}

/* Widens the absolute area to the `size` bytes at the location. */
static void cover(uint8_t size) {
    area *all = current->areas + REL_ABSOLUTE;
    if (!has_absolute) {
        if (!size)
            return; /* so far only labels are given values */
        all->base = location;
        has_absolute = true;
    }
    if (location < all->base && size) {
        all->size += all->base - location;
        all->base = location;
    }
    if (location >= all->base && location - all->base + size > all->size)
        all->size = location - all->base + size;
    location += size;
}

static void take_item(void) {
    static symbol named_start;
    switch (item.kind) {
    case REL_MODULE: memcpy(current->name, item.name, sizeof current->name); break;
    case REL_CODE_SIZE: current->areas[REL_CODE].size = item.value; break;
    case REL_DATA_SIZE: current->areas[REL_DATA].size = item.value; break;
    case REL_COMMON_SIZE: define_common(); break;
    case REL_SELECT_COMMON: select_common(); break;
    case REL_PUBLIC: define_public(); break;
    case REL_CHAIN_EXTERNAL:
        if (item.segment != REL_ABSOLUTE || item.value)
            want(item.name);
        else
            symbol_enter(item.name, current);
        break;
    case REL_REQUEST: request_library(); break;
    case REL_EXTENSION: take_extension(); break;
    case REL_LOCATION:
        is_absolute = item.segment == REL_ABSOLUTE;
        location = item.value;
        if (is_absolute)
            cover(0);
        break;
    case REL_END_MODULE:
        if (item.segment != REL_ABSOLUTE || item.value)
            set_address(start = &named_start);
        break;
    default: break;
    }
}

static void take_module(const rel_position *at) {
    module **place = current ? &current->next : &modules;
    current = *place = new_record(sizeof *current);
    current->source = source;
    current->start = *at;
    current->from = pending;
    memset(&pending, 0, sizeof pending);
    selected = NULL;
    is_absolute = has_absolute = false;
    do {
        if (rel_read() < REL_BYTE)
            take_item();
        else if (is_absolute)
            cover(item.kind == REL_BYTE ? 1 : 2);
    } while (item.kind != REL_END_MODULE);
}

/* Reads to the module's end, unless it has an entry that is undefined. */
static bool module_is_needed(void) {
    while (rel_read() != REL_END_MODULE) {
        if (item.kind != REL_ENTRY)
            continue;
        const symbol *entry = symbol_find(item.name);
        if (entry && entry->state != DEFINED)
            return true;
    }
    return false;
}

static bool was_taken(const rel_position *at) {
    for (const module *old = modules; old; old = old->next)
        if (old->source == source && old->start.record == at->record &&
            old->start.offset == at->offset)
            return true;
    return false;
}

/* Of a library, only modules that are needed. One that announces an entry and does not define it
 * would be needed for ever. */
static void take_file(void) {
    static rel_position at;
    if (source->is_missing)
        return;
    rel_open(input_file(source));
    while ((undefined_count || !source->is_library) && rel_find_module(&at)) {
        if (source->is_library) {
            if (!module_is_needed())
                continue;
            if (was_taken(&at))
                rel_damaged("a module lacks an entry that it announces");
            rel_seek(&at);
        }
        take_module(&at);
    }
}

static void check_defined(symbol *external) {
    if (external->state != WANTED)
        return;
    for (input *in = inputs; in; in = in->next) {
        if (in->is_missing)
            say("%f is requested, but not found\n", input_file(in));
        in->is_missing = false;
    }
    begin_fault(external->owner);
    say("%s is undefined\n", external->name);
}

void survey(void) {
    if (start_name)
        symbol_enter(start_name, NULL);
    for (source = inputs; source; source = source->next) {
        origins_update(&pending, &source->from);
        take_file();
    }
    if (!modules)
        fail("there is no module to link");
    /* L80 and LINK stop here, and so depend on the order of libraries and of their modules. */
    for (const module *last = NULL; undefined_count && last != current;) {
        last = current;
        for (source = inputs; source; source = source->next)
            if (source->is_library)
                take_file();
    }
    symbols_each(check_defined);
    fail_if_faults();
    if (start_name) {
        start = symbol_find(start_name);
        if (start->state != DEFINED)
            fail("the start, %s, is undefined", start_name);
    }
}
