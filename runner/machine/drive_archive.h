/* An archive's files as a drive. It is unpacked once, and any number of machines may be served. */
#pragma once

#include "disk/archives/archive.h"
#include "hostfs/hostfs.h"

typedef struct drive_archive drive_archive;

/* Takes `files` over, and says what a guest will not find as the archive has it. */
drive_archive *drive_archive_new(archive *files, const reporter *notices);
/* Takes NULL. Its drives must be closed. */
void drive_archive_free(drive_archive *source);

/* A drive that is read-only, or else scratch. */
hostfs *drive_archive_serve(const drive_archive *source, bool scratch, quota *budget,
                            reporter notices);
