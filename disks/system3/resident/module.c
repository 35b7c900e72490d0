#include "module.h"

#include <string.h>

#include "console.h"
#include "scb.h"

enum {
    TOP_PAGE_AT = 7,
};

module *module_find(const char *name) {
    module *newest = (module *)(memory + (memory[TOP_PAGE_AT] << 8));
    if (!newest->ended || memcmp(newest->name, name, sizeof newest->name) != 0)
        fail("its resident part has not been loaded");
    return newest;
}

void module_start(module *own, const file *used) {
    file_copy_name(&own->used, used);
    own->used.drive = file_drive(used) + 1;
    if (!used->user)
        own->used.user = bdos(BDOS_USER, BDOS_ASK) + 1;
    own->scb_page = (uint16_t)(scb() - memory) >> 8;
    own->ended = 0;
}

bool module_request(uint8_t request) {
    static uint8_t block[2];
    block[0] = request;
    return !bdos_at(BDOS_EXTENSION, block);
}
