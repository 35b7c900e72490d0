/* Looking at a connected socket, and closing it so that the peer gets everything. */
#pragma once

#include <stdbool.h>
#include <uv.h>

bool socket_has_input(int fd);
/* Whether it has none, and none will come. */
bool socket_is_spent(int fd);
/* Takes over `fd`. The peer sees the end at once; the descriptor goes when the peer has closed
 * too, or after half a second. Until then it keeps the loop running. */
void socket_close(uv_loop_t *loop, int fd);
/* Tells a client why it is not served, and closes its socket. */
void socket_refuse(uv_loop_t *loop, int fd, const char *reason);
