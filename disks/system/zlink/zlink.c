/* ZLINK: links the modules of REL files in two passes. */
#include "assembly/space.h"
#include "console.h"
#include "layout.h"
#include "load.h"
#include "map.h"
#include "output.h"
#include "store.h"
#include "survey.h"

const char program_name[] = "ZLINK";

static bool precedes_code(const area *part) {
    const area *code = modules->areas + REL_CODE;
    return part->size && code->size && part->base < code->base;
}

/* L80's layout puts a module's data before its code, where a program that has no jump starts. */
static void warn_of_start(void) {
    if (output_is != OUTPUT_COM || has_jump || modules->areas[REL_ABSOLUTE].size)
        return;
    if (precedes_code(modules->areas + REL_DATA) || (commons && precedes_code(&commons->block)))
        say("ZLINK: warning: %f starts in its data; see HELP ZLINK for /E and /L\n", &output_name);
}

int main(void) {
    space_init();
    request_read();
    survey();
    layout();
    store_open();
    load();
    warn_of_start();
    writer *program = output_write();
    store_close();
    writer *symbols = map_write();
    writer_close(program);
    if (symbols)
        writer_close(symbols);
    return 0;
}
