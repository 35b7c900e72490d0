/* SUBMIT: turns a file of commands into the job that the CCP runs after the next warm boot. */
#include "console.h"
#include "job.h"
#include "reader.h"
#include "script.h"
#include "writer.h"

enum {
    MOST_COMMANDS = EXTENT_RECORDS, /* the CCP looks at one extent */
};

/* A record of the job's file. */
typedef struct {
    uint8_t length;
    char text[RECORD_SIZE - 1];
} command;

const char program_name[] = "SUBMIT";

static command commands[MOST_COMMANDS], *end = commands;
static reader in;
static writer out;
static uint8_t in_buffer[RECORD_SIZE], out_buffer[RECORD_SIZE];

void script_begin_line(void) {
    if (script_line > MOST_COMMANDS)
        script_reject("a job has up to 128 lines");
    end++;
}

void script_end_line(void) {
}

void script_append(char c) {
    command *last = end - 1;
    if (last->length == sizeof last->text)
        script_reject("longer than 127 characters");
    last->text[last->length++] = c;
}

/* What is left of a running job goes on after the new commands. */
static void keep_running_job(void) {
    if (!file_find(&job_file))
        return;
    reader_open(&in, &job_file, in_buffer, sizeof in_buffer);
    for (const uint8_t *record; (record = reader_record(&in));) {
        if (++script_line > MOST_COMMANDS)
            fail("%f and the running job have more than 128 lines", &script);
        writer_record(&out, record);
    }
}

int main(void) {
    script_scan_command();
    script_read();
    writer_open(&out, &job_file, out_buffer, sizeof out_buffer);
    keep_running_job();
    while (end != commands)
        writer_record(&out, (const uint8_t *)--end);
    writer_close(&out);
    return 0;
}
