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

/* L80's layout puts a module's data before its code, where a program that has no jump starts. */
static void warn_of_start(void) {
    const area *data = modules->areas + REL_DATA;
    if (output_is == OUTPUT_COM && !has_jump && modules->areas[REL_CODE].size && data->size &&
        data->base < modules->areas[REL_CODE].base && modules->areas[REL_ABSOLUTE].size == 0)
        say("ZLINK: warning: %f starts in its data; name a start after END, or use /L\n",
            &output_name);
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
