/* ZLIB: makes, lists and changes libraries of REL modules. */
#include <string.h>

#include "assembly/space.h"
#include "console.h"
#include "library.h"
#include "listing.h"
#include "rel/command.h"
#include "scan.h"

const char program_name[] = "ZLIB";

static file library;
static member *members;
static bool replaces;

/* Reads a module's name, and takes that module out of the list of a file. */
static member *take_named(member **list, const file *source) {
    static char name[REL_LONGEST_NAME + 2];
    scan_peek();
    size_t length = strcspn(scan_at, " ,>");
    memset(name, 0, sizeof name);
    memcpy(name, scan_at, length < sizeof name ? length : sizeof name - 1);
    if (!length)
        fail("a module's name is needed; see HELP ZLIB");
    scan_at += length;
    scan_take(",");
    member **link = members_find(list, name);
    member *found = *link;
    if (!found)
        fail("%f has no module %s", source, name);
    *link = found->next;
    return found;
}

static void add(member *added) {
    member **link = replaces ? members_find(&members, added->name) : members_end(&members);
    added->next = *link ? (*link)->next : NULL;
    *link = added;
}

static void add_file(void) {
    static file source;
    static member *offered;
    rel_scan_file(&source);
    rel_find_file(&source);
    offered = members_read(&source);
    if (scan_take("<")) {
        do
            add(take_named(&offered, &source));
        while (!scan_take(">"));
    } else {
        while (offered) {
            member *added = offered;
            offered = added->next;
            add(added);
        }
    }
    scan_take(",");
}

static void delete_module(void) {
    take_named(&members, &library);
}

int main(void) {
    void (*change)(void) = add_file;
    space_init();
    rel_read_command();
    rel_scan_file(&library);
    if (scan_take("=")) {
        if (file_has_type(&library, "   "))
            file_set_type(&library, "REL");
    } else {
        rel_find_file(&library);
        members = members_read(&library);
        if (scan_take("/D")) {
            change = delete_module;
        } else if (scan_take("/A")) {
            replaces = true;
        } else {
            scan_end();
            for (; members && !key_pressed(); members = members->next)
                list_member(members);
            return 0;
        }
    }
    do
        change();
    while (scan_peek());
    library_write(&library, members);
    return 0;
}
