/* One name in a folder: its size in CP/M's units, its place on the host, and notices about it. */
#pragma once

#include "hostfs/state.h"

entry *entry_new(folder *home, const uint8_t name[CPM_NAME_SIZE], entry_state state);
void entry_spell(entry *e, const char *spelling);
/* Its contents must have been dropped. */
void entry_free(entry *e);

void entry_become(entry *e, entry_state state);
void entry_leave_out(entry *e, entry_state state, const char *obstacle);
/* Whether it stands for one host file, or an embedded one. */
bool entry_is_on_host(const entry *e);
bool entry_is_in_memory(const entry *e);
/* Whether it is on the host, and holds what the guest wrote. */
bool entry_is_guests(const entry *e);

/* Copies a name in upper case and without attributes. */
void entry_fold_name(const uint8_t name[CPM_NAME_SIZE], uint8_t folded[CPM_NAME_SIZE]);
bool entry_name_is_wild(const uint8_t name[CPM_NAME_SIZE]);
/* 1 for a host file with a lower-case letter, -1 for one with only capitals, else 0. */
int entry_letter_case(const entry *e);

/* What fills a partial last record. */
uint8_t entry_pad(const hostfs *fs);

unsigned entry_records(const entry *e);
unsigned entry_extents(const entry *e);
unsigned entry_records_in(const entry *e, unsigned extent);
/* The bytes in the last record, or 0 if it is full. */
uint8_t entry_byte_count(const entry *e);
/* For a file whose end has changed since the guest set that count. */
void entry_forget_count(entry *e);
/* Makes a file's bytes longer, to whole records: the last one is filled, and a gap is zeros. */
void entry_extend(const hostfs *fs, buffer *bytes, size_t size);

const char *entry_path(const entry *e, char path[PATH_MAX]);
/* Whether a path, with its links followed, lies outside the drive. */
bool entry_leads_outside(const hostfs *fs, const char *path);
/* Takes the host file as it now is for the one that the entry describes, after our own change. */
void entry_restamp(entry *e);

/* Gives a notice that starts with the entry's path; only the first about each entry. */
void entry_report(hostfs *fs, entry *e, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Notes that we have changed a directory ourselves, so that it need not be scanned at once. */
void entry_restamp_folder(folder *f);
