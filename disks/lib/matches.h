/* The files that match a pattern, in batches that fit into memory. A search cannot go on after
 * another call of the file system, so a program first gathers entries and then works on them. */
#pragma once

#include "file.h"

typedef struct {
    void (*begin)(void);
    bool (*gather)(const file *entry); /* false if memory is full: the batch is then given up */
    void (*finish)(void);
} batch_steps;

/* All entries of a file are in one batch, and each batch's names sort before those of the next. */
void matches_in_batches(const file *pattern, const batch_steps *steps);

/* Calls `visit` for each file, with its attributes and the pattern's drive. Fails if none is. */
void matches_each(const file *pattern, void (*visit)(const file *found));
