/* The command line of a program that takes a list of REL files. */
#pragma once

#include "file.h"

/* Takes the place of the command's tail, with the text of NAME.LNK for each @NAME. There, a line's
 * end parts two words, and a semicolon starts a comment. */
void rel_read_command(void);

/* Reads a file's name, which a slash ends too. */
void rel_scan_file(file *named);

/* Gives a name without a type .REL, or .IRL if only that is there. Tells whether the file is. */
bool rel_find_file(file *named);
