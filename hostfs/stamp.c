#include "hostfs/stamp.h"

#include "host/storage.h"

enum {
    SECOND = HOSTFS_CLOCK_SECOND,
    KERNEL_TICK = SECOND / 50,
    COARSE_TICK = 2 * SECOND, /* of file systems that keep whole seconds */
};

static int64_t nanoseconds(struct timespec time) {
    return (int64_t)time.tv_sec * SECOND + time.tv_nsec;
}

stamp stamp_of(const struct stat *status) {
    return (stamp){status->st_ino, status->st_size, nanoseconds(storage_changed_at(status))};
}

bool stamp_equals(stamp a, stamp b) {
    return a.inode == b.inode && a.size == b.size && a.changed == b.changed;
}

bool stamp_is_fresh(stamp s, const hostfs_clock *clock) {
    if (clock->now == NULL)
        return true;
    int64_t tick = s.changed % SECOND == 0 ? COARSE_TICK : KERNEL_TICK;
    int64_t age = clock->now() - s.changed;
    return age > -tick && age < tick;
}
