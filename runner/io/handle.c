#include "io/handle.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>

#include "base/memory.h"

void *handle_new(uv_handle_type type, void *owner) {
    uv_handle_t *handle = memory_zeroed(1, uv_handle_size(type));
    handle->data = owner;
    return handle;
}

static void release(uv_handle_t *handle) {
    free(handle);
}

void handle_close(void *handle) {
    if (handle != NULL)
        uv_close(handle, release);
}

uv_timer_t *handle_new_timer(uv_loop_t *loop, void *owner) {
    uv_timer_t *timer = handle_new(UV_TIMER, owner);
    uv_timer_init(loop, timer);
    return timer;
}

uv_signal_t *handle_new_signal(uv_loop_t *loop, int number, uv_signal_cb callback, void *owner) {
    uv_signal_t *watcher = handle_new(UV_SIGNAL, owner);
    uv_signal_init(loop, watcher);
    uv_signal_start(watcher, callback, number);
    return watcher;
}

uv_poll_t *handle_new_poll(uv_loop_t *loop, int fd, void *owner) {
    int flags = fcntl(fd, F_GETFL);
    uv_poll_t *poll = handle_new(UV_POLL, owner);
    int error = uv_poll_init(loop, poll, fd);
    fcntl(fd, F_SETFL, flags); /* libuv has made it non-blocking */
    if (error == 0)
        return poll;
    free(poll);
    errno = -error;
    return NULL;
}
