#include "disk/detection/infer.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>

#include "base/buffer.h"
#include "base/memory.h"
#include "disk/detection/draft.h"
#include "disk/detection/reorder.h"
#include "disk/files/directory.h"
#include "disk/formats/frame.h"

enum {
    DIRECTORY_REACH = 20000, /* records in which one is sought: past a partition at 2 MB */
    RIVAL_REACH = 512,       /* and after one is found */
    MOST_DIRECTORIES = 4,
    MOST_ROUNDS = 4, /* of variants */
    WORK = 3000000,  /* records that are looked at for one directory */
    QUICK_WORK = 40000,
    TRIAL_WORK = 500,
    ENTRY_WORK = 8,
    FEWEST_ORDERS = 16, /* that are tried whatever the work, and on both sides */
    SIDES_COST = 5,     /* bits */
    PLAIN_BITS = 9,     /* by which a plain order may be less likely than the likeliest */
    CERTAIN_BITS = 4,
    FILE_BITS = 24, /* on average; files with fewer are no files at all */
};

#define NOWHERE UINT64_MAX

typedef struct trial {
    reading reading;
    float cost;
} trial;

typedef struct search {
    survey *survey;
    sheet *sheet;
    bool is_quick;
    hints hints;
    listing_shape shapes[LISTING_SHAPE_LIMIT];
    unsigned shape_count;
    unsigned directories; /* that were tried */
    uint64_t emptied;     /* the place of the first record, if that lists only erased files */
    size_t work;
    buffer trials;
    inference best; /* none while its reading has no entries */
    listing_shape best_shape;
    float best_order_cost;
} search;

static float lead_over_best(const search *s, const trial *t) {
    return reading_lead(&t->reading, &s->best.reading) - t->cost + s->best.cost;
}

static void try_format(search *s, disk_format format, const listing_shape *shape, float cost) {
    problem ignored;
    draft_set_blocks(s->sheet, &format, shape);
    float against = listing_measure(s->sheet, shape, &format);
    s->work += TRIAL_WORK + ENTRY_WORK * format.entries;
    if (against < 0 || !format_complete(&format, &ignored) ||
        (format.blocks > FORMAT_NARROW_BLOCK_LIMIT) != shape->is_wide)
        return;
    trial t = {reading_take(s->survey, &format), cost + against};
    t.reading.is_evident &= against < LISTING_DAMAGE_BITS;
    t.reading.is_evident &= format.skew_count == 0 || t.reading.has_every_link;
    s->work += t.reading.records;
    if (t.reading.entries == 0 || t.reading.records == 0)
        return;
    buffer_add(&s->trials, &t, sizeof t);
    if (s->best.reading.entries == 0 || lead_over_best(s, &t) > 0) {
        s->best = (inference){format, t.reading, .cost = t.cost};
        s->best_shape = *shape;
        s->best_order_cost = cost;
    }
}

static void try_shapes(search *s, const disk_format *format, float cost) {
    for (unsigned i = 0; i < s->shape_count; i++)
        try_format(s, *format, &s->shapes[i], cost);
}

/* Imaging programs often read past the last cylinder, and the second side turns at the true one. */
static bool try_sides(search *s, const order *o) {
    static const unsigned usual[] = {35, 40, 77, 80};
    disk_format format = draft_format(s->sheet, o);
    if (!draft_may_have_two_sides(s->sheet, &format))
        return false;
    unsigned held = format.tracks / 2;
    format.boot_sectors = format.boot_sectors / format.sectors / 2 * format.sectors + o->first;
    format.recording.heads = 2;
    format.by_cylinder = true;
    for (unsigned i = 0; i <= COUNT_OF(usual); i++) {
        unsigned cylinders = i < COUNT_OF(usual) ? usual[i] : held;
        if (i < COUNT_OF(usual) && (cylinders >= held || cylinders + 4 < held))
            continue;
        format.tracks = 2 * cylinders;
        float cost = o->cost + SIDES_COST + (cylinders == held ? 0.5F : 0);
        format.recording.sides = FORMAT_SIDES_OUT_OUT;
        try_shapes(s, &format, cost);
        format.recording.sides = FORMAT_SIDES_OUT_BACK;
        try_shapes(s, &format, cost);
    }
    return true;
}

static void try_order(search *s, const order *o) {
    disk_format format = draft_format(s->sheet, o);
    try_shapes(s, &format, o->cost);
}

/* Without skew, only the directory's place counts, and a track's length where sides take turns. */
static void try_plain_orders(search *s, const order *orders, size_t count) {
    bool has_tried_place[ORDERS_TRACK_LIMIT] = {false};
    bool has_tried_track[ORDERS_TRACK_LIMIT + 1] = {false};
    for (const order *o = orders; o < orders + count; o++) {
        unsigned track = o->sectors * o->per_sector;
        uint64_t place = (o->start + o->first * o->per_sector) % ORDERS_TRACK_LIMIT;
        if (!has_tried_place[place] && o->cost < orders->cost + PLAIN_BITS)
            try_order(s, o);
        has_tried_place[place] = true;
        if (track <= ORDERS_TRACK_LIMIT && !has_tried_track[track] && o->first == 0)
            has_tried_track[track] = try_sides(s, o);
    }
}

static void try_skewed_orders(search *s, const order *orders, size_t count) {
    unsigned fewest = s->is_quick ? FEWEST_ORDERS / 4 : FEWEST_ORDERS;
    for (size_t i = 0, tried = 0; i < count && tried < fewest; i++)
        tried += try_sides(s, &orders[i]);
    s->work = 0;
    for (size_t i = 0; i < count; i++) {
        bool is_enough = s->is_quick || s->directories > 1 || s->best.reading.is_evident;
        if (i >= fewest && s->work > (is_enough ? QUICK_WORK : WORK))
            break;
        try_order(s, &orders[i]);
    }
}

static void try_variants(search *s, seams *model) {
    for (unsigned round = 0; round < MOST_ROUNDS && s->best.format.skew_count > 0; round++) {
        uint64_t before = s->best.reading.order;
        listing_shape shape = s->best_shape;
        float cost = fmaxf(s->best_order_cost, orders_irregular_cost(s->best.format.sectors));
        reorder pieces;
        reorder_cut(&pieces, s->sheet, model, &s->best.format);
        for (unsigned number = 1; number < REORDER_VARIANTS; number++)
            try_format(s, reorder_variant(&pieces, number), &shape, cost);
        if (s->best.reading.order == before)
            return;
    }
}

static void try_directory(search *s, uint64_t place) {
    if (s->directories++ >= MOST_DIRECTORIES)
        return;
    hints_gather(s->sheet, place, &s->hints);
    orders_request request = {s->sheet, survey_seams(s->survey, s->sheet, place), &s->hints, place,
                              s->is_quick};
    size_t count;
    order *orders = orders_propose(&request, &count);
    size_t plain = 0;
    while (plain < count && !orders[plain].is_skewed)
        plain++;
    if (plain > 0)
        try_plain_orders(s, orders, plain);
    if (plain < count)
        try_skewed_orders(s, orders + plain, count - plain);
    free(orders);
}

static bool lies_in_best_directory(search *s, uint64_t place) {
    const disk_format *format = &s->best.format;
    for (unsigned i = 0; i < format->entries / DIRECTORY_RECORD_ENTRIES; i++)
        if (sheet_place(s->sheet, format, i) == place)
            return true;
    return false;
}

/* System tracks can hold records that look like a directory, so the search goes on until one is
 * whole. Any after that is part of a file. */
static void try_directories(search *s) {
    uint64_t end = DIRECTORY_REACH;
    for (uint64_t place = 0;
         place < end && place < s->sheet->count && s->directories < MOST_DIRECTORIES; place++) {
        if (!listing_is_at(s->sheet, place) || (place > 0 && listing_is_at(s->sheet, place - 1)) ||
            lies_in_best_directory(s, place))
            continue;
        if (end == DIRECTORY_REACH && listing_is_emptied(s->sheet, place)) {
            s->emptied = place;
            end = place + RIVAL_REACH;
        }
        s->shape_count = listing_shapes(s->sheet, place, s->shapes);
        if (s->shape_count == 0)
            continue;
        try_directory(s, place);
        /* With skew, a directory may begin in any sector of its track. */
        uint64_t lowest = s->shapes[0].lowest_place;
        if (lowest > place && !s->best.reading.is_evident && !s->is_quick)
            try_directory(s, lowest);
        if (s->best.reading.entries == 0)
            continue;
        if (s->is_quick || s->best.cost - s->best_order_cost < LISTING_DAMAGE_BITS)
            return;
        if (end == DIRECTORY_REACH)
            end = place + RIVAL_REACH;
    }
}

static void refine(search *s) {
    disk_format *format = &s->best.format, refined = *format;
    hints_gather(s->sheet, sheet_place(s->sheet, format, 0), &s->hints);
    hints_refine(&s->hints, &refined);
    if (reading_take(s->survey, &refined).digest == s->best.reading.digest)
        *format = refined;
}

/* Entries behind an emptied directory may be what an erased file has left behind. */
static bool is_certain(search *s) {
    const reading *own = &s->best.reading;
    bool may_be_leftover = s->emptied != NOWHERE && !lies_in_best_directory(s, s->emptied);
    if (!own->is_evident && (may_be_leftover || own->jump_bits < FILE_BITS * (float)own->entries))
        return false;
    const trial *trials = (const trial *)s->trials.data;
    for (size_t i = 0; i < s->trials.size / sizeof *trials; i++)
        if (trials[i].reading.digest != own->digest &&
            lead_over_best(s, &trials[i]) > -CERTAIN_BITS)
            return false;
    return true;
}

static void conclude(search *s) {
    if (s->best.reading.entries == 0)
        return;
    s->sheet = survey_sheet(s->survey, &s->best.format);
    try_variants(s, survey_seams(s->survey, s->sheet, 0));
    s->best.is_certain = is_certain(s);
}

static void try_storage(search *s, disk_format storage) {
    if (s->best.reading.is_evident)
        return;
    s->sheet = survey_sheet(s->survey, &storage);
    try_directories(s);
}

static void try_every_storage(search *s) {
    const medium *source = s->survey->source;
    uint64_t size = source->box == NULL ? source->file->size : 0;
    try_storage(s, (disk_format){0});
    if (size % RECORD_SIZE != 0) /* a header, perhaps */
        try_storage(s, (disk_format){.offset = size % RECORD_SIZE});
    static_assert(FORMAT_FRAME_NONE == 0, "all frames follow it");
    for (format_frame frame = FORMAT_FRAME_NONE + 1; frame < FORMAT_FRAME_COUNT; frame++)
        if (frame_records_in(frame, size) > 0)
            try_storage(s, (disk_format){.frame = frame});
    if (s->best.reading.entries == 0)
        try_storage(s, (disk_format){.inverted = true});
}

static search *begin(survey *v) {
    search *s = memory_zeroed(1, sizeof *s);
    s->survey = v;
    s->is_quick = true;
    s->emptied = NOWHERE;
    return s;
}

static bool finish(search *s, inference *found) {
    bool is_found = s->best.reading.entries > 0;
    if (is_found)
        refine(s);
    *found = s->best;
    buffer_free(&s->trials);
    free(s);
    return is_found;
}

bool infer_quickly(survey *v, const disk_format *known, inference *found) {
    search *s = begin(v);
    bool is_raw = v->source->box == NULL;
    try_storage(s, (disk_format){.offset = is_raw ? known->offset % RECORD_SIZE : 0,
                                 .frame = is_raw ? known->frame : FORMAT_FRAME_NONE,
                                 .inverted = known->inverted});
    conclude(s);
    return finish(s, found);
}

/* The thorough search starts afresh, and then has to beat what the quick one found. */
bool infer_format(survey *v, inference *found) {
    search *s = begin(v);
    try_every_storage(s);
    conclude(s);
    if (s->best.is_certain && s->best.reading.is_evident)
        return finish(s, found);
    inference quick = s->best;
    listing_shape quick_shape = s->best_shape;
    float quick_order_cost = s->best_order_cost;
    s->best = (inference){0};
    s->is_quick = false;
    s->directories = 0;
    try_every_storage(s);
    if (quick.reading.entries > 0) {
        s->sheet = survey_sheet(v, &quick.format);
        try_format(s, quick.format, &quick_shape, quick_order_cost);
    }
    conclude(s);
    return finish(s, found);
}
