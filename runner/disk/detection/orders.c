#include "disk/detection/orders.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/buffer.h"
#include "base/memory.h"
#include "disk/detection/listing.h"

enum {
    SHORTEST_TRACK = 8, /* records */
    LONGEST_QUICK_TRACK = 80,
    MOST_LOOSE_SECTORS = 64, /* of a track that the image's size does not call for */
    LARGEST_SECTOR = 16,     /* records */
    SAMPLE = 2048,           /* written records */
    QUICK_SAMPLE = 384,
    SAMPLE_REACH = 8192,
};

/* Costs, in bits. */
enum {
    ODD_SIZE = 5,
    ODD_START = 3,
    KNOWN_TO_THE_BIOS = -3,
    SKEWED = 6,
    WIDE_SKEW = 2,
    TURNED = 5, /* the first sector is not the track's first */
    HIDDEN_START = 6,
    IRREGULAR = 10,
    SEAM_BITS = 12, /* the most that one seam can make up for */
};

typedef struct proposer {
    const orders_request *request;
    uint64_t end;     /* of the sample */
    unsigned written; /* records in it */
    buffer orders;
    order plain;                                         /* the track in hand, without skew */
    float fit[ORDERS_SECTOR_LIMIT][ORDERS_SECTOR_LIMIT]; /* of one sector before another */
} proposer;

static unsigned track_of(const order *o) {
    return o->sectors * o->per_sector;
}

static bool fills_the_image(const proposer *p, const order *o) {
    uint64_t rest = (p->request->sheet->count - o->start) % track_of(o);
    return rest == 0 || (rest <= ORDERS_TRAILER && o->start % track_of(o) == 0);
}

/* Its small parts only choose among tracks that read alike, the one that was most common. */
static float track_cost(const proposer *p, const order *o) {
    static const unsigned usual[] = {35, 40, 70, 77, 80, 154, 160};
    float cost = 1;
    for (unsigned i = 0; i < COUNT_OF(usual); i++)
        if (p->request->sheet->count / track_of(o) == usual[i])
            cost = 0;
    cost += o->per_sector == 4 ? 0 : 0.1F;
    cost += o->sectors < 8 || o->sectors > 26 ? 0.2F : 0;
    cost += fills_the_image(p, o) ? 0 : (float)ODD_SIZE;
    cost += o->start % track_of(o) == 0 ? 0 : (float)ODD_START;
    return cost + (hints_know_track(p->request->hints, track_of(o)) ? (float)KNOWN_TO_THE_BIOS : 0);
}

static void measure_fit(proposer *p) {
    const order *o = &p->plain;
    for (unsigned i = 0; i < o->sectors; i++)
        memset(p->fit[i], 0, o->sectors * sizeof(float));
    for (uint64_t track = o->start; track < p->end; track += track_of(o))
        for (unsigned i = 0; i < o->sectors; i++)
            for (unsigned j = 0; j < o->sectors; j++)
                p->fit[i][j] += seams_bits(p->request->seams, track + (i + 1) * o->per_sector - 1,
                                           track + j * o->per_sector);
}

/* A directory that does not seem to begin its track may follow boot sectors, or have a first
 * sector that is unused or damaged. */
static void add(proposer *p, order o) {
    o.first = 0;
    if (!listing_is_at(p->request->sheet, o.start + o.table[0] * o.per_sector)) {
        order late = o;
        late.cost += TURNED;
        while (late.table[late.first] != p->plain.first)
            late.first++;
        buffer_add(&p->orders, &late, sizeof late);
        o.cost += HIDDEN_START;
    }
    buffer_add(&p->orders, &o, sizeof o);
}

static void propose(proposer *p, const uint8_t *table, float cost) {
    order o = p->plain;
    memcpy(o.table, table, o.sectors);
    o.is_skewed = true;
    o.cost += cost;
    for (unsigned i = 1; i < o.sectors; i++)
        o.gain += p->fit[table[i - 1]][table[i]] - p->fit[i - 1][i];
    add(p, o);
}

static void propose_regular(proposer *p) {
    disk_format steps = {.sectors = p->plain.sectors};
    for (steps.skew = 1; steps.skew < steps.sectors; steps.skew++) {
        uint8_t table[ORDERS_SECTOR_LIMIT], turned[ORDERS_SECTOR_LIMIT];
        for (unsigned i = 0; i < steps.sectors; i++) {
            table[i] = (uint8_t)format_skew(&steps, i);
            turned[i] = (uint8_t)((table[i] + p->plain.first) % steps.sectors);
        }
        float cost = (float)(SKEWED + (steps.skew > 6 ? WIDE_SKEW : 0));
        if (steps.skew > 1)
            propose(p, table, cost);
        if (p->plain.first != 0 && p->plain.start % track_of(&p->plain) == 0 &&
            fills_the_image(p, &p->plain))
            propose(p, turned, cost + TURNED);
    }
}

/* A BIOS's table lists sectors, or each record of them. */
static void propose_hinted(proposer *p) {
    const hints *found = p->request->hints;
    for (const hints_table *t = found->tables; t < found->tables + found->table_count; t++) {
        unsigned step = t->size == track_of(&p->plain) ? p->plain.per_sector : 1;
        if (t->size != p->plain.sectors * step)
            continue;
        uint8_t table[ORDERS_SECTOR_LIMIT] = {0};
        bool keeps_sectors_whole = true;
        for (unsigned i = 0; i < t->size; i++) {
            table[i / step] = (uint8_t)(t->sectors[i] / step);
            keeps_sectors_whole &=
                t->sectors[i] == t->sectors[i - i % step] / step * step + i % step;
        }
        if (keeps_sectors_whole)
            propose(p, table, SKEWED);
    }
}

float orders_irregular_cost(unsigned sectors) {
    float cost = IRREGULAR;
    for (unsigned choices = 2; choices <= sectors; choices++)
        cost += log2f((float)choices);
    return cost;
}

/* Any order at all: joins the two chains of sectors that fit best, until there is one. */
static void propose_chained(proposer *p) {
    unsigned count = p->plain.sectors;
    uint8_t next[ORDERS_SECTOR_LIMIT] = {0}, heads[ORDERS_SECTOR_LIMIT] = {0};
    uint8_t tails[ORDERS_SECTOR_LIMIT] = {0};
    for (unsigned i = 0; i < count; i++)
        heads[i] = tails[i] = (uint8_t)i;
    for (unsigned chains = count; chains > 1; chains--) {
        unsigned front = 0, back = 1;
        for (unsigned i = 0; i < chains; i++) {
            for (unsigned j = 0; j < chains; j++) {
                if (i != j && p->fit[tails[i]][heads[j]] > p->fit[tails[front]][heads[back]]) {
                    front = i;
                    back = j;
                }
            }
        }
        next[tails[front]] = heads[back];
        tails[front] = tails[back];
        heads[back] = heads[chains - 1];
        tails[back] = tails[chains - 1];
    }
    uint8_t table[ORDERS_SECTOR_LIMIT] = {heads[0]};
    for (unsigned i = 1; i < count; i++)
        table[i] = next[table[i - 1]];
    propose(p, table, orders_irregular_cost(count));
}

/* `phase` is the number of records in the track before the directory. */
static void propose_track(proposer *p, unsigned per_sector, unsigned sectors, uint64_t phase) {
    const orders_request *request = p->request;
    if (phase > request->place || sectors > ORDERS_TRACK_LIMIT)
        return;
    order *o = &p->plain;
    *o =
        (order){request->place - phase, per_sector, sectors, .first = (unsigned)phase / per_sector};
    o->cost = track_cost(p, o);
    bool is_given = request->sheet->part.source.box != NULL;
    bool suits = is_given || fills_the_image(p, o);
    for (unsigned i = 0; i < sectors; i++)
        o->table[i] = (uint8_t)i;
    add(p, *o);
    if (sectors > (suits ? ORDERS_SECTOR_LIMIT : MOST_LOOSE_SECTORS) ||
        (request->is_quick && !is_given && (!suits || track_of(o) > LONGEST_QUICK_TRACK)))
        return;
    measure_fit(p);
    propose_regular(p);
    propose_hinted(p);
    if ((float)(p->written * SEAM_BITS) > orders_irregular_cost(sectors) * (float)per_sector)
        propose_chained(p);
}

/* Tracks begin at the start of the image, or with the directory, or they end with the image. */
static void propose_tracks(proposer *p, unsigned per_sector, unsigned sectors) {
    const sheet *s = p->request->sheet;
    uint64_t track = per_sector * sectors, place = p->request->place;
    uint64_t from_start = place % track, from_end = (track - (s->count - place) % track) % track;
    propose_track(p, per_sector, sectors, from_start);
    if (s->part.source.box != NULL || s->part.frame != FORMAT_FRAME_NONE)
        return;
    if (from_start != 0)
        propose_track(p, per_sector, sectors, 0);
    if (from_end != from_start && from_end != 0 && !p->request->is_quick)
        propose_track(p, per_sector, sectors, from_end);
}

static void take_sample(proposer *p) {
    const orders_request *request = p->request;
    unsigned wanted = request->is_quick ? QUICK_SAMPLE : SAMPLE;
    p->end = request->place;
    for (uint64_t at = p->end; at < request->place + SAMPLE_REACH && p->written < wanted; at++) {
        record_sort sort = sheet_at(request->sheet, at)->sort;
        if (sort != SORT_MISSING && sort != SORT_BLANK && sort != SORT_FLAT) {
            p->end = at + 1;
            p->written++;
        }
    }
}

static int compare_promise(const void *left, const void *right) {
    const order *a = left, *b = right;
    float lead = (a->gain - a->cost) - (b->gain - b->cost);
    if (a->is_skewed != b->is_skewed)
        return a->is_skewed - b->is_skewed;
    if (lead != 0)
        return lead > 0 ? -1 : 1;
    if (a->start != b->start || a->sectors != b->sectors)
        return a->start != b->start ? (a->start < b->start ? -1 : 1)
                                    : (int)(a->sectors - b->sectors);
    return a->per_sector != b->per_sector ? (int)(a->per_sector - b->per_sector)
                                          : memcmp(a->table, b->table, a->sectors);
}

order *orders_propose(const orders_request *request, size_t *count) {
    proposer *p = memory_zeroed(1, sizeof *p);
    p->request = request;
    take_sample(p);
    const container *box = request->sheet->part.source.box;
    if (box != NULL) { /* a track may cover both sides */
        for (unsigned heads = 1; heads <= box->shape.heads; heads++)
            propose_tracks(p, box->shape.sector_size / RECORD_SIZE, box->shape.sectors * heads);
    } else {
        for (unsigned per_sector = 1; per_sector <= LARGEST_SECTOR; per_sector *= 2)
            for (unsigned sectors = 2; sectors * per_sector <= ORDERS_TRACK_LIMIT; sectors++)
                if (sectors * per_sector >= SHORTEST_TRACK)
                    propose_tracks(p, per_sector, sectors);
    }
    order *orders = (order *)p->orders.block;
    *count = p->orders.size / sizeof *orders;
    free(p);
    if (*count > 0)
        qsort(orders, *count, sizeof *orders, compare_promise);
    return orders;
}
