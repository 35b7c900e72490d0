#include "cli/disk_json.h"

#include <inttypes.h>
#include <stdio.h>

#include "base/utf8.h"

static void begin_value(json *out, const char *key) {
    if (out->after_value)
        fputs(", ", stdout);
    if (key != NULL)
        printf("\"%s\": ", key);
    out->after_value = true;
}

void json_open(json *out, const char *key, char bracket) {
    begin_value(out, key);
    putchar(bracket);
    out->depth++;
    out->after_value = false;
}

void json_close(json *out, char bracket) {
    putchar(bracket);
    out->after_value = true;
    if (--out->depth == 0)
        putchar('\n');
}

void json_text(json *out, const char *key, const char *text) {
    begin_value(out, key);
    if (text == NULL) {
        fputs("null", stdout);
        return;
    }
    putchar('"');
    for (const uint8_t *at = (const uint8_t *)text; *at != 0; at++) {
        uint32_t code;
        size_t length = utf8_scan(at, &code);
        if (*at == '"' || *at == '\\') {
            printf("\\%c", *at);
        } else if (*at < ' ' || *at == 0x7F || length == 0) {
            printf("\\u%04x", (unsigned)code);
        } else {
            fwrite(at, 1, length, stdout);
            at += length - 1;
        }
    }
    putchar('"');
}

void json_number(json *out, const char *key, uint64_t number) {
    begin_value(out, key);
    printf("%" PRIu64, number);
}

void json_flag(json *out, const char *key, bool flag) {
    begin_value(out, key);
    fputs(flag ? "true" : "false", stdout);
}
