#include "runtime.h"

#include <string.h>

#include "console.h"
#include "layout.h"
#include "reader.h"
#include "scan.h"
#include "survey.h"

enum {
    MOVED_FROM = PROGRAM_START + RECORD_SIZE
};

uint16_t runtime_origin;
char runtime_drive;

static const module *compiled;
static bool keeps_data; /* of the program before it: the file starts with the code */

/* CHAIN reads the three words at these places. The instructions are the 8080's. */
static struct {
    uint8_t load_hl;
    uint16_t to;
    uint8_t load_bc;
    uint16_t size;
    uint8_t copy[17], jump;
    uint16_t start;
} mover = {
    .load_hl = 0x21,
    .load_bc = 0x01,
    .copy =
        {
            0x09, 0xEB,             /* add hl,bc; ex de,hl */
            0x21, 0x80, 0x01, 0x09, /* ld hl,MOVED_FROM; add hl,bc */
            0x2B, 0x1B, 0x7E, 0x12, /* dec hl; dec de; ld a,(hl); ld (de),a */
            0x0B, 0x78, 0xB1,       /* dec bc; ld a,b; or c */
            0xC2, 0x0C, 0x01, 0x00, /* jp nz,010Ch; nop */
        },
    .jump = JUMP,
};

static bool is_there(file *named) {
    return file_find(named) != NULL;
}

void runtime_read_origin(module *in) {
    static file named;
    static reader lines;
    static char text[RECORD_SIZE + 1];
    if (compiled)
        return;
    find_beside(in->source, &named, item.name + 1, is_there);
    reader_open(&lines, &named, text, RECORD_SIZE);
    reader_refill(&lines);
    scan_at = text;
    keeps_data = scan_take("+");
    bool has_origin = scan_hex(&runtime_origin) && runtime_origin >= MOVED_FROM && *scan_at <= ' ';
    scan_at = strchr(scan_at, '\n');
    if (!has_origin || !scan_at)
        fail("%f needs a line with an origin from 180h on, and one with a drive", &named);
    runtime_drive = upper(scan_at[1]);
    if (in->from.code.is_set)
        runtime_origin = in->from.code.address;
    in->from.code.address = runtime_origin;
    in->from.code.is_set = true;
    compiled = in;
}

const void *runtime_mover(void) {
    if (compiled != modules || !has_jump || output_is != OUTPUT_COM ||
        lowest_area < runtime_origin || runtime_origin < MOVED_FROM)
        return NULL;
    mover.to = lowest = keeps_data ? compiled->areas[REL_CODE].base : runtime_origin;
    mover.size = highest - lowest + 1;
    mover.start = symbol_value(start);
    return &mover;
}
