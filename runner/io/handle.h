/* libuv handles that live apart from their owner, so that the owner can be freed at once. */
#pragma once

#include <stdint.h>
#include <uv.h>

/* Room for a handle of `type`, with `owner` as its data. The caller initialises it. */
void *handle_new(uv_handle_type type, void *owner);
/* No callback follows, and the memory is released when the loop next runs. Takes NULL. */
void handle_close(void *handle);

uv_timer_t *handle_new_timer(uv_loop_t *loop, void *owner);
/* It is started. */
uv_signal_t *handle_new_signal(uv_loop_t *loop, int number, uv_signal_cb callback, void *owner);
/* Leaves the descriptor's flags as they are. On failure it returns NULL, and errno says why. */
uv_poll_t *handle_new_poll(uv_loop_t *loop, int fd, void *owner);
