#include "program.h"

#include <string.h>

#include "assembly/space.h"
#include "console.h"

enum {
    BUCKETS = 64
};

module *modules;
common *commons, *selected;
uint16_t undefined_count;

static symbol *buckets[BUCKETS];
static uint16_t faults;

void *new_record(size_t size) {
    return memset(space_keep(size), 0, size);
}

common *common_find(const char *name) {
    common *found = commons;
    while (found && strcmp(found->name, name) != 0)
        found = found->next;
    return found;
}

static symbol **bucket_of(const char *name) {
    uint8_t hash = 0;
    while (*name)
        hash += hash + *name++;
    return buckets + hash % BUCKETS;
}

symbol *symbol_find(const char *name) {
    symbol *found = *bucket_of(name);
    while (found && strcmp(found->name, name) != 0)
        found = found->next;
    return found;
}

symbol *symbol_enter(const char *name, const module *owner) {
    symbol *found = symbol_find(name);
    if (found)
        return found;
    symbol **bucket = bucket_of(name);
    size_t size = strlen(name) + 1;
    found = new_record(sizeof *found + size);
    memcpy(found->name, name, size);
    found->owner = owner;
    found->next = *bucket;
    undefined_count++;
    return *bucket = found;
}

uint16_t symbol_value(const symbol *defined) {
    return defined->offset + (defined->within ? defined->within->base : 0);
}

void symbols_each(void (*visit)(symbol *)) {
    for (symbol **bucket = buckets; bucket != buckets + BUCKETS; bucket++) {
        for (symbol *next = *bucket; next;) {
            symbol *this = next;
            next = this->next;
            visit(this);
        }
    }
}

const area *item_area(const module *in) {
    if (item.segment == REL_ABSOLUTE)
        return NULL;
    if (item.segment != REL_COMMON)
        return in->areas + item.segment;
    if (!selected)
        rel_damaged("no COMMON block is selected");
    return &selected->block;
}

void select_common(void) {
    selected = common_find(item.name);
    if (!selected)
        rel_damaged("a COMMON block has no size");
}

void say_module(const module *named) {
    say("%f, module %s", input_file(named->source), named->name);
}

void begin_fault(const module *in) {
    faults++;
    say_module(in);
    say(": ");
}

void fail_if_faults(void) {
    if (faults)
        fail("%u error%s", faults, faults == 1 ? "" : "s");
}
