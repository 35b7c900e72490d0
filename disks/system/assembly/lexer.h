/* Takes a line of source apart. A function that reads first skips blanks. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#pragma disable_warning 147 /* sdcc objects to a keyword that fills its array */

enum {
    WORD_LIMIT = 31, /* further characters of a name do not count */
    KEYWORD_LIMIT = 4,
};

extern char *cursor;
extern char word[WORD_LIMIT + 1]; /* the name or number last read, in upper case */
extern uint8_t word_length;

/* For a character that can be part of a name: its upper case. For any other: 0. */
extern char name_characters[256];

void lex_init(void);

/* Returns the next character without taking it. */
char lex_peek(void);

/* True at a comment too, and at the ! that separates statements. */
bool lex_at_end(void);

bool lex_accept(char wanted);
void lex_expect(char wanted);
void lex_expect_end(void);
void lex_skip_rest(void);

/* Reads a name, if one follows. */
bool lex_word(void);

/* Reads a name or a number, which must follow at once. */
void lex_token(void);

/* Returns the ! or the zero that ends the statement at the cursor, by Digital Research's rule that
 * a ! ends a comment too. It is in statement_end.s. */
char *lex_statement_end(void);

/* Makes `word` a name that was read earlier. */
void lex_recall(const char *name);

bool is_quote(char character);
