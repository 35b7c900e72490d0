/* Microsoft's REL format: a stream of bits, the highest of each byte first. A file is any number of
 * modules and then REL_END_FILE. A module is a row of these:
 *
 *   0, 8 bits                              a byte of code
 *   1, a segment but REL_ABSOLUTE, a word  a word of code, to which the segment's base is added
 *   1 00, a link item, its fields
 *
 * A segment has 2 bits, a link item 4, and a word 16, low byte first. The address field is a
 * segment and a word. The name field, which follows it, is 3 bits of length and 8 for each
 * character. */
#pragma once

typedef enum rel_segment {
    REL_ABSOLUTE,
    REL_CODE,
    REL_DATA,
    REL_COMMON, /* the block that was selected last */
} rel_segment;

typedef enum rel_link_item {
    /* With a name */
    REL_ENTRY, /* announces a public symbol, for the search of a library */
    REL_SELECT_COMMON,
    REL_MODULE,
    REL_REQUEST,   /* a library to search */
    REL_EXTENSION, /* the name is a rel_extension */
    /* With an address and a name */
    REL_COMMON_SIZE,
    REL_CHAIN_EXTERNAL, /* the last word that wants the symbol; each holds the address of the one
                           before it, and the first an absolute 0 */
    REL_PUBLIC,
    /* With an address */
    REL_MINUS_OFFSET, /* for the next word of code, once its chain is resolved */
    REL_PLUS_OFFSET,
    REL_DATA_SIZE,
    REL_LOCATION,
    REL_CHAIN_ADDRESS, /* a chain whose words want the present location */
    REL_CODE_SIZE,
    REL_END_MODULE, /* the start address, or an absolute 0; zeros fill the byte */
    /* With neither */
    REL_END_FILE,
} rel_link_item;

/* The first character of an extension. The first three spell an expression in postfix order, which
 * ends with a store. The byte or word that it replaces comes next. */
typedef enum rel_extension {
    REL_OPERATOR = 'A',    /* then a rel_operator */
    REL_SYMBOL = 'B',      /* then its name */
    REL_VALUE = 'C',       /* then a byte for the segment, and a word */
    REL_ORIGIN_FILE = 'H', /* then the name of a text file that starts with the module's origin */
    REL_OVERLAY = '5',     /* a segment of a COBOL program starts */
} rel_extension;

typedef enum rel_operator {
    REL_STORE_BYTE = 1,
    REL_STORE_WORD,
    REL_HIGH,
    REL_LOW,
    REL_NOT,
    REL_NEGATE,
    REL_SUBTRACT,
    REL_ADD,
    REL_MULTIPLY,
    REL_DIVIDE,
    REL_MODULO,
    /* SLR's assemblers add these, which L80 does not know. */
    REL_AND = 0x10,
    REL_OR,
    REL_XOR,
    REL_SHIFT_RIGHT,
    REL_SHIFT_LEFT,
    REL_EQUAL = 0x19,
    REL_UNEQUAL,
    REL_LESS,
    REL_NOT_GREATER,
    REL_GREATER,
    REL_NOT_LESS,
} rel_operator;

enum {
    REL_SEGMENT_BITS = 2,
    REL_ITEM_BITS = 4,
    REL_LENGTH_BITS = 3,
    REL_ITEM_MARK = 4 << REL_ITEM_BITS, /* 1 00, before a link item */
    REL_MARK_BITS = 3,
    REL_LONGEST_NAME = 8, /* its length is written as 0. M80 keeps 6 characters of a symbol. */
};
