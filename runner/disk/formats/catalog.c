#include "disk/formats/catalog.h"

#include <assert.h>
#include <ctype.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "base/buffer.h"
#include "base/file.h"
#include "base/memory.h"
#include "base/settings_folder.h"
#include "disk/formats/diskdefs.h"
#include "disk/formats/frame.h"
#include "gen/formats.h"

enum {
    FILE_LIMIT = 1 << 20,
    SLICE_LIMIT = 255,
    ORIGIN_COUNT = CATALOG_CPMTOOLS + 1,
};

static_assert(CATALOG_OPTION == 0 && CATALOG_USER == 1 && CATALOG_BUILT_IN == 2 &&
                  CATALOG_VENDORS == 3 && CATALOG_CPMTOOLS == 4,
              "the first that has a name wins, and detection expects those of cpmtools last");

/* The definitions of one origin. They never move or change once it is loaded. */
typedef struct shelf {
    catalog_origin origin;
    bool loaded;
    catalog_entry *entries;
    size_t count;
    size_t capacity;
    char **sources;
    size_t source_count;
} shelf;

struct catalog {
    pthread_mutex_t loading;
    shelf shelves[ORIGIN_COUNT];
};

static void receive(void *context, const disk_format *format, const char *defect) {
    shelf *s = context;
    if (s->count == s->capacity) {
        s->capacity = 2 * s->capacity + 32;
        s->entries = memory_resize(s->entries, s->capacity, sizeof *s->entries);
    }
    s->entries[s->count++] = (catalog_entry){
        .format = *format,
        .origin = s->origin,
        .source = s->sources[s->source_count - 1],
        .defect = defect != NULL ? memory_format("%s", defect) : NULL,
    };
}

static bool add_text(shelf *s, const char *source, const uint8_t *text, size_t size, problem *why) {
    s->sources = memory_resize(s->sources, s->source_count + 1, sizeof *s->sources);
    s->sources[s->source_count++] = memory_format("%s", source);
    problem cause;
    return diskdefs_parse(text, size, receive, s, &cause) ||
           problem_set(why, "cannot use %s: %s", source, cause.message);
}

static bool add_file(shelf *s, const char *path, problem *why) {
    buffer text = {0};
    bool done =
        file_read(path, FILE_LIMIT, &text, why) && add_text(s, path, text.data, text.size, why);
    buffer_free(&text);
    return done;
}

static void clear(shelf *s) {
    for (size_t i = 0; i < s->count; i++)
        free(s->entries[i].defect);
    for (size_t i = 0; i < s->source_count; i++)
        free(s->sources[i]);
    free(s->entries);
    free(s->sources);
    *s = (shelf){.origin = s->origin};
}

static bool load_user_file(shelf *s, problem *why) {
    char *path = settings_folder_find("diskdefs");
    bool done = path == NULL || add_file(s, path, why);
    free(path);
    return done;
}

static bool load_cpmtools_file(shelf *s, problem *why) {
    static const char *const paths[] = {"/etc/cpmtools/diskdefs", "/usr/share/diskdefs",
                                        "/usr/local/share/diskdefs"};
    for (size_t i = 0; i < COUNT_OF(paths); i++)
        if (access(paths[i], R_OK) == 0)
            return add_file(s, paths[i], why);
    return true;
}

static bool load_built_in(shelf *s, const char *name, problem *why) {
    const file_set_entry *file = embedded_formats.files;
    while (strcmp(file->name, name) != 0)
        file++;
    return add_text(s, "built-in", file->data, file->size, why);
}

static bool load(shelf *s, problem *why) {
    if (s->loaded)
        return true;
    switch (s->origin) {
    case CATALOG_OPTION: s->loaded = true; break;
    case CATALOG_USER: s->loaded = load_user_file(s, why); break;
    case CATALOG_BUILT_IN: s->loaded = load_built_in(s, "diskdefs", why); break;
    case CATALOG_VENDORS: s->loaded = load_built_in(s, "vendors", why); break;
    case CATALOG_CPMTOOLS: s->loaded = load_cpmtools_file(s, why); break;
    }
    if (!s->loaded)
        clear(s);
    return s->loaded;
}

static const shelf *reach(catalog *formats, unsigned origin, problem *why) {
    pthread_mutex_lock(&formats->loading);
    bool loaded = load(&formats->shelves[origin], why);
    pthread_mutex_unlock(&formats->loading);
    return loaded ? &formats->shelves[origin] : NULL;
}

bool catalog_is_built_in(const catalog_entry *entry) {
    return entry->origin == CATALOG_BUILT_IN || entry->origin == CATALOG_VENDORS;
}

catalog *catalog_new(void) {
    catalog *formats = memory_zeroed(1, sizeof *formats);
    pthread_mutex_init(&formats->loading, NULL);
    for (unsigned origin = 0; origin < ORIGIN_COUNT; origin++)
        formats->shelves[origin].origin = (catalog_origin)origin;
    return formats;
}

void catalog_free(catalog *formats) {
    if (formats == NULL)
        return;
    for (unsigned origin = 0; origin < ORIGIN_COUNT; origin++)
        clear(&formats->shelves[origin]);
    pthread_mutex_destroy(&formats->loading);
    free(formats);
}

bool catalog_add_file(catalog *formats, const char *path, problem *why) {
    shelf *s = &formats->shelves[CATALOG_OPTION];
    size_t before = s->count;
    return add_file(s, path, why) &&
           (s->count > before ||
            problem_set(why, "%s defines no format: no line starts with \"diskdef\"", path));
}

const char *catalog_added_file(const catalog *formats, size_t index) {
    const shelf *s = &formats->shelves[CATALOG_OPTION];
    return index < s->source_count ? s->sources[index] : NULL;
}

static const catalog_entry *search(const shelf *s, const char *name, size_t length) {
    for (size_t i = 0; i < s->count; i++) {
        const char *known = s->entries[i].format.name;
        if (strncasecmp(known, name, length) == 0 && known[length] == '\0')
            return &s->entries[i];
    }
    return NULL;
}

static bool take(const catalog_entry *entry, const char *name, disk_format *found, problem *why) {
    if (entry == NULL)
        return problem_set(why,
                           "unknown format \"%s\"; see `koffer disk formats`, or define it "
                           "with --diskdefs",
                           name);
    if (entry->defect != NULL)
        return problem_set(why, "the definition of %s is malformed: %s, %s", entry->format.name,
                           entry->source, entry->defect);
    *found = entry->format;
    return true;
}

static bool select_slice(const char *number, disk_format *format, problem *why) {
    char *end;
    unsigned long slice = strtoul(number, &end, 10);
    if (!isdigit((unsigned char)*number) || *end != '\0' || slice > SLICE_LIMIT)
        return problem_set(why, "a slice is a number from 0 to %d, as in %s:1", SLICE_LIMIT,
                           format->name);
    format->offset += slice * frame_stored_size(format);
    format->slice = true;
    if (slice > 0 && format->boots_once)
        format->boot_sectors = 0;
    return format_complete(format, why);
}

bool catalog_find(catalog *formats, const char *name, disk_format *found, problem *why) {
    size_t length = strcspn(name, ":");
    const catalog_entry *entry = NULL;
    for (unsigned origin = 0; origin < ORIGIN_COUNT && entry == NULL; origin++) {
        const shelf *s = reach(formats, origin, why);
        if (s == NULL)
            return false;
        entry = search(s, name, length);
    }
    return take(entry, name, found, why) &&
           (name[length] == '\0' || select_slice(name + length + 1, found, why));
}

bool catalog_find_built_in(const char *name, disk_format *found, problem *why) {
    shelf s = {.origin = CATALOG_BUILT_IN};
    bool done = load(&s, why) && take(search(&s, name, strlen(name)), name, found, why);
    clear(&s);
    return done;
}

const catalog_entry **catalog_list(catalog *formats, size_t *count, problem *why) {
    size_t total = 0;
    *count = 0;
    for (unsigned origin = 0; origin < ORIGIN_COUNT; origin++) {
        const shelf *s = reach(formats, origin, why);
        if (s == NULL)
            return NULL;
        total += s->count;
    }
    const catalog_entry **list = memory_zeroed(total, sizeof(void *));
    for (const shelf *s = formats->shelves; s < formats->shelves + ORIGIN_COUNT; s++) {
        for (size_t i = 0; i < s->count; i++) {
            size_t earlier = 0;
            while (earlier < *count &&
                   strcasecmp(list[earlier]->format.name, s->entries[i].format.name) != 0)
                earlier++;
            if (earlier == *count)
                list[(*count)++] = &s->entries[i];
        }
    }
    return list;
}
