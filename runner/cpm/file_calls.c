#include "cpm/file_calls.h"

#include "cpm/bdos_calls.h"

/* The drive byte counts from 1, in its low five bits. 0 and '?' mean the current drive. */
static unsigned drive_of_call(const file_calls *all, uint8_t function, uint16_t fcb) {
    if (function == CALL_SEARCH_NEXT)
        return all->search_drive;
    unsigned code = all->guest->cpu->memory[fcb] & 0x1FU;
    return code == 0 || code == ('?' & 0x1F) ? guest_drive(all->guest) : code - 1;
}

file_call file_calls_route(file_calls *all, uint8_t function, uint16_t fcb) {
    file_call call = {function, fcb, .drive = drive_of_call(all, function, fcb)};
    if (function == CALL_SEARCH_FIRST)
        all->search_drive = call.drive;
    call.aborts_job = tool_follow_file_call(all->tool, function, fcb, call.drive);
    call.files = program_path_choose(&all->path, function, fcb, call.drive);
    if (call.files == NULL)
        call.files = drives_files(all->guest->drives, call.drive);
    return call;
}

/* A directory may be on two drives. */
static bool make_way(const drives *mounted, hostfs *to, const hostfs_call *call, problem *why) {
    for (unsigned others = mounted->directories; others != 0; others &= others - 1) {
        hostfs *files = mounted->drive[__builtin_ctz(others)].files;
        if (files != to && !hostfs_give_way(files, to, call, why))
            return false;
    }
    return true;
}

void file_calls_serve(file_calls *all, const file_call *call, uint16_t dma, hostfs_call *answer,
                      problem *why) {
    const guest *g = all->guest;
    bool is_own = call->files == drives_files(g->drives, call->drive);
    *answer = (hostfs_call){
        .function = call->function,
        .user = is_own && !all->is_direct ? guest_user(g) : 0,
        .is_lenient = all->is_direct,
        .write_protected = guest_has_bit(g, g->at.read_only, call->drive),
    };
    z80_read_block(g->cpu, call->fcb, answer->fcb, sizeof answer->fcb);
    z80_read_block(g->cpu, dma, answer->dma, sizeof answer->dma);
    if (is_own)
        guest_set_bit(g, g->at.login, call->drive, true);
    machine_note_work(g->machine);

    if (make_way(g->drives, call->files, answer, why))
        hostfs_serve(call->files, answer, why);
    else
        answer->error = HOSTFS_BAD_SECTOR;
    machine_charge(g->machine, answer->was_costly ? COST_HIGH : COST_RECORD);
    if (answer->error == HOSTFS_BAD_SECTOR)
        machine_disk_failed(g->machine, why);
    if (answer->error == HOSTFS_NO_ERROR && answer->dma_changed)
        z80_write_block(g->cpu, dma, answer->dma, sizeof answer->dma);
    if (answer->error == HOSTFS_NO_ERROR || g->system == GUEST_CPM3)
        z80_write_block(g->cpu, call->fcb, answer->fcb, answer->fcb_changed);
    if (answer->error != HOSTFS_NO_ERROR)
        return;
    if (!is_own)
        program_path_mark(&all->path, call->function, call->fcb, call->files);
    if (answer->converted != NULL)
        recent_names_add(&all->converted, answer->converted);
}
