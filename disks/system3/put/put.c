/* PUT: sends the console's or the printer's output to a file. */
#include "console.h"
#include "options.h"
#include "resident/module.h"

/* The state of output.asm. */
typedef struct {
    module common;
    bool is_printer, filtering;
} output_module;

const char program_name[] = "PUT";

static file target;
static bool is_printer, echoing, filtering, for_system;

static bool scan_option(void) {
    if (scan_keyword("SYSTEM", 1))
        for_system = true;
    else if (scan_keyword("PROGRAM", 1))
        for_system = false;
    else
        return scan_switch("ECHO", 1, &echoing) || scan_switch("FILTER", 1, &filtering);
    return true;
}

static const char *device_name(void) {
    return is_printer ? "printer" : "console";
}

static void make_target(void) {
    static file made;
    file_check_writable(&target);
    if (file_find(&target)) {
        if (!confirm("%f exists; replace it", &target))
            fail("%f stays", &target);
        file_erase(&target);
    }
    file_copy_name(&made, &target);
    if (file_call(BDOS_MAKE, &made) == BDOS_FAILED || file_call(BDOS_CLOSE, &made) == BDOS_FAILED)
        fail("cannot make %f: the directory is full", &target);
}

static void put_to_file(void) {
    scan_one_file(&target);
    echoing = !is_printer;
    scan_options(scan_option);
    output_module *own = (output_module *)module_find("PUTFILE ");
    make_target();
    say("Putting %s output to file: %f\n", device_name(), &target);
    own->is_printer = is_printer;
    own->filtering = filtering;
    own->common.echoing = echoing;
    own->common.wishes = MODULE_BIOS_WISH;
    own->common.phase = for_system ? FROM_NOW_ON : FOR_NEXT_COMMAND;
    module_start(&own->common, &target);
}

static bool scan_device(bool printer) {
    if (printer)
        return scan_keyword("PRINTER", 3) || scan_keyword("LIST", 3);
    return scan_keyword("CONSOLE", 3);
}

int main(void) {
    if (!scan_peek()) {
        scan_or_ask("Enter file: ");
        put_to_file();
        return 0;
    }
    is_printer = scan_device(true);
    bool named = is_printer || scan_device(false);
    scan_keyword("OUTPUT", 3);
    bool to = scan_keyword("TO", 2);
    if (scan_keyword("FILE", 2)) {
        put_to_file();
        return 0;
    }
    if (!scan_device(is_printer) && (to || !named))
        fail("expected FILE NAME, or the same device again; see HELP PUT");
    scan_end();
    while (module_request(is_printer ? STOP_PRINTER : STOP_CONSOLE))
        ;
    say("Putting %s output to %s\n", device_name(), device_name());
    return 0;
}
