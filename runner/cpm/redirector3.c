#include "cpm/redirector3.h"

#include "base/fcb_fields.h"
#include "cpm/bdos_calls.h"
#include "gen/generic_cpm3.h"

enum {
    RANDOM_SIZE = 3,
};

bool redirector3_route(redirector3 *r, uint8_t function, uint16_t fcb) {
    r->routed = file_calls_route(r->files, function, fcb);
    return r->routed.files != drives_files(r->guest->drives, r->routed.drive);
}

static redirector3_answer serve_record(const redirector3 *r, uint16_t dma, problem *why) {
    hostfs_call served;
    file_calls_serve(r->files, &r->routed, dma, &served, why);
    if (served.error != HOSTFS_NO_ERROR)
        return (redirector3_answer){.error = (bdos3_error)hostfs_error_code3(served.error)};
    return (redirector3_answer){.result = served.result};
}

static bool is_random(uint8_t function) {
    return function == CALL_READ_RANDOM || function == CALL_WRITE_RANDOM ||
           function == CALL_WRITE_ZEROED;
}

static void count_up(z80 *cpu, uint16_t address) {
    for (unsigned at = 0; at < RANDOM_SIZE; at++, address++) {
        z80_write(cpu, address, (uint8_t)(cpu->memory[address] + 1));
        if (cpu->memory[address] != 0)
            return;
    }
}

/* As many as function 44 has asked for. After a failure, H says how many were moved. */
static redirector3_answer serve_records(const redirector3 *r, problem *why) {
    const guest *g = r->guest;
    unsigned count = guest_record_count(g);
    uint16_t dma = guest_dma(g), random = (uint16_t)(r->routed.fcb + FCB_RANDOM);
    bool counts = count > 1 && is_random(r->routed.function);
    uint8_t first[RANDOM_SIZE];
    z80_read_block(g->cpu, random, first, sizeof first);
    redirector3_answer answer = {0};
    for (unsigned done = 0; done < count; done++, dma += RECORD_SIZE) {
        answer = serve_record(r, dma, why);
        if (answer.error != BDOS3_NO_ERROR || answer.result != 0) {
            answer.result |= (uint16_t)(done << 8);
            break;
        }
        if (counts)
            count_up(g->cpu, random);
    }
    if (counts)
        z80_write_block(g->cpu, random, first, sizeof first);
    return answer;
}

static uint16_t describe_drive(const guest *g) {
    uint8_t table[HOSTFS_DPB3_SIZE];
    hostfs_dpb3(table);
    z80_write_block(g->cpu, BDOS3_DPB, table, sizeof table);
    return BDOS3_DPB;
}

static void tell_free_space(const guest *g, hostfs *files) {
    machine_charge(g->machine, COST_HIGH);
    uint32_t records = hostfs_free_records(files);
    uint8_t bytes[] = {(uint8_t)records, (uint8_t)(records >> 8), (uint8_t)(records >> 16)};
    z80_write_block(g->cpu, guest_dma(g), bytes, sizeof bytes);
}

redirector3_answer redirector3_serve(const redirector3 *r, uint8_t function, unsigned number,
                                     problem *why) {
    const guest *g = r->guest;
    hostfs *files = drives_files(g->drives, number);
    if (function == CALL_FREE_BLOCKS)
        return (redirector3_answer){0};
    bool is_file_call = hostfs_serves3(function);
    if ((is_file_call ? r->routed.files : files) == NULL) {
        problem_set(why, GUEST_NO_DRIVE);
        return (redirector3_answer){.error = BDOS3_INVALID_DRIVE};
    }
    if (function == CALL_READ || function == CALL_WRITE || is_random(function))
        return serve_records(r, why);
    if (is_file_call)
        return serve_record(r, guest_dma(g), why);
    redirector3_answer answer = {0};
    if (function == CALL_PARAMETERS)
        answer.result = describe_drive(g);
    else if (function == CALL_LABEL_DATA)
        answer.result = hostfs_label_data(files);
    else if (function == CALL_FREE_SPACE)
        tell_free_space(g, files);
    return answer; /* function 27's vector would lie in bank 0, where no program can see it */
}

void redirector3_flush(const redirector3 *r) {
    const guest *g = r->guest;
    machine_charge(g->machine, COST_HIGH);
    for (unsigned number = 0; number < DRIVE_COUNT; number++) {
        hostfs *files = drives_files(g->drives, number);
        problem why;
        if (files == NULL)
            continue;
        if (!hostfs_store(files, &why)) {
            machine_disk_failed(g->machine, &why);
            guest_return(g, BDOS3_DISK_IO << 8 | FCB_FAILED);
            return;
        }
    }
}
