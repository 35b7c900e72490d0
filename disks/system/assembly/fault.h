/* What is wrong with the current line. Assembly goes on after a fault, so that the line has the
 * same length in every pass; only its first fault is kept. */
#pragma once

extern char fault_letter; /* for a listing's margin; 0 while the line is sound */
extern const char *fault_message;
extern char fault_subject[]; /* ends the message */

void fault(char letter, const char *message);

/* The message ends with a blank, and is followed by `word`. */
void fault_about_word(char letter, const char *message);
