#include "cpm/known_programs.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/cpm_name.h"
#include "base/memory.h"
#include "cpm/known_state.h"

#define EVERY_PROGRAM "Any"

enum {
    SIEVE_BITS = 13,
    MOST_RULES = 200, /* so that a guest which holds every banner costs little */
};

static bool has(const known_rules *found, const known_rule *rule) {
    for (size_t index = 0; index < found->count; index++) {
        if (found->rules[index] == rule)
            return true;
    }
    return false;
}

static void take_entry(const known_programs *all, const known_rule *rule, known_rules *found) {
    do {
        found->rules = memory_resize(found->rules, found->count + 1, sizeof(known_rule *));
        found->rules[found->count++] = rule++;
    } while (rule < all->rules + all->count && rule->key != KNOWN_PROGRAM);
}

/* Entries of one title are one. */
static void take_title(const known_programs *all, const char *title, known_rules *found) {
    for (const known_rule *rule = all->rules; rule < all->rules + all->count; rule++) {
        if (rule->key == KNOWN_PROGRAM && strcasecmp(rule->value, title) == 0 &&
            found->count < MOST_RULES && !has(found, rule))
            take_entry(all, rule, found);
    }
}

static void take_owner(const known_programs *all, const known_rule *rule, known_rules *found) {
    while (rule->key != KNOWN_PROGRAM)
        rule--;
    take_title(all, rule->value, found);
}

static unsigned hash_of(const void *bytes) {
    uint32_t start;
    memcpy(&start, bytes, sizeof start);
    return start * 0x9E3779B1U >> (32 - SIEVE_BITS);
}

/* One pass over the code, in which a sieve of the signs' first bytes rules out nearly every place.
 */
static bool take_by_signs(const known_programs *all, const uint8_t *code, size_t size,
                          known_rules *found) {
    uint8_t sieve[1 << SIEVE_BITS] = {0}; /* 1 for a sign that is still to be sought */
    const known_rule *end = all->rules + all->count;
    for (const known_rule *rule = all->rules; rule < end; rule++) {
        if (rule->key == KNOWN_HOLDS)
            sieve[hash_of(rule->value)] = 1;
    }
    bool is_known = false;
    for (size_t at = 0; at + KNOWN_SHORTEST_SIGN <= size; at++) {
        unsigned hash = hash_of(code + at);
        if (sieve[hash] == 0)
            continue;
        sieve[hash] = 0;
        for (const known_rule *rule = all->rules; rule < end; rule++) {
            if (rule->key == KNOWN_HOLDS && hash_of(rule->value) == hash &&
                memmem(code + at, size - at, rule->value, rule->size) != NULL) {
                take_owner(all, rule, found);
                is_known = true;
            }
        }
    }
    return is_known;
}

static void take_by_name(const known_programs *all, const uint8_t *name, known_rules *found) {
    uint8_t stem[CPM_NAME_SIZE];
    memset(stem, ' ', sizeof stem);
    memcpy(stem, name, CPM_NAME_STEM);
    for (const known_rule *rule = all->rules; rule < all->rules + all->count; rule++) {
        if (rule->key == KNOWN_NAMED && cpm_name_matches(rule->value, stem))
            take_owner(all, rule, found);
    }
}

void known_programs_identify(const known_programs *all, const uint8_t *code, size_t size,
                             const uint8_t *name, known_rules *found) {
    if (!take_by_signs(all, code, size, found) && name != NULL)
        take_by_name(all, name, found);
    take_title(all, EVERY_PROGRAM, found);
    for (size_t index = 0; index < found->count; index++) {
        if (found->rules[index]->key == KNOWN_LIKE)
            take_title(all, found->rules[index]->value, found);
    }
}
