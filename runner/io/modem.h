/* A Hayes modem between a machine's serial line and TCP. It makes and takes the calls that hayes.h
 * asks for, on a channel whose owner does the reading and the writing. */
#pragma once

#include "base/reporter.h"
#include "io/channel.h"
#include "io/modem_options.h"
#include "machine/machine.h"

typedef struct modem modem;

/* The options and the channel must outlive it. It wakes the channel's owner. */
modem *modem_new(const modem_options *options, channel *link, reporter notices);
/* Before any of the functions below. */
void modem_plug(modem *m, machine *computer);
void modem_free(modem *m);

/* Takes the guest's output, and does what is due. Call after each machine_run, and when woken. */
void modem_serve(modem *m);
bool modem_wants_input(const modem *m);
/* What was read from the channel. */
void modem_take_input(modem *m, const buffer *data);
/* Takes over the socket of a caller, and rings or refuses. */
void modem_take_caller(modem *m, int fd);
/* Whether nothing can make it speak again but a command, and no user is at the console. */
bool modem_is_deserted(const modem *m);
