#include "map.h"

#include <string.h>

#include "assembly/text_output.h"
#include "console.h"
#include "layout.h"
#include "survey.h"

enum {
    IN_A_LINE = 4
};

static symbol *sorted;

static void gather(symbol *each) {
    if (each->state != DEFINED)
        return;
    each->offset = symbol_value(each);
    each->within = NULL;
    each->next = sorted;
    sorted = each;
}

/* By value: for each bit, those that have it go behind the others. */
static void sort_symbols(void) {
    static symbol *with_bit;
    symbols_each(gather);
    for (uint16_t bit = 1; bit; bit <<= 1) {
        symbol **end_without = &sorted, **end_with = &with_bit;
        for (symbol *each = sorted; each; each = each->next) {
            if (each->offset & bit) {
                *end_with = each;
                end_with = &each->next;
            } else {
                *end_without = each;
                end_without = &each->next;
            }
        }
        *end_with = NULL;
        *end_without = with_bit;
    }
}

static void say_symbols(void) {
    uint8_t count = 0;
    for (const symbol *each = sorted; each; each = each->next) {
        say("%4x %s", each->offset, each->name);
        if (++count % IN_A_LINE && each->next)
            say(say_to || strlen(each->name) >= 3 ? "\t" : "\t\t");
        else
            say("\n");
    }
}

static void say_area(const area *part, const char *kind, const module *owner) {
    say("%4x-%4x %s", part->base, part->base + part->size - 1, kind);
    say_module(owner);
}

static void say_map(void) {
    static const char *const kinds[] = {"absolute ", "code     ", "data     "};
    for (const module *each = modules; each; each = each->next) {
        for (const common *block = commons; block; block = block->next) {
            if (block->owner == each && block->block.size) {
                say_area(&block->block, "common   ", each);
                say(", /%s/\n", block->name);
            }
        }
        for (uint8_t segment = REL_COMMON; segment--;) {
            if (each->areas[segment].size) {
                say_area(each->areas + segment, kinds[segment], each);
                say("\n");
            }
        }
    }
    say("%4x-%4x %f", lowest, highest, &output_name);
    if (start)
        say(", starts at %4x", symbol_value(start));
    say("\n");
    say_symbols();
}

writer *map_write(void) {
    static writer out;
    static uint8_t buffer[RECORD_SIZE];
    static file named;
    if (wants_map || wants_symbols)
        sort_symbols();
    if (wants_map)
        say_map();
    if (!wants_symbols)
        return NULL;
    named = output_name;
    file_set_type(&named, "SYM");
    writer_open(&out, &named, buffer, sizeof buffer);
    say_into(&out);
    say_symbols();
    say_into(NULL);
    writer_byte(&out, END_OF_TEXT);
    writer_complete(&out);
    return &out;
}
