/* Of matches.h; apart, as not all of its users need it. */
#include <string.h>

#include "console.h"
#include "matches.h"

static uint8_t *names_end;
static file found;
static bool any_found;
static void (*visitor)(const file *found);

static void forget_names(void) {
    names_end = free_start;
}

static bool gather_name(const file *entry) {
    if ((uint16_t)(free_end - names_end) < NAME_SIZE)
        return false;
    memcpy(names_end, entry->name, NAME_SIZE);
    names_end += NAME_SIZE;
    return true;
}

static void visit_gathered(void) {
    for (const uint8_t *name = free_start; name != names_end; name += NAME_SIZE) {
        memcpy(found.name, name, NAME_SIZE);
        any_found = true;
        visitor(&found);
    }
}

void matches_each(const file *pattern, void (*visit)(const file *found)) {
    static const batch_steps steps = {forget_names, gather_name, visit_gathered};
    file_copy_name(&found, pattern);
    visitor = visit;
    any_found = false;
    matches_in_batches(&found, &steps);
    if (!any_found)
        fail("%f not found", pattern);
}
