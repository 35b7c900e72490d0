#include "request.h"

#include <string.h>

#include "console.h"
#include "program.h"
#include "rel/command.h"
#include "scan.h"

input *inputs;
file output_name;
output_kind output_is;
bool wants_map, wants_symbols, wants_trimming, wants_banks, wants_groups;
const char *start_name;
uint16_t more_memory;

static file named;
static origins pending;
static bool wants_hex, is_library, is_output;

bool output_moves(void) {
    return output_is >= OUTPUT_PRL;
}

input *input_add(const file *source) {
    input **end = &inputs;
    while (*end)
        end = &(*end)->next;
    input *added = *end = new_record(sizeof *added);
    memcpy(&added->drive, source, 1 + NAME_SIZE);
    return added;
}

const file *input_file(const input *in) {
    static file whole;
    memcpy(&whole, &in->drive, 1 + NAME_SIZE);
    return &whole;
}

bool find_beside(const input *beside, file *named, const char *name, bool (*find)(file *)) {
    memset(named->name, ' ', NAME_SIZE);
    for (uint8_t *to = named->name; *name;)
        *to++ = upper(*name++);
    named->drive = beside->drive;
    if (find(named))
        return true;
    named->drive = 0;
    file_set_type(named, "   ");
    return find(named);
}

void origins_update(origins *old, const origins *newer) {
    if (newer->code.is_set)
        old->code = newer->code;
    if (newer->data.is_set)
        old->data = newer->data;
}

static void scan_value(uint16_t *value) {
    char option = scan_at[-1];
    bool is_number = scan_take(":") && scan_hex(value);
    if (*scan_at == 'H')
        scan_at++;
    if (!is_number || !strchr(" ,/", *scan_at))
        fail("/%c needs a colon and a hex number up to FFFF", option);
}

static void scan_origin(origin *place) {
    scan_value(&place->address);
    place->is_set = true;
}

static void scan_start_name(void) {
    static char name[REL_LONGEST_NAME + 1];
    size_t length = strcspn(++scan_at, " ,/");
    start_name = memcpy(name, scan_at, length < REL_LONGEST_NAME ? length : REL_LONGEST_NAME);
    scan_at += length;
}

/* /E alone, /N and /X are L80's. */
static void scan_option(void) {
    static const char letters[] = "BHLMNSTXY";
    static bool *const flags[] = {
        &wants_banks, &wants_hex,      &wants_groups, &wants_map,     &is_output,
        &is_library,  &wants_trimming, &wants_hex,    &wants_symbols,
    };
    const char *option = ++scan_at, *letter = strchr(letters, *option);
    scan_at++;
    if (letter && *letter)
        *flags[letter - letters] = true;
    else if (*option == 'P')
        scan_origin(&pending.code);
    else if (*option == 'D')
        scan_origin(&pending.data);
    else if (*option == 'A')
        scan_value(&more_memory);
    else if (*option == 'E' && *scan_at == ':')
        scan_start_name();
    else if (*option != 'E')
        scan_at = option - 1;
    if (scan_at < option || !strchr(" ,/", *scan_at))
        fail("not understood: /%s; see HELP ZLINK", option);
}

static void give_origins(input *to) {
    origins_update(&to->from, &pending);
    memset(&pending, 0, sizeof pending);
}

static void scan_input(void) {
    static input *last;
    if (*scan_at == '/') {
        scan_option();
    } else {
        rel_scan_file(&named);
        while (*scan_at == '/')
            scan_option();
        if (is_output) {
            output_name = named;
        } else {
            rel_find_file(&named);
            give_origins(last = input_add(&named));
        }
        is_output = false;
    }
    if (is_output || (is_library && !last))
        fail("/N and /S follow the name of a file");
    if (is_library)
        last->is_library = true;
    is_library = false;
}

static void complete_output_name(void) {
    static const char types[][TYPE_LENGTH + 1] = {"COM", "HEX", "", "PRL", "SPR", "RSX"};
    if (output_name.name[0] == ' ')
        memcpy(output_name.name, inputs->name, NAME_LENGTH);
    if (file_is_pattern(&output_name))
        fail("%f: wildcards are not allowed here", &output_name);
    if (wants_hex || file_has_type(&output_name, "   "))
        file_set_type(&output_name, wants_hex ? "HEX" : wants_banks ? "SPR" : "COM");
    if (file_has_type(&output_name, "REL") || file_has_type(&output_name, "IRL") ||
        file_has_type(&output_name, "SYM"))
        fail("%f is no name for a program", &output_name);
    for (const input *in = inputs; in; in = in->next)
        if (!memcmp(in->name, output_name.name, NAME_SIZE))
            fail("%f is an input's own name", &output_name);
    output_is = OUTPUT_IMAGE;
    for (uint8_t kind = 0; kind <= OUTPUT_RSX; kind++)
        if (file_has_type(&output_name, types[kind]))
            output_is = kind;
    if (wants_banks && output_is != OUTPUT_SPR)
        fail("/B makes an SPR file");
}

void request_read(void) {
    rel_read_command();
    memset(output_name.name, ' ', NAME_SIZE);
    if (strchr(scan_at, '=')) {
        scan_file(&output_name);
        if (!scan_take("="))
            scan_end();
    }
    while (scan_peek())
        if (!scan_take(","))
            scan_input();
    if (!inputs)
        fail("a file name is needed; see HELP ZLINK");
    give_origins(inputs);
    if (!output_name.drive && output_name.name[0] == ' ')
        output_name.drive = inputs->drive;
    complete_output_name();
}
