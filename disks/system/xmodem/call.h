/* A call through a Hayes modem on the line. It lasts from one command to the next. */
#pragma once

/* These fail with the modem's own words. */
void call_dial(const char *number);
void call_answer(void);
void call_hang_up(void);

/* Joins the console to the line. */
void call_talk(void);
