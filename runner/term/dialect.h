/* The codes of each kind of terminal, as tables. */
#pragma once

#include <assert.h>
#include <stdbool.h>
#include <stdint.h>

#include "term/action.h"
#include "term/settings.h"

/* What a code may mean besides an action_kind. The decoder carries these out. */
typedef enum verb {
    VERB_IGNORE = ACTION_COUNT,
    VERB_ESCAPE,
    VERB_BECOME, /* a terminal_type */
    VERB_GUESS,  /* a terminal_type, which then reads this code */
    VERB_NEW_LINE,
    VERB_BLANK_LINE,
    VERB_RUB_OUT,
    VERB_LINE_AT_MARGIN, /* an action_kind for whole lines, after which the cursor is at the left */
    VERB_STYLE_ON,       /* flags, as for the next two */
    VERB_STYLE_OFF,
    VERB_STYLE_SET,
    VERB_SHIFT, /* to character set 0 or 1 */
    VERB_SAVE,  /* the cursor with its style */
    VERB_RESTORE,
    VERB_RESET,

    /* More bytes follow these. */
    VERB_ADDRESS,           /* what is added to the row and the column */
    VERB_ADDRESS_OR_KEYPAD, /* Esc = from a terminal that is not yet known */
    VERB_SKIP,              /* how many */
    VERB_SKIP_CAPITAL,      /* if one follows */
    VERB_SKIP_TEXT,         /* up to a control character */
    VERB_SEQUENCE,          /* ANSI's Esc [ */
    VERB_DESIGNATE,         /* character set 0 or 1 */
    VERB_KAYPRO_SWITCH,     /* 1 for on */
    VERB_HEATH_MODE,        /* 1 for set */
    VERB_TELEVIDEO_STYLE,
    VERB_TELEVIDEO_CURSOR,
    VERB_LIMIT,
} verb;

static_assert(VERB_LIMIT <= UINT8_MAX + 1, "a meaning and an action hold these in a byte");

enum {
    DIALECT_SCP_BIAS = 0x80 /* the value of its VERB_ADDRESS */
};

typedef struct meaning {
    uint8_t verb; /* or an action_kind; 0 for a code that is not known */
    uint8_t value;
} meaning;

/* Not a choice for the user: what `auto` takes a program for once it uses codes of the ADM-3A. */
#define TERMINAL_ADM_FAMILY ((terminal_type)TERMINAL_TYPE_COUNT)

/* For TERMINAL_AUTO these tell which terminal a code gives away. */
meaning dialect_control(terminal_type type, uint8_t byte);
meaning dialect_escape(terminal_type type, uint8_t byte);
/* See action. */
bool dialect_wraps(terminal_type type);
