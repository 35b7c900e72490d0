#include "io/web/files.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/size.h"
#include "machine/drives.h"
#include "machine/services.h"

enum {
    LARGEST_FILE = 32 << 20, /* under CP/M 3 */
};

/* The text of a WEB_GET or a WEB_PUT. */
typedef struct file_request {
    own_file file;
    unsigned long long number;
} file_request;

static quota *scratch_of(const web_files *files) {
    return &machine_drives(files->machine)->scratch;
}

void web_files_init(web_files *files, machine *m) {
    *files = (web_files){.machine = m};
    line *printer = machine_line(m, LINE_PRINTER);
    if (printer->connected)
        return;
    printer->connected = printer->input_ended = true;
    files->printer = printer;
}

void web_files_end_transfer(web_files *files) {
    files->transfer = WEB_TRANSFER_NONE;
    buffer_free(&files->bytes);
}

static void clear_paper(web_files *files) {
    quota_return(scratch_of(files), files->paper.size);
    buffer_free(&files->paper);
    files->paper_is_torn = false;
}

void web_files_free(web_files *files) {
    web_files_end_transfer(files);
    clear_paper(files);
}

void web_files_collect(web_files *files) {
    if (files->printer == NULL)
        return;
    buffer *output = &files->printer->output;
    size_t size =
        files->paper_is_torn ? 0 : size_smaller(output->size, quota_left(scratch_of(files)));
    quota_take(scratch_of(files), size);
    buffer_add(&files->paper, output->data, size);
    files->paper_is_torn |= size < output->size;
    buffer_drop(output, output->size);
}

static void list_file(void *context, const own_file *file, size_t size) {
    char name[CPM_NAME_HOST_SIZE];
    buffer_format(context, "\n%c %u %zu %s", 'A' + file->drive, file->user, size,
                  cpm_name_to_host(file->name, false, name));
}

static void list(web_files *files, buffer *answer) {
    buffer_format(answer, "%zu %zu %d ", quota_left(scratch_of(files)), files->paper.size,
                  files->paper_is_torn);
    for (unsigned number = 0; number < DRIVE_COUNT; number++) {
        if (own_files_drive_is_private(files->machine, number))
            buffer_add_byte(answer, (uint8_t)('A' + number));
    }
    own_files_list(files->machine, list_file, answer);
}

static bool parse(web_files *files, const char *text, file_request *out, problem *why) {
    char *end = NULL;
    *out = (file_request){.file.drive = (unsigned)(text[0] - 'A')};
    if (out->file.drive < DRIVE_COUNT && text[1] == ' ' && isdigit((unsigned char)text[2]))
        out->number = strtoull(text + 2, &end, 10);
    if (end == NULL || *end != ' ')
        return problem_set(why, "the request is malformed");
    if (!own_files_drive_is_private(files->machine, out->file.drive))
        return problem_set(why, "%c: is read-only or empty", text[0]);
    return cpm_name_from_host(end + 1, out->file.name) ||
           problem_set(why, "CP/M takes names of 8 and 3 characters, without spaces or <>,;:=?*[]");
}

static bool give_piece(web_files *files, buffer *answer, problem *why) {
    if (files->transfer != WEB_TRANSFER_DOWNLOAD)
        return problem_set(why, "no download has begun");
    buffer_add(answer, files->bytes.data, size_smaller(files->bytes.size, WEB_PIECE_SIZE));
    buffer_drop(&files->bytes, answer->size);
    if (answer->size < WEB_PIECE_SIZE)
        web_files_end_transfer(files);
    return true;
}

static bool get_file(web_files *files, const char *text, buffer *answer, problem *why) {
    file_request wanted;
    if (!parse(files, text, &wanted, why))
        return false;
    wanted.file.user = (uint8_t)size_smaller(wanted.number, UINT8_MAX);
    if (!own_files_get(files->machine, &wanted.file, &files->bytes, why))
        return false;
    files->transfer = WEB_TRANSFER_DOWNLOAD;
    return give_piece(files, answer, why);
}

static bool get_paper(web_files *files, buffer *answer, problem *why) {
    buffer_add(&files->bytes, files->paper.data, files->paper.size);
    files->transfer = WEB_TRANSFER_DOWNLOAD;
    return give_piece(files, answer, why);
}

static bool begin_upload(web_files *files, const char *text, problem *why) {
    file_request wanted;
    if (!parse(files, text, &wanted, why))
        return false;
    size_t room = quota_left(scratch_of(files));
    if (wanted.number > room)
        return problem_set(why, "only %zu bytes of scratch space are free", room);
    if (wanted.number > LARGEST_FILE)
        return problem_set(why, "it is larger than any CP/M file");
    files->transfer = WEB_TRANSFER_UPLOAD;
    files->upload = wanted.file;
    files->upload_size = (size_t)wanted.number;
    buffer_reserve(&files->bytes, files->upload_size);
    return true;
}

static bool take_piece(web_files *files, const uint8_t *bytes, size_t size, problem *why) {
    if (files->transfer != WEB_TRANSFER_UPLOAD)
        return problem_set(why, "no upload has begun");
    if (size > files->upload_size - files->bytes.size)
        return problem_set(why, "more came than was announced");
    buffer_add(&files->bytes, bytes, size);
    if (files->bytes.size < files->upload_size)
        return true;
    bool is_stored = own_files_put(files->machine, &files->upload, &files->bytes, why);
    web_files_end_transfer(files);
    return is_stored;
}

bool web_files_would_wait(web_files *files, const buffer *request) {
    return files->transfer == WEB_TRANSFER_UPLOAD && request->data[0] == WEB_PIECE &&
           files->bytes.size + request->size - 1 == files->upload_size &&
           !own_files_can_put_now(files->machine, files->upload.drive);
}

static bool carry_out(web_files *files, const buffer *request, buffer *answer, problem *why) {
    const char *text = buffer_text(request) + 1;
    switch (request->data[0]) {
    case WEB_LIST: list(files, answer); return true;
    case WEB_GET: return get_file(files, text, answer, why);
    case WEB_GET_PAPER: return get_paper(files, answer, why);
    case WEB_NEXT: return give_piece(files, answer, why);
    case WEB_PUT: return begin_upload(files, text, why);
    case WEB_PIECE: return take_piece(files, request->data + 1, request->size - 1, why);
    case WEB_CLEAR_PAPER: clear_paper(files); return true;
    default: return problem_set(why, "the request is unknown");
    }
}

void web_files_answer(web_files *files, web_link *link) {
    const buffer *request = web_link_request(link);
    if (request->data[0] != WEB_NEXT && request->data[0] != WEB_PIECE)
        web_files_end_transfer(files);
    buffer answer = {0};
    problem why;
    if (carry_out(files, request, &answer, &why)) {
        web_link_send(link, WEB_ANSWER, answer.data, answer.size);
    } else {
        web_files_end_transfer(files);
        web_link_send(link, WEB_FAILURE, why.message, strlen(why.message));
    }
    buffer_free(&answer);
}
