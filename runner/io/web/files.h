/* Answers the page's requests for the files of a private machine, and keeps what it has printed.
 *
 *   WEB_LIST                     lines: "FREE PAPER TORN DRIVES", then "DRIVE USER SIZE NAME" each
 *   WEB_GET  "DRIVE USER NAME"   the first piece; one of less than WEB_PIECE_SIZE is the last
 *   WEB_GET_PAPER                the same
 *   WEB_NEXT                     the next piece
 *   WEB_PUT  "DRIVE SIZE NAME"   nothing; at least one WEB_PIECE is to follow
 *   WEB_PIECE  bytes             nothing; after the last, the file is stored
 *   WEB_CLEAR_PAPER              nothing
 */
#pragma once

#include "cpm/own_files.h"
#include "io/web/link.h"

/* NONE -> UPLOAD, DOWNLOAD   by a request for one
 * UPLOAD, DOWNLOAD -> NONE   at the last piece, a failure, or any request but for a piece */
typedef enum web_transfer {
    WEB_TRANSFER_NONE,
    WEB_TRANSFER_UPLOAD,
    WEB_TRANSFER_DOWNLOAD,
} web_transfer;

typedef struct web_files {
    machine *machine;
    line *printer;      /* NULL if something else is connected to it */
    buffer paper;       /* it counts as scratch space */
    bool paper_is_torn; /* output was dropped for want of space */

    web_transfer transfer;
    buffer bytes; /* that have come, or are still to go */
    own_file upload;
    size_t upload_size;
} web_files;

void web_files_init(web_files *files, machine *m);
void web_files_free(web_files *files);

/* Call after each run of the machine. */
void web_files_collect(web_files *files);
/* Whether the request had better wait for the guest to reach its prompt. */
bool web_files_would_wait(web_files *files, const buffer *request);
/* Answers the link's request. */
void web_files_answer(web_files *files, web_link *link);
void web_files_end_transfer(web_files *files);
