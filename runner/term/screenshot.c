#include "term/screenshot.h"

#include <fcntl.h>
#include <string.h>
#include <strings.h>

#include "host/replace.h"
#include "term/raster.h"
#include "term/stream.h"

static bool has_type(const char *path, const char *type) {
    const char *dot = strrchr(path, '.');
    return dot && strcasecmp(dot, type) == 0;
}

bool screenshot_check_name(const char *path, problem *why) {
    return has_type(path, ".txt") || has_type(path, ".png") ||
           problem_set(why, "%s: a screenshot's name must end in .txt or .png", path);
}

static void write_text(const picture *p, buffer *out) {
    for (int row = 0; row < p->rows; row++) {
        int length = p->columns;
        while (length > 0 && p->cells[row][length - 1].code == ' ')
            length--;
        stream_write_cells(&(stream){0}, p->cells[row], 0, length, out);
        buffer_add_byte(out, '\n');
    }
}

static bool is_dark(const display *d) {
    for (int i = 0; d->pixels && i < d->width * d->height / 8; i++)
        if (d->pixels[i])
            return false;
    for (int row = 0; row < d->rows; row++)
        for (int column = 0; column < d->columns; column++)
            if (d->cells[row][column].code != ' ')
                return false;
    return true;
}

static bool make_file(const char *path, machine *m, terminal *console, buffer *out, problem *why) {
    display own = {0};
    bool shows_own = machine_display(m, &own) && (machine_uses_own_screen(m) || !is_dark(&own));
    bool png = has_type(path, ".png");
    if (png && shows_own && own.pixels)
        return raster_bitmap(&own, out, why);
    picture p;
    if (shows_own)
        picture_from_display(&p, &own);
    else
        p = *terminal_picture(console);
    if (png)
        return raster_picture(&p, out, why);
    write_text(&p, out);
    return true;
}

bool screenshot_save(const char *path, machine *m, terminal *console, problem *why) {
    buffer file = {0};
    bool saved = screenshot_check_name(path, why);
    saved = saved && make_file(path, m, console, &file, why);
    saved = saved && replace_file(AT_FDCWD, path, file.data, file.size, 0, why);
    buffer_free(&file);
    return saved;
}
